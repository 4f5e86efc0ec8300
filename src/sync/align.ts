/** Guesses how an array that is only compared has moved, so that one insertion does not resend all that follows. */

import { containerOf, lengthOf, Raw, Shift } from "../store/feed";
import { isTable, Table } from "./copy";

function isMatch(sent: unknown, value: unknown): boolean {
	return isTable(sent) ? sent.origin === (containerOf(value)?.raw ?? value) : sent === value;
}

/** A wrong guess costs only bytes, because every key is compared afterwards. */
export function guessShift({ entries }: Table, list: Raw): Shift | undefined {
	const [before, after] = [lengthOf(entries), lengthOf(list)];
	let first = 1;
	while (first <= before && first <= after && isMatch(entries.get(first), list.get(first))) first += 1;
	if (first > before || first > after) return undefined;

	let best: Shift | undefined;
	let mostMatches = 0;
	// Staying put comes first, so that it wins a tie.
	for (const delta of [0, after - before, -1, 1]) {
		const from = first - math.min(delta, 0);
		let matches = 0;
		for (const index of $range(from, before))
			if (isMatch(entries.get(index), list.get(index + delta))) matches += 1;
		if (matches <= mostMatches) continue;
		mostMatches = matches;
		best = delta === 0 ? undefined : [from, before - from + 1, delta];
	}
	return best;
}
