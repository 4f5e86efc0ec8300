/** The rare rows of a sequence: those that share a key, and those that are leaving. */

import { asKey } from "../support/values";
import { Row } from "./rows";

/** A row that lingers, and its index among the rows that are shown. */
export type Leaver = readonly [index: number, row: Row];

/** Returns a function that gives the spare rows of a key, in order, one for each call. */
export function indexSpare(rows: ReadonlyArray<Row>): (key: unknown) => Row | undefined {
	const chains = new Map<unknown, Row | undefined>();
	const twins = new Map<Row, Row | undefined>();
	for (const index of $range(rows.size(), 1, -1)) {
		const row = rows[index - 1];
		if (!row.isSpare) continue;
		const twin = chains.get(asKey(row.key));
		if (twin) twins.set(row, twin);
		chains.set(asKey(row.key), row);
	}
	return (key) => {
		const row = chains.get(asKey(key));
		if (row) chains.set(asKey(key), twins.get(row));
		return row;
	};
}

/** A new array of the rows that are shown. */
export function withLeavers(present: ReadonlyArray<Row>, leavers: ReadonlyArray<Leaver>): Row[] {
	const rows = table.create<Row>(present.size() + leavers.size());
	let taken = 0;
	for (const [index, row] of leavers) {
		const count = math.clamp(index - 1 - rows.size(), 0, present.size() - taken);
		present.move(taken, taken + count - 1, rows.size(), rows);
		taken += count;
		rows.push(row);
	}
	return present.move(taken, present.size() - 1, rows.size(), rows);
}
