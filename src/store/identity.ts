/**
 * Which table is which. `update`, the shares of plain values and clients all ask here.
 *
 * 1. A table's id is its field `key` if one is given and it has it, else `id`, else `Id`.
 * 2. A new row is an old one if it is known to be that table, else if it has its id, else, where neither has an id, if
 *    it has its position. Rows that repeat an id pair in order.
 * 3. Under a name, a table stays whatever it is given, unless something else holds it too. Then it is only ever edited,
 *    and never rewritten into another thing: a value with another id, one that is known to be another table, or a part
 *    of either that has no id of its own.
 */

/** What can be told of a table, or of a value that may stand for one. */
export interface Identity {
	/** The table that it is known to be, in the caller's terms. For a snapshot, that is the one it was taken of. */
	readonly origin: unknown;
	readonly id: unknown;
}

export interface Row extends Identity {
	readonly index: number;
}

export function idOf(contents: object, key?: string): unknown {
	let id = key === undefined ? undefined : rawget(contents, key);
	if (id === undefined) id = rawget(contents, "id");
	if (id === undefined) id = rawget(contents, "Id");
	return id === id ? id : undefined;
}

/** Whether `value` is `held` itself or an edit of it. */
export function isSameThing(held: Identity, value: Identity): boolean {
	return value.origin === undefined ? value.id === held.id : value.origin === held.origin;
}

type Clue = (row: Row) => unknown;

const BY_ORIGIN: Clue = (row) => row.origin;
const BY_ID: Clue = (row) => row.id;
const BY_POSITION: Clue = (row) => (row.id === undefined ? row.index : undefined);

function inOrder<R extends Row>(rows: ReadonlyArray<R>): ReadonlyArray<R> {
	const isSorted = rows.every((row, place) => place === 0 || rows[place - 1].index < row.index);
	return isSorted ? rows : [...rows].sort((a, b) => a.index < b.index);
}

/** Gives each of the `wanted` rows the `old` one that it is, if any. */
export function pairRows<Old extends Row, New extends Row>(
	old: ReadonlyArray<Old>,
	wanted: ReadonlyArray<New>,
): Map<New, Old> {
	const paired = new Map<New, Old>();
	const taken = new Set<Old>();
	old = inOrder(old);
	let unpaired = inOrder(wanted);

	for (const clue of [BY_ORIGIN, BY_ID, BY_POSITION]) {
		if (unpaired.isEmpty()) break;
		// Each stack has its first row on top.
		const stacks = new Map<unknown, Old[]>();
		for (const index of $range(old.size(), 1, -1)) {
			const row = old[index - 1];
			const mark = taken.has(row) ? undefined : clue(row);
			if (stacks.has(mark)) stacks.get(mark)!.push(row);
			else if (mark !== undefined) stacks.set(mark, [row]);
		}
		unpaired = unpaired.filter((row) => {
			// Position says nothing of a row that is known to be another table.
			const match = clue === BY_POSITION && row.origin !== undefined ? undefined : stacks.get(clue(row))?.pop();
			if (!match) return true;
			paired.set(row, match);
			taken.add(match);
			return false;
		});
	}
	return paired;
}
