/**
 * A source that stands for many values at once, such as a table's keys or everything under it.
 *
 * Its value is a stamp that each change replaces. Within a batch it also journals the changes, so that it can go back
 * to the old stamp when they have all been undone.
 */

import { publish } from "../graph/mark";
import { createSource, Node, Slot } from "../graph/node";
import { Now, now } from "../graph/now";
import { read } from "../graph/read";
import { same } from "../graph/revision";

/** A journal keeps old values alive until the next read, which may never come. */
const LONGEST_JOURNAL = 1000;
const NIL = {};

export interface Tally {
	readonly node: Node;
	/** The stamp that the latest reader saw, while the journal holds every change since. */
	base?: unknown;
	journal?: Map<object, Map<unknown, unknown>>;
	size: number;
}

let stamps = 0;

export function createTally(): Tally {
	return { node: createSource(0), size: 0 };
}

export function trackTally(tally: Tally): void {
	tally.base = tally.node[Slot.Value];
	tally.journal = undefined;
	tally.size = 0;
	read(tally.node);
}

/** Counts a change that cannot be undone. */
export function bump(tally: Tally): void {
	tally.base = undefined;
	tally.journal = undefined;
	publish(tally.node, ++stamps);
}

/** Counts a change of `key` in `place` from `old` to `value`. */
export function note(tally: Tally, place: object, key: unknown, old: unknown, value: unknown): void {
	if (tally.base === undefined || now[Now.Holds] === 0 || tally.size === LONGEST_JOURNAL) return bump(tally);

	const journal = (tally.journal ??= new Map());
	const originals = journal.get(place) ?? new Map();
	journal.set(place, originals);
	const original = originals.get(key);
	if (original === undefined) {
		originals.set(key, old === undefined ? NIL : old);
		tally.size += 1;
	} else if (same(original, value === undefined ? NIL : value)) {
		originals.delete(key);
		if (originals.isEmpty()) journal.delete(place);
		tally.size -= 1;
	}
	publish(tally.node, tally.size === 0 ? tally.base : ++stamps);
}
