import { BaseComponent, Component } from "@flamework/components";
import { OnRender } from "@flamework/core";

/** Each client turns the coins for itself. */
@Component({ tag: "Coin" })
export class Spinner extends BaseComponent<object, BasePart> implements OnRender {
	onRender(seconds: number) {
		this.instance.PivotTo(this.instance.GetPivot().mul(CFrame.Angles(0, seconds, 0)));
	}
}
