import { BaseComponent, Component } from "@flamework/components";
import { OnStart } from "@flamework/core";
import { Debris, Players, TweenService } from "@rbxts/services";
import { PurseService } from "server/services/PurseService";

const FADE = new TweenInfo(0.5);

@Component({ tag: "Coin", defaults: { worth: 1 } })
export class Coin extends BaseComponent<{ worth: number }, BasePart> implements OnStart {
	constructor(private readonly purses: PurseService) {
		super();
	}

	onStart() {
		const touches = this.instance.Touched.Connect((limb) => {
			const player = Players.GetPlayerFromCharacter(limb.Parent);
			if (!player) return;
			touches.Disconnect();
			this.purses.give(player, this.attributes.worth);
			TweenService.Create(this.instance, FADE, { Transparency: 1 }).Play();
			Debris.AddItem(this.instance, FADE.Time);
		});
	}
}
