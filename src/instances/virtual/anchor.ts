/** Tells rows that come or go above a view, which must not move what is in it, from a sort, which it must not follow. */

import { Listed } from "../../flow/slice";

interface Move {
	readonly from: number;
	readonly to: number;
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

/** By how many places a view of the rows from `first` to `last` has to move, to go on showing them. */
export function driftOf({ rows, find }: Listed, first: number, last: number): number {
	const moves = new Array<Move>();
	for (const row of rows) {
		const from = row.lastIndex;
		const to = from >= first && from <= last ? find(row) : undefined;
		if (to !== undefined) moves.push({ from, to });
	}
	const steady = chooseSteady(moves);
	if (!steady) return 0;
	// When a row in view is removed, those after it close up.
	return steady.to >= steady.from ? steady.to - steady.from : math.min(steady.to - first, 0);
}
