/** Pairs the rows that exist with the keys that are wanted, in linear time. */

import { isLeaving, Row } from "./row";

export interface Pairing {
	/** For each key, its row, or false if it needs a new one. */
	readonly paired: Array<Row | false>;
	/** The rows that no key wants. */
	readonly spare: Set<Row> | undefined;
}

export function pair(rows: ReadonlyArray<Row>, keys: ReadonlyArray<defined>): Pairing {
	const paired = table.create<Row | false>(keys.size(), false);
	let first = 1;
	let lastRow = rows.size();
	let lastKey = keys.size();

	// Most changes leave both ends as they were, and those need no lookups.
	for (; first <= lastRow && first <= lastKey; first++) {
		const row = rows[first - 1];
		if (row.key !== keys[first - 1] || (row.lingering && isLeaving(row))) break;
		paired[first - 1] = row;
	}
	while (first <= lastRow && first <= lastKey) {
		const row = rows[lastRow - 1];
		if (row.key !== keys[lastKey - 1] || (row.lingering && isLeaving(row))) break;
		paired[lastKey - 1] = row;
		lastRow -= 1;
		lastKey -= 1;
	}
	if (first > lastRow) return { paired, spare: undefined };

	// Rows with one key form a chain in their old order, except that those which are leaving come last.
	const chains = new Map<unknown, Row>();
	for (const leavers of [true, false]) {
		for (const index of $range(lastRow, first, -1)) {
			const row = rows[index - 1];
			if ((row.lingering !== undefined && isLeaving(row)) !== leavers) continue;
			row.twin = chains.get(row.key);
			chains.set(row.key, row);
		}
	}
	for (const index of $range(first, lastKey)) {
		const key = keys[index - 1];
		const row = chains.get(key);
		if (!row) continue;
		paired[index - 1] = row;
		chains.set(key, row.twin!);
		row.twin = undefined;
	}

	let spare: Set<Row> | undefined;
	for (const [, head] of chains) {
		for (let row: Row | undefined = head; row; row = row.twin) (spare ??= new Set()).add(row);
	}
	return { paired, spare };
}
