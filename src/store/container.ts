/**
 * What a store knows about one of its tables.
 *
 * The data is plain tables all the way down. A table gets a container only once it is reached through the store, and
 * containers are linked as their tables are, so a table can be in several places and still have one identity.
 */

import { Node } from "../graph";
import { weakKeys } from "../weak";
import type { Counter } from "./counter";

export type Raw = Map<unknown, unknown>;

/** Hears of the changes to one table, as they are made. It must not write, throw or yield. */
export interface Listener {
	changed(container: Container, key: unknown): void;
	/** The `count` elements from index `from` have moved by `delta`. */
	shifted(container: Container, from: number, count: number, delta: number): void;
}

export interface Tree {
	root: Container;
	/** Whether anything has ever tracked a whole subtree. Until then writes need not tell their ancestors. */
	hasDeepReaders: boolean;
	/** Exists only while the store is shared. */
	listeners?: Map<Raw, ReadonlyArray<Listener>>;
}

export interface Container {
	readonly raw: Raw;
	readonly tree: Tree;
	parent?: Container;
	/** How often each table holds this one, apart from `parent`. Weak, as such a table may have been discarded. */
	otherParents?: Map<Container, number>;
	children?: Map<Raw, Container>;
	proxy?: object;

	/** The nodes of keys that exist or are observed. */
	nodes?: Map<unknown, Node>;
	/** The nodes of the other keys, which last only while some computed remembers them. */
	idleNodes?: Map<unknown, Node>;
	length?: Node;
	keys?: Counter;
	deep?: Counter;
}

/** The metatable of a proxy. A view's `props` has no container of its own, and finds one each time. */
export interface ProxyTraits {
	readonly container?: Container;
	readonly findContainer?: () => Container | undefined;
}

export function lengthOf(raw: Raw): number {
	return (raw as unknown as defined[]).size();
}

export function proxyTraitsOf(value: unknown): ProxyTraits | undefined {
	const meta = typeIs(value, "userdata") ? getmetatable(value as object) : undefined;
	if (!typeIs(meta, "table")) return undefined;
	return (rawget(meta, "container") ?? rawget(meta, "findContainer")) !== undefined ? meta : undefined;
}

/** The container behind a proxy. */
export function containerOf(value: unknown): Container | undefined {
	const traits = proxyTraitsOf(value);
	return traits && (traits.container ?? traits.findContainer!());
}

/** Notes one more place in `parent` that holds `child`. */
export function adopt(parent: Container, child: Container): void {
	(parent.children ??= new Map()).set(child.raw, child);
	if (!child.parent) {
		child.parent = parent;
	} else {
		const others = (child.otherParents ??= weakKeys());
		others.set(parent, (others.get(parent) ?? 0) + 1);
	}
}

/** Notes one place fewer in `parent` that holds `child`. */
export function disown(parent: Container, child: Container): void {
	const others = child.otherParents;
	const count = others?.get(parent);
	if (count === 1) others!.delete(parent);
	else if (count !== undefined) others!.set(parent, count - 1);
	else child.parent = undefined;
	if (child.parent !== parent && !others?.has(parent)) parent.children!.delete(child.raw);
}

/** The container of a table that `parent` holds. */
export function childOf(parent: Container, raw: Raw): Container {
	let child = parent.children?.get(raw);
	if (!child) {
		child = { raw, tree: parent.tree, parent };
		(parent.children ??= new Map()).set(raw, child);
	}
	return child;
}

/** How many steps the longest way from `ancestor` down to `container` has. Nil if there is no way. */
export function distanceFrom(
	ancestor: Container,
	container: Container,
	known?: Map<Container, number>,
): number | undefined {
	let steps = 0;
	let current = container;
	for (; current !== ancestor && !current.otherParents; steps++) {
		if (!current.parent) return undefined;
		current = current.parent;
	}
	if (current === ancestor) return steps;

	// Ways fork only at shared tables, so only those need remembering.
	known ??= new Map();
	let longest = known.get(current);
	if (longest === undefined) {
		longest = (current.parent && distanceFrom(ancestor, current.parent, known)) ?? -1;
		for (const [parent] of current.otherParents!) {
			longest = math.max(longest, distanceFrom(ancestor, parent, known) ?? -1);
		}
		known.set(current, longest);
	}
	return longest === -1 ? undefined : longest + 1 + steps;
}

/** The keys that lead to a container, for messages. */
export function keysTo(container: Container): defined[] {
	const parent = container.parent ?? (container.otherParents && next(container.otherParents)[0]);
	if (!parent) return [];
	const keys = keysTo(parent);
	for (const [key, value] of parent.raw) if (value === container.raw) return [...keys, key as defined];
	return keys;
}
