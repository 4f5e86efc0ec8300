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
	let isDone = true;
	for (const [key, value] of props) {
		if (typeIs(key, "string") && !typeIs(value, "function") && !typeIs(value, "table")) {
			const member = members.get(key) ?? memberOf(instance, members, key);
			if (member === Member.Property || (member === Member.Related && !isOrdered(key, props))) {
				(instance as unknown as Record<string, unknown>)[key] = value;
				continue;
			}
		}
		isDone = false;
	}
	return $tuple(instance, isDone ? undefined : { given: props, members, isNew: true, hasFixed: true });
}
