/** Applies a table of props to an Instance: all of it, or nothing. */

import { destroyInstance } from "../core/internal/destroying";
import { isOnlyReadable, isSource } from "../core/internal/handle";
import { fail, messages } from "../support/errors";
import { abort, addCleanup, callEngine, createScope, destroy, dispose, hasEnded, Node, tryUnder } from "../graph";
import { caught, recollect } from "../support/problems";
import { Binding, bindSource, getProperty, setProperty, Setter, writeMember } from "./binding";
import { bindInOrder, isOrdered } from "./dependents";
import { applyHandler, joinEvents } from "./handlers";
import { isHandler, Member, memberOf } from "./members";
import { sortNested } from "./nested";
import { attachAll } from "./parenting";

/** Props on their way to an Instance. */
export interface Given {
	readonly given: Map<unknown, unknown>;
	readonly members: Map<string, Member>;
	/** Whether the Instance is Rill's, and so is destroyed if a prop fails. */
	readonly isNew: boolean;
	/** Whether `newWithFixed` has written what it could. */
	readonly hasFixed: boolean;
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

/** While a binding has an `undo`, its Instance is put back as it was if a later prop fails. */
function remember({ instance, undo }: Binding, facet: Facet, name: string): void {
	if (!undo) return;
	const [ok, old] = pcall(facet.get, instance, name);
	if (ok) undo.push(() => facet.set(instance, name, old));
}

function apply(binding: Binding, facet: Facet, name: string, value: unknown): void {
	remember(binding, facet, name);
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
	if (member === Member.Reference || !typeIs(value, "function")) apply(binding, PROPERTY, name, value);
	else writeMember(binding.instance, setProperty, name, value);
}

function applyAll(binding: Binding, { given, members, hasFixed }: Given): void {
	const { instance } = binding;
	const nested = sortNested(instance, members, given);
	const props = nested ? nested.props : given;
	let ordered: Map<string, unknown> | undefined;
	let handlers: Array<readonly [string, unknown]> | undefined;
	let hasSpecials = false;

	for (const [key, value] of props) {
		if (!typeIs(key, "string")) continue;
		const member = members.get(key) ?? memberOf(instance, members, key);
		if (member === Member.Property) {
			const isWritten = hasFixed && !typeIs(value, "function") && !typeIs(value, "table");
			if (!isWritten || (props !== given && given.get(key) !== value)) apply(binding, PROPERTY, key, value);
		} else if (member === Member.Related && !isOrdered(key, props)) apply(binding, PROPERTY, key, value);
		else if (member === Member.Special) hasSpecials = true;
		else if (isHandler(member)) (handlers ??= []).push([key, value]);
		else if (member === Member.Related) (ordered ??= new Map()).set(key, value);
		else applyProperty(binding, member, key, value);
	}
	// Putting one back may clamp another, so they are all put back twice.
	if (ordered) for (const _ of $range(1, 2)) for (const [name] of ordered) remember(binding, PROPERTY, name);
	const retry = ordered && bindInOrder(binding, ordered);
	if (hasSpecials) {
		applyGroup(binding, "Attributes", props.get("Attributes"));
		applyGroup(binding, "Tags", props.get("Tags"));
	}

	if (nested && !nested.handlers.isEmpty()) handlers = joinEvents(members, [...(handlers ?? []), ...nested.handlers]);
	if (handlers) for (const [name, handler] of handlers) applyHandler(binding, members.get(name)!, name, handler);
	if (nested) attachAll(binding, nested.entries);
	const parent = hasSpecials ? props.get("Parent") : undefined;
	if (parent !== undefined) apply(binding, PROPERTY, "Parent", parent);
	if (retry) retry();
}

export function takeBack(binding: Binding, isNew: boolean, wasBlank: boolean, problem: unknown): never {
	const [thrown, undo] = [caught(problem), binding.undo ?? []];
	for (const index of $range(undo.size(), 1, -1)) callEngine(undo[index - 1]);
	// A blank Instance keeps no account of the children that came from nowhere.
	if (wasBlank) for (const child of binding.instance.GetChildren()) callEngine(setProperty, child, "Parent");
	const failed = createScope(undefined);
	addCleanup(failed, () => {
		if (binding.scope) destroy(binding.scope);
		if (isNew) destroyInstance(binding.instance);
	});
	abort(failed, recollect(thrown));
}

export function finishProps(binding: Binding, owner: Node | undefined): void {
	if (binding.undo) binding.undo = undefined;
	if (binding.scope && hasEnded(owner)) dispose(binding.scope);
}

/** A binding that starts with no `undo` is that of a blank Instance, which has no values or children to put back. */
export function applyProps(binding: Binding, props: Given, owner: Node | undefined): void {
	const isBlank = !binding.undo;
	const [ok, problem] = tryUnder(owner, undefined, applyAll, binding, props);
	if (!ok) takeBack(binding, props.isNew, isBlank, problem);
	finishProps(binding, owner);
}
