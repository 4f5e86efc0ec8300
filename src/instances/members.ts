/** What a key in a table of props means for a class. */

import { getProperty } from "./binding";
import { relativesOf } from "./dependents";

export const enum Member {
	Property,
	/** A property that the engine clamps to or overwrites from another, or that other. */
	Related,
	/** A property that holds an Instance. */
	Reference,
	Event,
	/** `TextChanged` and its kin, where the class has no real event of that name. */
	Changed,
	Ref,
	/** Those that are applied apart from the properties. */
	Special,
	/** It takes a function, and cannot be read. */
	Callback,
	Unknown,
}

const SPECIALS = new Map<string, Member>([
	["Attributes", Member.Special],
	["Tags", Member.Special],
	["Parent", Member.Special],
	["children", Member.Special],
	["ref", Member.Ref],
]);

const membersByClass = new Map<string, Map<string, Member>>();

/** What has been found out about a class so far. Pass it to `memberOf`. */
export function membersOf(className: string): Map<string, Member> {
	let members = membersByClass.get(className);
	if (!members) membersByClass.set(className, (members = table.clone(SPECIALS)));
	return members;
}

/** Reading cannot tell, since a child of that name would be found too. */
function isProperty(instance: Instance, name: string): boolean {
	return pcall(() => instance.GetPropertyChangedSignal(name as never))[0];
}

/** The property that a key such as `TextChanged` is about. */
export function watchedBy(key: string): string | undefined {
	return key.match("^(.+)Changed$")[0] as string | undefined;
}

function classify(instance: Instance, name: string): Member {
	const [isReadable, value] = pcall(getProperty, instance, name);
	if (isReadable && (typeIs(value, "RBXScriptSignal") || typeIs(value, "table"))) return Member.Event;
	const mayBeReference = isReadable && (value === undefined || typeIs(value, "Instance"));
	if ((isReadable && !mayBeReference && !typeIs(value, "function")) || isProperty(instance, name)) {
		if (mayBeReference) return Member.Reference;
		return relativesOf(name).some((other) => isProperty(instance, other)) ? Member.Related : Member.Property;
	}
	if (!isReadable && tostring(value).find("is a callback member", 1, true)[0] !== undefined) return Member.Callback;
	const watched = watchedBy(name);
	return watched !== undefined && isProperty(instance, watched) ? Member.Changed : Member.Unknown;
}

export function memberOf(instance: Instance, members: Map<string, Member>, name: string): Member {
	let member = members.get(name);
	if (member === undefined) {
		member = classify(instance, name);
		// Children can have any names, so those are not remembered.
		if (member !== Member.Unknown) members.set(name, member);
	}
	return member;
}

export function isHandler(member: Member): boolean {
	return member === Member.Event || member === Member.Changed || member === Member.Ref;
}
