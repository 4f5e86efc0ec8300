/**
 * Sorts the tables among an Instance's children. A fixed one may pass props on. One that a `Source` gives may not.
 *
 * Any other key names a child. But beside props, or with a value that could be a prop's, it is more likely a mistake.
 */

import { isReadable } from "../core/internal/handle";
import { originOf } from "../core/internal/results";
import { fail, messages } from "../support/errors";
import { DEEPEST, isPlain } from "../support/values";
import { isHandler, Member, memberOf, membersOf } from "./members";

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

/** Whether a table that has no key of the class's is still one of props, as when its `OnClick` is a handler here. */
function isPassedOn({ outer }: Sorting, value: unknown): boolean {
	if (!typeIs(value, "function")) return value !== false;
	for (const [name, given] of outer) if (typeIs(name, "string") && given === value) return true;
	return false;
}

function sort(sorting: Sorting, child: unknown, depth: number): void {
	if (!isPlain(child) || depth === DEEPEST) {
		if (child !== undefined && child !== false) sorting.entries.push(child as defined);
		return;
	}
	if (originOf(child)) return gather(sorting.instance, child, sorting.entries, depth);
	// A table's own props come first, so that those nested in it apply after them.
	const children = new Array<defined>();
	let holdsProps = child.has("children");
	let stray: string | undefined;
	for (const [key, value] of child) {
		const member = typeIs(key, "string") ? memberOf(sorting.instance, sorting.members, key) : undefined;
		if (member !== undefined && isProp(member, key as string, value)) {
			takeProp(sorting, member, key as string, value);
			holdsProps = true;
			continue;
		}
		children.push(value as defined);
		if (member !== Member.Unknown || typeIs(value, "Instance") || typeIs(value, "table")) continue;
		stray = key as string;
		holdsProps ||= isPassedOn(sorting, value);
	}
	if (holdsProps && stray !== undefined) fail(messages.unknownProp(sorting.instance.ClassName, stray));
	for (const nested of children) sort(sorting, nested, depth + 1);
}

function gather(parent: Instance, child: unknown, entries: defined[], depth: number): void {
	if (!isPlain(child) || depth === DEEPEST) {
		if (child !== undefined && child !== false) entries.push(child as defined);
		return;
	}
	// The keys of a list's results are its own.
	const origin = originOf(child);
	for (const [key, nested] of (origin?.children() ?? child) as Map<unknown, defined>) {
		if (typeIs(key, "string") && !origin && !isPlain(nested) && !isReadable(nested)) {
			const member = memberOf(parent, membersOf(parent.ClassName), key);
			if (isProp(member, key, nested)) fail(messages.propFromSource(parent.ClassName, key));
		}
		if (typeIs(nested, "userdata")) entries.push(nested);
		else gather(parent, nested, entries, depth + 1);
	}
}

/** The leaves of what a `Source` gave, but for nil and false. They still have to be checked. */
export function flatten(parent: Instance, children: unknown): defined[] {
	const entries = new Array<defined>();
	gather(parent, children, entries, 0);
	return entries;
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
		if (typeIs(value, "userdata")) sorting.entries.push(value as defined);
		else sort(sorting, value, 0);
	}
	return sorting;
}
