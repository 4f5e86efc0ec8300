/** Sorts what stands among the numbered entries into children, and props that were passed on in a table. */

import { DEEPEST, isPlain } from "../support/values";
import { isHandler, Member, memberOf } from "./members";

export interface Nested {
	/** The children, flat and in order. */
	readonly entries: defined[];
	/** The outer props with the nested ones over them. */
	props: Map<unknown, unknown>;
	/** Nested handlers, which join the outer ones instead of replacing them. */
	readonly handlers: Array<readonly [string, unknown]>;
}

interface Sorting extends Nested {
	readonly instance: Instance;
	readonly members: Map<string, Member>;
	readonly outer: Map<unknown, unknown>;
}

function isProp(member: Member, key: string, value: unknown): boolean {
	if (member === Member.Unknown || key === "children") return false;
	return !typeIs(value, "Instance") || member === Member.Reference || key === "Parent";
}

function takeProp(sorting: Sorting, member: Member, key: string, value: unknown): void {
	if (isHandler(member)) {
		sorting.handlers.push([key, value]);
		return;
	}
	if (sorting.props === sorting.outer) sorting.props = table.clone(sorting.outer);
	const old = sorting.props.get(key);
	const isGroup = member === Member.Special && isPlain(old) && isPlain(value);
	sorting.props.set(key, isGroup ? { ...(old as object), ...(value as object) } : value);
}

function sort(sorting: Sorting, child: unknown, depth: number): void {
	if (!isPlain(child) || depth === DEEPEST) {
		if (child !== undefined && child !== false) sorting.entries.push(child as defined);
		return;
	}
	// A table's own props come first, so that those nested in it apply after them.
	const children = new Array<defined>();
	for (const [key, value] of child) {
		const member = typeIs(key, "string") ? memberOf(sorting.instance, sorting.members, key) : Member.Unknown;
		if (isProp(member, key as string, value)) takeProp(sorting, member, key as string, value);
		else children.push(value as defined);
	}
	for (const nested of children) sort(sorting, nested, depth + 1);
}

/** Nil if the props have no numbered entries and no `children`. */
export function sortNested(
	instance: Instance,
	members: Map<string, Member>,
	props: Map<unknown, unknown>,
): Nested | undefined {
	let sorting: Sorting | undefined;
	for (const [key, value] of props) {
		if (typeIs(key, "string") && key !== "children") continue;
		sorting ??= { instance, members, outer: props, props, entries: [], handlers: [] };
		sort(sorting, value, 0);
	}
	return sorting;
}
