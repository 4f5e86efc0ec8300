import { root } from "../core/root";
import { Disposer } from "../core/types";
import { expectFunction, fail, messages } from "../support/errors";
import { currentOwner } from "../graph";
import { isPlain } from "../support/values";
import { createBinding } from "./binding";
import { attachForNow } from "./parenting";
import { applyProps } from "./props";
import { Child, Props } from "./types";

function newInstance(className: string): Instance {
	return new Instance(className as "Folder");
}

function expectProps(call: string, props: unknown): void {
	if (!isPlain(props)) fail(messages.badArgument(call, "props", "a plain table", props));
}

export function expectInstance(call: string, name: string, value: unknown): void {
	if (!typeIs(value, "Instance")) fail(messages.badArgument(call, name, "an Instance", value));
}

export function build(className: string, props: object): Instance {
	if (!isPlain(props)) expectProps("create", props);
	const [ok, instance] = pcall(newInstance, className);
	if (!ok) fail(messages.badClass(className, instance));
	return applyProps(instance, props, className);
}

/**
 * Makes an Instance. A property can be a `Source`, an event takes a handler, and `children` holds what goes inside.
 * The Instance is destroyed when the current owner ends.
 *
 * @example
 * create("TextButton", { Text: () => `Clicks: ${clicks()}`, Activated: () => clicks(clicks() + 1) });
 */
export function create<K extends keyof CreatableInstances>(
	className: K,
	props: NoInfer<Props<CreatableInstances[K]>>,
): CreatableInstances[K];
/** Returns a function that takes the props, for Luau's `create "Frame" { ... }`. */
export function create<K extends keyof CreatableInstances>(
	className: K,
): (props: Props<CreatableInstances[K]>) => CreatableInstances[K];
export function create(className: string, props?: object): unknown {
	return props === undefined ? (later: object) => build(className, later) : build(className, props);
}

/**
 * Gives an existing Instance the same kind of props as `create` takes. When the current owner ends, the Instance is
 * unbound but not destroyed.
 *
 * @example
 * hydrate(Lighting, { ClockTime: hour });
 */
export function hydrate<T extends Instance>(instance: T, props: NoInfer<Props<T>>): T {
	expectInstance("hydrate", "its first argument", instance);
	expectProps("hydrate", props);
	return applyProps(instance, props);
}

/**
 * Runs `component` in a root, and puts what it returns in `target`. The disposer takes it all off the screen.
 *
 * @example
 * const unmount = mount(Hud, player.WaitForChild("PlayerGui"));
 */
export function mount(component: () => Child, target?: Instance): Disposer {
	expectFunction("mount", "component", component);
	if (target !== undefined) expectInstance("mount", "target", target);
	const [unmount] = root(() => {
		const result = component();
		if (target) attachForNow(createBinding(target, currentOwner()), result);
	});
	return unmount;
}
