import { destroyInstance, noteHydrated, noteMade } from "../core/internal/destroying";
import { fail, messages } from "../support/errors";
import { addCleanup, createScope, currentOwner, dispose, explain, hasEnded, Node } from "../graph";
import { isPlain } from "../support/values";
import { createBinding } from "./binding";
import { applyFlat, newWithFixed, Rest } from "./flat";
import { membersOf } from "./members";
import { applyProps, finishProps, Given, takeBack } from "./props";
import { Props } from "./types";

type Attempt = LuaTuple<[ok: boolean, instance: Instance, rest: Rest, children: defined[] | undefined]>;

function expectProps(call: string, props: unknown): asserts props is Map<unknown, unknown> {
	if (!isPlain(props)) fail(messages.badArgument(call, "props", "a plain table", props));
}

export function expectInstance(call: string, name: string, value: unknown): asserts value is Instance {
	if (!typeIs(value, "Instance")) fail(messages.badArgument(call, name, "an Instance", value));
}

function givenTo(instance: Instance, given: Map<unknown, unknown>, isNew: boolean): Given {
	return { given, members: membersOf(instance.ClassName), isNew, hasFixed: false };
}

/** What is made under an owner that has ended goes at once, as an effect would. */
function own(instance: Instance, owner: Node | undefined): void {
	if (!hasEnded(owner)) return noteMade(instance, owner);
	const scope = createScope(owner);
	addCleanup(scope, () => destroyInstance(instance));
	dispose(scope);
}

function buildClone(template: Instance, props: Map<unknown, unknown>, owner: Node | undefined): Instance {
	const clone = (template.Clone() as Instance | undefined) ?? fail(messages.cannotClone(template));
	const parts = clone.GetDescendants();
	const binding = createBinding(clone, owner !== undefined);
	binding.undo = [];
	applyProps(binding, givenTo(clone, props, true), owner);
	// Its parts are made too, so hydrating one does not set it apart.
	own(clone, owner);
	if (!hasEnded(owner)) for (const part of parts) noteMade(part, owner);
	return clone;
}

/** After the engine has refused something, going a step at a time finds what it was. */
function buildByStep(className: string, props: Map<unknown, unknown>, owner: Node | undefined): Instance {
	const [ok, instance] = pcall(() => new Instance(className as "Folder"));
	if (!ok) fail(messages.badClass(className, instance));
	applyProps(createBinding(instance, owner !== undefined), givenTo(instance, props, true), owner);
	own(instance, owner);
	return instance;
}

export function build(className: string | Instance, props: object): Instance {
	if (!isPlain(props)) expectProps("create", props);
	const owner = currentOwner();
	if (!typeIs(className, "string") && typeIs(className, "Instance")) return buildClone(className, props, owner);
	const [ok, instance, rest, children] = pcall(newWithFixed, className, props) as unknown as Attempt;
	if (!ok) return buildByStep(className, props, owner);
	const hasEvents = rest === Rest.FlatWithEvents;
	if (hasEvents || rest === Rest.Flat) {
		const binding = createBinding(instance, owner !== undefined);
		const [isApplied, problem] = xpcall(applyFlat, explain, binding, className, props, children, hasEvents);
		if (!isApplied) takeBack(binding, true, true, problem);
		finishProps(binding, owner);
	} else if (rest === Rest.Any) {
		const given: Given = { given: props, members: membersOf(className), isNew: true, hasFixed: true };
		applyProps(createBinding(instance, owner !== undefined), given, owner);
	}
	own(instance, owner);
	return instance;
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
/**
 * Clones `template` and gives the clone props. It is destroyed when the current owner ends.
 *
 * @example
 * each(pets, (pet) => create(cardTemplate, { Name: () => pet().name }));
 */
export function create<T extends Instance>(template: T, props: NoInfer<Props<T>>): T;
/** Returns a function that takes the props of a clone, for Luau's `create(template) { ... }`. */
export function create<T extends Instance>(template: T): (props: Props<T>) => T;
export function create(className: string | Instance, props?: object): unknown {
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
	const owner = currentOwner();
	const binding = createBinding(instance, false);
	binding.undo = [];
	applyProps(binding, givenTo(instance, props, false), owner);
	if (!hasEnded(owner)) noteHydrated(instance, owner);
	return instance;
}
