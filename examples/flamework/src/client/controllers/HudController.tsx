import { Controller, OnStart } from "@flamework/core";
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- The markup calls jsx.
import { entries, jsx, mount, state, syncClient } from "@rbxts/rill";
import { ContextActionService, Players } from "@rbxts/services";
import { GameEvents, GameFunctions, Shares, syncRemote } from "shared/network";

const events = GameEvents.createClient({});
const functions = GameFunctions.createClient({});

const ROW = UDim2.fromOffset(200, 30);

@Controller()
export class HudController implements OnStart {
	private readonly purses = state<Shares["purses"]>({});
	private readonly notice = state("Press C to cheer.");

	onStart() {
		syncClient<Shares>(syncRemote).receive("purses", this.purses);
		events.cheered.connect((fan) => this.notice(`${fan.Name} cheers!`));
		ContextActionService.BindAction("Cheer", (_, phase) => this.cheer(phase), false, Enum.KeyCode.C);
		mount(() => this.render(), Players.LocalPlayer.WaitForChild("PlayerGui"));
	}

	private cheer(phase: Enum.UserInputState) {
		if (phase === Enum.UserInputState.Begin) events.cheer.fire();
	}

	private async bank() {
		this.notice(`You have ${await functions.bank.invoke()} in the bank.`);
	}

	private render() {
		return (
			<screengui Name="Hud" ResetOnSpawn={false}>
				<uilistlayout HorizontalAlignment="Center" />
				<textlabel Name="Notice" Text={this.notice} Size={ROW} />
				<textbutton Name="Bank" Text="Bank" Size={ROW} Activated={() => this.bank()} />
				{entries(this.purses, (coins, name) => (
					<textlabel Name={name} Text={() => `${name} carries ${coins()}`} Size={ROW} />
				))}
			</screengui>
		);
	}
}
