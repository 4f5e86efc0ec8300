/** Finds the stretches of an array that have only moved, so that one removal does not resend all that follows it. */

import { Shift } from "../../../store";

/** A shift costs about as much as setting this many elements. */
const SHORTEST_RUN = 3;
const MOST_RUNS = 256;

type Elements = ReadonlyMap<unknown, unknown>;

function findRuns(old: Elements, wanted: Elements, first: number, last: number, oldLast: number): Shift[] {
	let places: Map<unknown, number> | undefined;
	const oldPlaceOf = (value: unknown): number | undefined => {
		if (!places) {
			places = new Map();
			for (const index of $range(oldLast, first, -1)) {
				const element = old.get(index);
				if (element !== undefined && element === element) places.set(element, index);
			}
		}
		return places.get(value);
	};
	const lengthOfRun = (index: number, delta: number): number => {
		let count = 0;
		const most = index - delta < first ? 0 : math.min(last - index, oldLast - index + delta) + 1;
		while (
			count < most &&
			wanted.has(index + count) &&
			rawequal(old.get(index + count - delta), wanted.get(index + count))
		)
			count += 1;
		return count;
	};

	const runs = new Array<Shift>();
	for (let index = first; index <= last;) {
		let [best, longest] = [0, lengthOfRun(index, 0)];
		// Where many elements are equal, the first of them says little, so the usual distances are tried too.
		if (longest < SHORTEST_RUN) {
			for (const delta of [index - (oldPlaceOf(wanted.get(index)) ?? index), last - oldLast, -1, 1]) {
				const count = lengthOfRun(index, delta);
				if (count > longest) [best, longest] = [delta, count];
			}
		}
		if (longest >= SHORTEST_RUN) runs.push([index - best, longest, best]);
		index += math.max(longest, 1);
	}
	return runs;
}

/** Whether one run is wholly before the other, both where they were and where they go. */
function isBefore([from, count, delta]: Shift, [otherFrom, , otherDelta]: Shift): boolean {
	return from + count <= otherFrom && from + count + delta <= otherFrom + otherDelta;
}

/**
 * The shifts, in the order to make them, that turn the indexes `first` to `oldLast` of `old` into as much as they can
 * of `first` to `last` of `wanted`. A poor choice costs only bytes, because every key is compared afterwards.
 */
export function align(old: Elements, wanted: Elements, first: number, last: number, oldLast: number): Shift[] {
	const chosen = new Array<Shift>();
	for (const run of findRuns(old, wanted, first, last, oldLast).sort((a, b) => a[1] > b[1])) {
		if (chosen.every((other) => isBefore(run, other) || isBefore(other, run)) && chosen.push(run) === MOST_RUNS)
			break;
	}
	// In this order no run lands on one that has yet to move.
	const down = chosen.filter(([, , delta]) => delta < 0).sort((a, b) => a[0] < b[0]);
	const up = chosen.filter(([, , delta]) => delta > 0).sort((a, b) => a[0] > b[0]);
	return [...down, ...up];
}
