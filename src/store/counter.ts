/**
 * A source that stands for many values at once, such as a table's keys or everything under it.
 *
 * Its value is a stamp that each change replaces. Within a batch it also journals the changes, so that it can go back
 * to the old stamp when they have all been undone.
 */

import { createSource, isHeld, isInTransaction, lastValue, onUndo, publish, read, same } from "../graph";
import { Counter } from "./container";

/** A journal keeps old values alive until the next read, which may never come. */
const LONGEST_JOURNAL = 1000;
const NIL = {};

let stamps = 0;

export function createCounter(): Counter {
	return { node: createSource(0), size: 0 };
}

export function trackCounter(counter: Counter): void {
	counter.base = lastValue(counter.node);
	counter.journal = undefined;
	counter.size = 0;
	read(counter.node);
}

/** Lets a transaction put the stamp back. The journal is not kept, so it can go on only from an empty one. */
function logStamp(counter: Counter): void {
	const [stamp, base] = [lastValue(counter.node), counter.base];
	onUndo(() => {
		[counter.base, counter.journal, counter.size] = [stamp === base ? base : undefined, undefined, 0];
		publish(counter.node, stamp);
	});
}

/** Counts a change that no later one cancels. */
export function bump(counter: Counter): void {
	if (isInTransaction()) logStamp(counter);
	counter.base = undefined;
	counter.journal = undefined;
	publish(counter.node, ++stamps);
}

/** Counts a change of `key` in `place` from `old` to `value`. */
export function note(counter: Counter, place: object, key: unknown, old: unknown, value: unknown): void {
	if (counter.base === undefined || !isHeld() || counter.size === LONGEST_JOURNAL) return bump(counter);
	if (isInTransaction()) logStamp(counter);

	const journal = (counter.journal ??= new Map());
	const originals = journal.get(place) ?? new Map();
	journal.set(place, originals);
	const original = originals.get(key);
	if (original === undefined) {
		originals.set(key, old === undefined ? NIL : old);
		counter.size += 1;
	} else if (same(original, value === undefined ? NIL : value)) {
		originals.delete(key);
		if (originals.isEmpty()) journal.delete(place);
		counter.size -= 1;
	}
	publish(counter.node, counter.size === 0 ? counter.base : ++stamps);
}
