/** Pairs the rows that exist with the keys that are wanted, in linear time. */

import { commonEnds } from "../values";
import { isLeaving, Row } from "./row";

/** Most changes leave both ends of a list as they were, and the rows there need not even be looked at. */
export interface Pairing {
	/** How many rows at the start and at the end match the keys there. */
	readonly head: number;
	readonly tail: number;
	/** For each key in between, its row, or false if it needs a new one. */
	readonly paired: Array<Row | false>;
	/** The rows in between that no key wants. */
	readonly spare: Set<Row> | undefined;
}

/** The first unpaired row of each key. It is empty between pairings, and is kept so that it need not grow again. */
export type Chains = Map<unknown, Row>;

/** Stands in for NaN, which cannot be a table's key. */
const NOT_A_NUMBER = {};

function chainKey(key: unknown): unknown {
	return key === key ? key : NOT_A_NUMBER;
}

/** Puts a row before the others of its key, or if it is leaving, behind those that are not. */
function chain(chains: Chains, row: Row, first: Row): void {
	let before: Row | undefined;
	let after: Row | undefined = first;
	while (after && isLeaving(row) && !isLeaving(after)) [before, after] = [after, after.twin];
	row.twin = after;
	if (before) before.twin = row;
	else chains.set(chainKey(row.key), row);
}

/** `oldKeys` has the key of each row, or is empty if the rows do not simply follow the last keys. */
export function pair(
	rows: ReadonlyArray<Row>,
	oldKeys: ReadonlyArray<defined>,
	keys: ReadonlyArray<defined>,
	chains: Chains,
): Pairing {
	const [head, tail] = commonEnds(oldKeys, keys);
	const last = rows.size() - tail;
	for (const index of $range(last, head + 1, -1)) {
		const row = rows[index - 1];
		const key = chainKey(row.key);
		const first = chains.get(key);
		if (first) chain(chains, row, first);
		else chains.set(key, row);
	}

	const paired = table.create<Row | false>(keys.size() - head - tail, false);
	let unpaired = last - head;
	for (const index of $range(1, unpaired === 0 ? 0 : paired.size())) {
		const key = chainKey(keys[head + index - 1]);
		const row = chains.get(key);
		if (!row) continue;
		paired[index - 1] = row;
		const twin = row.twin;
		chains.set(key, twin!);
		if (twin) row.twin = undefined;
		unpaired -= 1;
	}
	if (unpaired === 0) return { head, tail, paired, spare: undefined };

	const spare = new Set<Row>();
	for (const index of $range(head + 1, last)) {
		const key = chainKey(rows[index - 1].key);
		let row = chains.get(key);
		chains.delete(key);
		while (row) {
			spare.add(row);
			const twin: Row | undefined = row.twin;
			if (twin) row.twin = undefined;
			row = twin;
		}
	}
	return { head, tail, paired, spare };
}
