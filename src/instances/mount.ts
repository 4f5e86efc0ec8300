import { connect, connectAsCaller, Connection, disconnect, isCut } from "../engine/connection";
import { isDestroyed } from "../core/internal/belongings";
import { disposeWithInstance } from "../core/internal/destroying";
import { root } from "../core/root";
import { Disposer } from "../core/types";
import { expectFunction } from "../support/errors";
import { addCleanup, createThread, currentOwner, dispose, hasEnded, isHeld, Node } from "../graph";
import { Binding, createBinding, startBinding } from "./binding";
import { expectInstance } from "./create";
import { attachForNow } from "./parenting";
import { Child } from "./types";

/** The connection is Rill's, because a script is often destroyed together with its interface. */
function endWith(instance: Instance, mounted: Node): void {
	const connection = connect(instance.Destroying, () => disposeWithInstance(mounted, instance));
	addCleanup(mounted, () => disconnect(connection));
}

/**
 * A respawn destroys the ScreenGuis and leaves the PlayerGui, and whatever mounted them is about to do so again. But a
 * root that began with none, such as a closed shop's, is still wanted for as long as its script lives.
 */
function fillScreen(binding: Binding, result: Child, mounted: Node): void {
	const screens = new Map<Instance, Connection>();
	const caller = connectAsCaller(binding.instance.Destroying, () => undefined);
	const hasLostScript = (): boolean => !caller.isOwn && isCut(caller);
	let beganWithScreen = false;

	const forget = (screen: Instance): boolean => {
		disconnect(screens.get(screen));
		return screens.delete(screen);
	};
	const onLost = (screen: Instance): void => {
		const wasLast = forget(screen) && screens.isEmpty();
		if (wasLast && (beganWithScreen || hasLostScript())) disposeWithInstance(mounted, screen);
	};
	// A branch that closes destroys its own ScreenGui, and is only then taken off the list.
	const onDestroying = (screen: Instance): unknown =>
		isHeld() ? task.defer(createThread(() => onLost(screen))) : onLost(screen);

	binding.onListed = (child, isListed) => {
		if (!child.IsA("ScreenGui")) return;
		forget(child);
		if (!isListed) return;
		if (hasLostScript()) return dispose(mounted);
		const connection = connect(child.Destroying, () => onDestroying(child));
		screens.set(child, connection);
	};
	addCleanup(mounted, () => disconnect(caller));
	attachForNow(binding, result);
	beganWithScreen = !screens.isEmpty();
}

/**
 * Runs `component` in a root, and puts what it returns in `target`. The disposer takes it all off the screen. The root
 * also ends when `target` is destroyed, or if `component` gave any ScreenGuis, the last of them.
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
		if (!target) {
			if (typeIs(result, "Instance") && result.IsA("ScreenGui")) endWith(result, mounted);
			return;
		}
		if (isDestroyed(target)) return dispose(mounted);
		endWith(target, mounted);
		const binding = createBinding(target, false);
		startBinding(binding, mounted, connect);
		fillScreen(binding, result, mounted);
	});
	return unmount;
}
