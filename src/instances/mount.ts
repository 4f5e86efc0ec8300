import { connect, disconnect } from "../engine/connection";
import { disposeWithInstance } from "../core/internal/destroying";
import { root } from "../core/root";
import { Disposer } from "../core/types";
import { expectFunction } from "../support/errors";
import { addCleanup, currentOwner, hasEnded, Node } from "../graph";
import { createBinding, startBinding } from "./binding";
import { expectInstance } from "./create";
import { attachForNow } from "./parenting";
import { Child } from "./types";

/** The connection is Rill's, because a script is often destroyed together with its interface. */
function endWith(instance: Instance, mounted: Node): void {
	const connection = connect(instance.Destroying, () => disposeWithInstance(mounted, instance));
	addCleanup(mounted, () => disconnect(connection));
}

/**
 * Runs `component` in a root, and puts what it returns in `target`. The disposer takes it all off the screen. The root
 * also ends when `target` is destroyed, or a ScreenGui that `component` returned.
 *
 * @example
 * const unmount = mount(Hud, player.WaitForChild("PlayerGui"));
 */
export function mount(component: () => Child, target?: Instance): Disposer {
	expectFunction("mount", "component", component);
	if (target !== undefined) expectInstance("mount", "target", target);
	const [unmount] = root(() => {
		const mounted = currentOwner()!;
		const result = component();
		if (hasEnded(mounted)) return;
		// The engine destroys it at a respawn, and leaves the PlayerGui.
		if (typeIs(result, "Instance") && result.IsA("ScreenGui")) endWith(result, mounted);
		if (!target) return;
		endWith(target, mounted);
		const binding = createBinding(target, false);
		startBinding(binding, mounted, connect);
		attachForNow(binding, result);
	});
	return unmount;
}
