/**
 * Most props are flat: values and `Source`s for properties that need no order, event handlers, and children that are
 * Instances. A new Instance, which nobody can be listening to yet, takes those with no sorting and no guard for each.
 */

import { isRow } from "../core/internal/destroying";
import { isReadable } from "../core/internal/handle";
import { currentOwner } from "../graph";
import { isPlain } from "../support/values";
import { Binding, bindSource, setProperty } from "./binding";
import { isOrdered } from "./dependents";
import { connectEvent } from "./handlers";
import { Member, memberOf, membersOf } from "./members";
import { attachAll } from "./parenting";

/** What is left of the props once the fixed values are written. */
export const enum Rest {
	Nothing,
	Flat,
	FlatWithEvents,
	Any,
}

/** Returns false if it is anything but an array of Instances. */
function gatherInstances(given: unknown, children: defined[]): boolean {
	if (!isPlain(given)) return false;
	for (const [key, child] of given) {
		if (!typeIs(key, "number") || !typeIs(child, "userdata")) return false;
		children.push(child as defined);
	}
	return true;
}

/** Makes an Instance and writes its fixed values. `children` are those of flat props. What it throws names no cause. */
export function newWithFixed(
	className: string,
	props: Map<unknown, unknown>,
): LuaTuple<[instance: Instance, rest: Rest, children: defined[] | undefined]> {
	const instance = new Instance(className as "Folder");
	const members = membersOf(className);
	const fields = instance as unknown as Map<unknown, unknown>;
	let [isFlat, hasSources, hasEvents] = [true, false, false];
	let children: defined[] | undefined;
	let related: string[] | undefined;

	for (const [key, value] of props) {
		if (!typeIs(key, "string") || key === "children") {
			children ??= [];
			if (typeIs(value, "userdata")) children.push(value as defined);
			else if (!gatherInstances(value, children)) isFlat = false;
			continue;
		}
		const member = members.get(key) ?? memberOf(instance, members, key);
		if (member === Member.Property || (member === Member.Related && !isOrdered(key, props))) {
			if (typeIs(value, "function")) hasSources = true;
			else if (typeIs(value, "table")) [hasSources, isFlat] = [true, isFlat && isReadable(value)];
			else if (member === Member.Property) fields.set(key, value);
			else (related ??= []).push(key);
		} else if (member === Member.Event && typeIs(value, "function") && key !== "Destroying") hasEvents = true;
		else isFlat = false;
	}
	if (!isFlat) return $tuple(instance, Rest.Any, undefined);
	// These change other properties, so they wait until it is known that no nested prop replaces them.
	if (related) for (const key of related) fields.set(key, props.get(key));
	if (hasEvents) return $tuple(instance, Rest.FlatWithEvents, children);
	return $tuple(instance, hasSources || children ? Rest.Flat : Rest.Nothing, children);
}

export function applyFlat(
	binding: Binding,
	className: string,
	props: Map<unknown, unknown>,
	children: defined[] | undefined,
	hasEvents: boolean,
): void {
	const members = membersOf(className) as Map<unknown, Member>;
	const owner = currentOwner();
	// It is a binding with a connection that notices when the engine has cut the handlers.
	const row = !hasEvents && isRow(owner) ? owner : undefined;
	for (const [key, value] of props) {
		if (!typeIs(value, "function") && !typeIs(value, "table")) continue;
		const member = members.get(key);
		if (member === Member.Property || member === Member.Related) {
			bindSource(binding, setProperty, key as string, value as Callback, row);
		}
	}
	if (hasEvents) {
		for (const [key, value] of props) {
			if (members.get(key) === Member.Event) connectEvent(binding, key as string, value as Callback);
		}
	}
	if (children) attachAll(binding, children);
}
