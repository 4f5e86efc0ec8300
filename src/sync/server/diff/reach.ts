/**
 * Finds out which tables are still under a shared one.
 *
 * Searching upwards is slow for a table that thousands hold, and searching downwards is slow in a large share. So both
 * are tried, with a limit that grows, and the cost is that of the shorter search.
 */

import { Container, Feed, isInStore } from "../../../store";

const FIRST_LIMIT = 16;

/** The tables above or below `start`, and itself. Nil if there are more links to follow than `limit`. */
function gather(start: Container, isUpwards: boolean, limit: number): Set<Container> | undefined {
	const [found, waiting] = [new Set([start]), [start]];
	const follow = (other: Container): boolean => {
		if (!found.has(other)) waiting.push(other);
		found.add(other);
		return --limit >= 0;
	};
	for (let current = waiting.pop(); current; current = waiting.pop()) {
		const { parent, otherParents, children } = current;
		if (isUpwards && parent && !follow(parent)) return undefined;
		if (isUpwards && otherParents) for (const other of otherParents) if (!follow(other)) return undefined;
		if (!isUpwards && children) for (const [, child] of children) if (!follow(child)) return undefined;
	}
	return found;
}

/** Most tables are reached from the root along first parents. */
function descendsFrom(root: Container, container: Container): boolean {
	let current: Container | undefined = container;
	while (current && current !== root) current = current.parent;
	return current === root;
}

/** The feeds whose table is `root`, or is under it. */
export function keepUnder<T extends Feed>(root: Container, feeds: ReadonlyArray<T>): T[] {
	const kept = new Array<T>();
	let below: Set<Container> | undefined;
	for (const feed of feeds) {
		let isUnder = descendsFrom(root, feed.container) || below?.has(feed.container);
		for (let limit = FIRST_LIMIT; isUnder === undefined; limit *= 4) {
			// A table outside the store is not known to its children.
			if (isInStore(root)) isUnder = gather(feed.container, true, limit)?.has(root);
			isUnder ??= (below = gather(root, false, limit))?.has(feed.container);
		}
		if (isUnder) kept.push(feed);
	}
	return kept;
}
