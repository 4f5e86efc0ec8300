/** Tells rows that come or go above a view, which must not move what is in it, from a sort, which it must not follow. */

import { Listed, Row } from "../../flow/slice";
import { asKey } from "../../support/values";

interface Move {
	readonly from: number;
	readonly to: number;
	/** How many rows before it were looked for. Of the other cells in view, nothing is known. */
	readonly sought: number;
}

function isTogether(before: Move, after: Move): boolean {
	return after.to > before.to && after.to - before.to <= after.from - before.from;
}

/** The row to keep in its place: the first that did not move by itself. After a sort there is none. */
function chooseSteady(moves: ReadonlyArray<Move>): Move | undefined {
	if (moves.isEmpty() || moves[0].from === moves[0].to) return moves[0];
	const neighbours = moves.size() - 1;
	const together = moves.filter((move, at) => at < neighbours && isTogether(move, moves[at + 1]));
	if (together.size() * 2 > neighbours) return together[0];
	return moves.every((move, at) => at === 0 || move.to > moves[at - 1].to) ? moves[0] : undefined;
}

/** A row whose key another has too may be taken for that one, so it is asked only if there are no others. */
function movesOf(rows: ReadonlyArray<Row>, find: Listed["find"], skipsTwins: boolean): Move[] {
	const counts = new Map<unknown, number>();
	for (const { key } of rows) counts.set(asKey(key), (counts.get(asKey(key)) ?? 0) + 1);
	const moves = new Array<Move>();
	let sought = 0;
	for (const row of rows) {
		if (skipsTwins && counts.get(asKey(row.key)) !== 1) continue;
		const to = find(row);
		if (to !== undefined) moves.push({ from: row.lastIndex, to, sought });
		sought += 1;
	}
	return moves.isEmpty() && sought !== rows.size() ? movesOf(rows, find, false) : moves;
}

/** By how many places a view of the rows from `first` to `last` has to move, to go on showing them. */
export function driftOf({ rows, find, canHaveSlid }: Listed, first: number, last: number): number {
	const inView = rows.filter(({ lastIndex }) => lastIndex >= first && lastIndex <= last);
	// A view that has only just jumped has no rows yet, and goes by those that it left.
	const steady = chooseSteady(movesOf(inView.isEmpty() ? rows : inView, find, true));
	const moved = steady ? steady.to - steady.from : 0;
	if (moved === 0 || !canHaveSlid(moved)) return 0;
	// When a row in view is removed, those after it close up.
	return moved > 0 || inView.isEmpty() ? moved : math.min(moved + steady!.sought, 0);
}
