/**
 * Links containers as their tables are linked.
 *
 * Every container knows its children. Only those in the store are known by their children in turn, so a table that
 * lives on never holds one that was discarded, and a write never pays for it.
 */

import { weakKeys } from "../support/weak";
import { Container, createContainer, Raw } from "./container";
import { isInStore, noteArrival, noteDeparture } from "./places";

/** Lets the deep readers of a table that is outside the store hear of the next change in its child. */
export function addOutsider(outsider: Container, child: Container): void {
	if (outsider.tree.hasDeepReaders) (child.outsiders ??= weakKeys()).set(outsider, true);
}

/** The same for everything under it. */
export function listenFromOutside(outsider: Container): void {
	if (!outsider.children) return;
	for (const [, child] of outsider.children) {
		if (child.outsiders?.has(outsider)) continue;
		addOutsider(outsider, child);
		if (!isInStore(child)) listenFromOutside(child);
	}
}

function link(parent: Container, child: Container): void {
	child.outsiders?.delete(parent);
	if (child.parent) {
		(child.otherParents ??= new Set()).add(parent);
	} else {
		child.parent = parent;
		if (child.whereabouts) noteArrival(child.whereabouts);
		if (child.children) for (const [, grandchild] of child.children) link(child, grandchild);
	}
}

function unlink(parent: Container, child: Container): void {
	const others = child.otherParents;
	if (others) {
		if (child.parent === parent) child.parent = next(others)[0];
		others.delete(others.has(parent) ? parent : child.parent!);
		if (others.isEmpty()) child.otherParents = undefined;
		return;
	}

	if (child.whereabouts) noteDeparture(child, child.whereabouts);
	// Writes under it will not reach it now.
	if (child.snapshot) child.outdated = true;
	if (child.children) {
		for (const [, grandchild] of child.children) {
			unlink(child, grandchild);
			addOutsider(child, grandchild);
		}
	}
	child.parent = undefined;
}

/** Notes one more place in `parent` that holds `child`. */
export function adopt(parent: Container, child: Container): void {
	const children = (parent.children ??= new Map());
	if (children.has(child.raw)) {
		const repeats = (parent.repeats ??= new Map());
		repeats.set(child, (repeats.get(child) ?? 0) + 1);
	} else {
		children.set(child.raw, child);
		if (isInStore(parent)) link(parent, child);
	}
}

/** Notes that `parent` is about to lose what it holds at `key`. */
export function disown(parent: Container, key: unknown): void {
	const child = parent.children?.get(parent.raw.get(key) as Raw);
	if (!child) return;
	const repeats = parent.repeats?.get(child);
	if (repeats !== undefined) {
		parent.repeats!.set(child, repeats === 1 ? undefined! : repeats - 1);
	} else {
		parent.children!.delete(child.raw);
		if (isInStore(parent)) unlink(parent, child);
		else child.outsiders?.delete(parent);
	}
}

/** The container of a table that `parent` holds. Giving its key saves a search for that later. */
export function childOf(parent: Container, raw: Raw, key?: unknown): Container {
	let child = parent.children?.get(raw);
	if (!child) {
		child = createContainer(raw, parent.tree);
		child.key = key;
		(parent.children ??= new Map()).set(raw, child);
		if (isInStore(parent)) child.parent = parent;
		else addOutsider(parent, child);
	}
	return child;
}

/** How many steps the longest way from `ancestor` down to `container` has. Nil if the store has no such way. */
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
		longest = distanceFrom(ancestor, current.parent!, known) ?? -1;
		for (const parent of current.otherParents!)
			longest = math.max(longest, distanceFrom(ancestor, parent, known) ?? -1);
		known.set(current, longest);
	}
	return longest === -1 ? undefined : longest + 1 + steps;
}

/** Whether `inner` is `outer` or is under it, in the store or out of it. */
export function contains(outer: Container, inner: Container): boolean {
	if (outer === inner) return true;
	if (isInStore(outer)) return distanceFrom(outer, inner) !== undefined;
	if (outer.children) for (const [, child] of outer.children) if (contains(child, inner)) return true;
	return false;
}
