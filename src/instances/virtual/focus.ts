/** What the player is typing in, or has selected with a gamepad. The engine drops either if it is destroyed. */

import { connect, Connection } from "../../engine/connection";

/** Returns a test of whether either is inside an Instance. */
export function findFocus(): (container: Instance) => boolean {
	const box = game.GetService("UserInputService").GetFocusedTextBox();
	const selected = game.GetService("GuiService").SelectedObject;
	return (container) => box?.IsDescendantOf(container) === true || selected?.IsDescendantOf(container) === true;
}

/** `onChange` is deferred, so that the handlers of what has lost the focus come first. */
export function watchFocus(onChange: () => void): Connection[] {
	const later = (): unknown => task.defer(onChange);
	return [
		connect(game.GetService("UserInputService").TextBoxFocusReleased, later),
		connect(game.GetService("GuiService").GetPropertyChangedSignal("SelectedObject"), later),
	];
}
