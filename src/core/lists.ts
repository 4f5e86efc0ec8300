/** What keeping rows and putting them on screen have in common: seeing quickly how little of a list has changed. */

import { weakKeys } from "../graph/registry";

/** Two lists that have the same value here hold the same elements, in some order. */
export const memberships = weakKeys<unknown, object>();

/** How many elements at the start of two lists are the same, and how many more at the end. */
export function commonEnds(old: ReadonlyArray<defined>, list: ReadonlyArray<defined>): LuaTuple<[number, number]> {
	const [before, after] = [old.size(), list.size()];
	const shorter = math.min(before, after);
	// Unlike ==, rawequal does not fetch each object to look for a metamethod.
	let head = shorter;
	for (const index of $range(1, shorter)) {
		if (rawequal(old[index - 1], list[index - 1])) continue;
		head = index - 1;
		break;
	}
	for (const tail of $range(0, shorter - head - 1)) {
		if (!rawequal(old[before - tail - 1], list[after - tail - 1])) return $tuple(head, tail);
	}
	return $tuple(head, shorter - head);
}
