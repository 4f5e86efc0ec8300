/**
 * Most props are fixed values for a new Instance, which nobody can be listening to yet. They are written in one go,
 * with no binding and no guard for each. If they are all that it has, the Instance needs nothing more.
 */

import { isOrdered } from "./dependents";
import { Member, memberOf, membersOf } from "./members";
import { Given } from "./props";

/** Returns the Instance, and its props unless that was all of them. What it throws names no cause. */
export function newWithFixed(className: string, props: Map<unknown, unknown>): LuaTuple<[Instance, Given?]> {
	const instance = new Instance(className as "Folder");
	const members = membersOf(className);
	const fields = instance as unknown as Map<unknown, unknown>;
	let [isDone, hasRelated] = [true, false];
	for (const [key, value] of props) {
		const isFixed = typeIs(key, "string") && !typeIs(value, "function") && !typeIs(value, "table");
		const member = isFixed && (members.get(key) ?? memberOf(instance, members, key));
		if (member === Member.Property) fields.set(key, value);
		else if (member === Member.Related && !isOrdered(key as string, props)) hasRelated = true;
		else isDone = false;
	}
	if (!isDone) return $tuple(instance, { given: props, members, isNew: true, hasFixed: true });
	// These change other properties, so they wait until it is known that no nested prop replaces them.
	if (hasRelated)
		for (const [key, value] of props) if (members.get(key as string) === Member.Related) fields.set(key, value);
	return $tuple(instance);
}
