/** Applies a table of props to an Instance: all of it, or nothing. */

import { noteAdopted, noteMade } from "../core/internal/destroying";
import { isOnlyReadable, isSource, traitOf } from "../core/internal/handle";
import { bindToOwner } from "../core/withOwner";
import { expectFunction, fail, messages } from "../support/errors";
import { abort, callEngine, currentOwner, dispose, hasEnded, tryUnder } from "../graph";
import { caught, recollect } from "../support/problems";
import { action, changed } from "./actions";
import {
	Binding,
	bindSource,
	createBinding,
	getProperty,
	handle,
	refuseValue,
	scopeOf,
	setProperty,
	Setter,
	writeMember,
} from "./binding";
import { bindInOrder, isOrdered } from "./dependents";
import { isHandler, Member, memberOf, membersOf, watchedBy } from "./members";
import { sortNested } from "./nested";
import { attach } from "./parenting";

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

/** An adopted Instance is put back as it was if a later prop fails. A new one is simply destroyed. */
function remember(binding: Binding, facet: Facet, name: string): void {
	if (binding.newClass !== undefined) return;
	const [ok, old] = pcall(facet.get, binding.instance, name);
	if (ok) binding.undo!.push(() => facet.set(binding.instance, name, old));
}

function apply(binding: Binding, facet: Facet, name: string, value: unknown): void {
	if (binding.newClass === undefined) remember(binding, facet, name);
	if (isSource(value)) bindSource(binding, facet.set, name, value);
	else writeMember(binding.instance, facet.set, name, value);
}

function applyGroup(binding: Binding, key: string, values: unknown): void {
	if (values === undefined) return;
	if (!typeIs(values, "table") || isOnlyReadable(values)) {
		fail(messages.badArgument(binding.instance.ClassName, key, "a table of values or Sources, by name", values));
	}
	for (const [name, value] of values as Map<string, unknown>) apply(binding, GROUPS[key], name, value);
}

function applyProperty(binding: Binding, member: Member, name: string, value: unknown): void {
	if (member !== Member.Unknown || !typeIs(value, "function")) apply(binding, PROPERTY, name, value);
	else writeMember(binding.instance, setProperty, name, value);
}

/** Connects an event's handler, a property's watcher or a `ref`. */
function applyHandler(binding: Binding, member: Member, name: string, handler: unknown): void {
	if (member === Member.Event) {
		if (!typeIs(handler, "function")) return writeMember(binding.instance, setProperty, name, handler);
		const owned = bindToOwner(scopeOf(binding), handler);
		if (name === "Destroying") (binding.onDestroying ??= []).push(owned);
		else handle(binding, getProperty(binding.instance, name) as RBXScriptSignal, owned);
	} else {
		if (traitOf(handler, "write") === undefined) expectFunction(binding.instance.ClassName, name, handler);
		const fn = handler as Callback;
		attach(binding, [member === Member.Ref ? action((instance) => fn(instance)) : changed(watchedBy(name)!, fn)]);
	}
}

function applyAll(binding: Binding, given: Map<unknown, unknown>): void {
	const { instance } = binding;
	const isNew = binding.newClass !== undefined;
	const members = membersOf(binding.newClass ?? instance.ClassName);
	const nested = sortNested(instance, members, given);
	const props = nested ? nested.props : given;
	let ordered: Map<string, unknown> | undefined;
	let handlers: Array<readonly [string, unknown]> | undefined;
	let hasSpecials = false;

	for (const [key, value] of props) {
		if (!typeIs(key, "string")) continue;
		const member = members.get(key) ?? memberOf(instance, members, key);
		const isSimple = member === Member.Property || (member === Member.Related && !isOrdered(key, props));
		if (isSimple && isNew && !typeIs(value, "function") && !typeIs(value, "table")) {
			// Nobody can be listening to a new Instance yet.
			const [ok, reason] = pcall(setProperty, instance, key, value);
			if (!ok) refuseValue(instance, key, value, reason);
		} else if (isSimple && isNew && isSource(value)) bindSource(binding, setProperty, key, value);
		else if (isSimple) apply(binding, PROPERTY, key, value);
		else if (member === Member.Special) hasSpecials = true;
		else if (isHandler(member)) (handlers ??= []).push([key, value]);
		else if (member === Member.Related) (ordered ??= new Map()).set(key, value);
		else applyProperty(binding, member, key, value);
	}
	if (ordered) {
		// Putting one back may clamp another, so they are all put back twice.
		for (const _ of $range(1, 2)) for (const [name] of ordered) remember(binding, PROPERTY, name);
		bindInOrder(binding, ordered);
	}
	if (hasSpecials) {
		applyGroup(binding, "Attributes", props.get("Attributes"));
		applyGroup(binding, "Tags", props.get("Tags"));
	}

	if (handlers) for (const [name, handler] of handlers) applyHandler(binding, members.get(name)!, name, handler);
	if (nested) {
		for (const [name, handler] of nested.handlers) applyHandler(binding, members.get(name)!, name, handler);
		binding.undo ??= [];
		attach(binding, nested.entries);
	}
	const parent = hasSpecials ? props.get("Parent") : undefined;
	if (parent !== undefined) apply(binding, PROPERTY, "Parent", parent);
}

function takeBack(binding: Binding, problem: unknown): never {
	const [thrown, undo] = [caught(problem), binding.undo ?? []];
	for (const index of $range(undo.size(), 1, -1)) callEngine(undo[index - 1]);
	binding.destroys = binding.newClass !== undefined;
	abort(scopeOf(binding), recollect(thrown));
}

export function applyProps<T extends Instance>(instance: T, props: object, newClass?: string): T {
	const owner = currentOwner();
	const binding = createBinding(instance, owner, newClass);
	if (newClass !== undefined) {
		noteMade(instance, owner);
	} else {
		noteAdopted(instance);
		binding.undo = [];
	}
	const [ok, problem] = tryUnder(owner, undefined, applyAll, binding, props);
	if (!ok) takeBack(binding, problem);
	if (binding.undo) binding.undo = undefined;

	// Even with nothing bound it needs a scope, which lets go of it if someone else destroys it.
	if (owner && !binding.scope && binding.destroys) scopeOf(binding);
	if (binding.scope && hasEnded(owner)) dispose(binding.scope);
	return instance;
}
