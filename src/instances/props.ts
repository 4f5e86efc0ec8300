/** Applies a table of props to an Instance: all of it, or nothing. */

import { bindToOwner } from "../core/withOwner";
import { fail, messages } from "../errors";
import { abort, addCleanup, callEngine, currentOwner, dispose, hasEnded, isOnBorrowedThread, tryUnder } from "../graph";
import { bind, Binding, getProperty, handle, scopeOf, setProperty, Setter, writeMember } from "./binding";
import { bindInOrder, isOrdered } from "./dependents";
import { attach, flatten } from "./parenting";

const enum Member {
	Property,
	Event,
	/** A callback, which can be set but not read, or no member at all. Setting it tells which. */
	Unreadable,
}

interface Facet {
	readonly get: (instance: Instance, name: string) => unknown;
	readonly set: Setter;
}

const PROPERTY: Facet = { get: getProperty, set: setProperty };

const GROUPS: Readonly<Record<string, Facet>> = {
	Attributes: {
		get: (instance, name) => instance.GetAttribute(name),
		set: (instance, name, value) => instance.SetAttribute(name, value as AttributeValue),
	},
	Tags: {
		get: (instance, name) => instance.HasTag(name),
		set: (instance, name, value) => {
			if (value === true) instance.AddTag(name);
			else if (value === false || value === undefined) instance.RemoveTag(name);
			else error("a tag takes a boolean", 0);
		},
	},
};

const membersByClass = new Map<string, Map<string, Member>>();

/** Only a function is ambiguous: it is a handler for an event, and a source for a property. */
function memberOf(instance: Instance, className: string, name: string): Member {
	const members = membersByClass.get(className) ?? new Map<string, Member>();
	let member = members.get(name);
	if (member === undefined) {
		const [ok, value] = pcall(getProperty, instance, name);
		// An unknown name is not remembered, since it may find a child on one Instance and nothing on the next.
		if (!ok) return Member.Unreadable;
		member = typeIs(value, "RBXScriptSignal") || typeIs(value, "table") ? Member.Event : Member.Property;
		membersByClass.set(className, members.set(name, member));
	}
	return member;
}

function connect(binding: Binding, name: string, handler: Callback): void {
	const owned = bindToOwner(scopeOf(binding), handler);
	if (name === "Destroying") binding.onDestroying = owned;
	else handle(binding, getProperty(binding.instance, name) as RBXScriptSignal, owned);
}

/** An adopted Instance is put back as it was if a later prop fails. A new one is simply destroyed. */
function remember(binding: Binding, facet: Facet, name: string): void {
	if (binding.newClass !== undefined) return;
	const [ok, old] = pcall(facet.get, binding.instance, name);
	if (ok) binding.undo!.push(() => facet.set(binding.instance, name, old));
}

function apply(binding: Binding, facet: Facet, name: string, value: unknown): void {
	remember(binding, facet, name);
	bind(binding, facet.set, name, value);
}

function applyGroup(binding: Binding, key: string, values: unknown): void {
	if (values === undefined) return;
	if (!typeIs(values, "table")) fail(messages.badArgument(binding.instance.ClassName, key, "a table", values));
	for (const [name, value] of values as Map<string, unknown>) apply(binding, GROUPS[key], name, value);
}

function applyAll(binding: Binding, props: Map<unknown, unknown>): void {
	const { instance, newClass } = binding;
	let entries: defined[] | undefined;
	let ordered: Map<string, unknown> | undefined;
	let handlers: Map<string, Callback> | undefined;

	for (const [key, value] of props) {
		if (!typeIs(key, "string") || key === "children") {
			entries = flatten(value, entries ?? []);
		} else if (key !== "Parent" && !GROUPS[key]) {
			const member = typeIs(value, "function")
				? memberOf(instance, newClass ?? instance.ClassName, key)
				: Member.Property;
			if (member === Member.Event) (handlers ??= new Map()).set(key, value as Callback);
			else if (member === Member.Unreadable) writeMember(instance, setProperty, key, value);
			else if (isOrdered(key, props)) (ordered ??= new Map()).set(key, value);
			else apply(binding, PROPERTY, key, value);
		}
	}
	if (ordered) {
		// Putting one back may clamp another, so they are all put back twice.
		for (const _ of $range(1, 2)) for (const [name] of ordered) remember(binding, PROPERTY, name);
		bindInOrder(binding, ordered);
	}
	applyGroup(binding, "Attributes", props.get("Attributes"));
	applyGroup(binding, "Tags", props.get("Tags"));
	if (handlers) for (const [name, handler] of handlers) connect(binding, name, handler);

	if (entries) {
		binding.undo ??= [];
		attach(binding, entries);
	}
	const parent = props.get("Parent");
	if (parent !== undefined) apply(binding, PROPERTY, "Parent", parent);
}

function takeBack(binding: Binding, problem: unknown): never {
	const undo = binding.undo ?? [];
	for (const index of $range(undo.size(), 1, -1)) callEngine(undo[index - 1]);
	binding.destroys = binding.newClass !== undefined;
	abort(scopeOf(binding), problem);
}

export function applyProps<T extends Instance>(instance: T, props: object, newClass?: string): T {
	const owner = currentOwner();
	const isNew = newClass !== undefined;
	const binding: Binding = {
		instance,
		newClass,
		owner,
		destroys: isNew && owner !== undefined,
		endsWithScript: !isOnBorrowedThread(),
		undo: isNew ? undefined : [],
	};
	const [ok, problem] = tryUnder(owner, undefined, applyAll, binding, props);
	if (!ok) takeBack(binding, problem);
	binding.undo = undefined;

	if (!owner) return instance;
	if (hasEnded(owner)) dispose(scopeOf(binding));
	else if (isNew && !binding.scope) addCleanup(owner, () => instance.Destroy());
	return instance;
}
