/** Hands the seats of replaced rows to the new tables that stand in their stead. */

import { isIndex, isPlain } from "../support/values";
import { Container, lengthOf, Raw } from "./container";
import { idOf, pairRows, Row } from "./identity";
import { childOf } from "./links";
import { isInStore, passSeat } from "./places";

/** A table that came in through its proxy has only moved here, and is nobody's heir. */
function isNew(parent: Container, value: unknown): value is Raw {
	return isPlain(value) && parent.children?.get(value)?.proxy === undefined;
}

function rowsOf({ raw }: Container): Array<Row & { readonly raw: Raw }> {
	const rows = new Array<Row & { readonly raw: Raw }>();
	for (const index of $range(1, lengthOf(raw))) {
		const row = raw.get(index);
		if (isPlain(row)) rows.push({ index, raw: row, id: idOf(row), origin: undefined });
	}
	return rows;
}

function succeed(parent: Container, value: unknown, old: Container | undefined): void {
	if (!old || isInStore(old) || !(old.seat || old.children) || !isNew(parent, value)) return;
	const heir = childOf(parent, value);
	passSeat(old, heir);
	if (!old.children) return;

	const length = lengthOf(old.raw);
	for (const [key, entry] of old.raw) {
		if (!isIndex(key, 1, length)) succeed(heir, value.get(key), old.children.get(entry as Raw));
	}
	if (length === 0) return;
	// Once rows have come or gone, a position may be anybody's, and an audience must not pass to a stranger.
	const hasPositions = lengthOf(value) === length;
	for (const [row, former] of pairRows(rowsOf(old), rowsOf(heir))) {
		if (hasPositions || row.id !== undefined) succeed(heir, row.raw, old.children.get(former.raw));
	}
}

/** Call it once all of an edit is written, for each key that held the table `old` and was given a copy. */
export function findHeirs(parent: Container, key: unknown, old: Container): void {
	const value = parent.raw.get(key);
	if (!isPlain(value) || (isIndex(key, 1, lengthOf(parent.raw)) && idOf(value) !== idOf(old.raw))) return;
	succeed(parent, value, old);
}
