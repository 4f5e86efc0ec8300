/**
 * A shared value as both ends of the wire hold it: a graph of numbered tables without cycles.
 *
 * Both ends make the same edits, and then forget the tables that nothing holds, so that needs no message.
 */

export interface Table {
	readonly id: number;
	readonly entries: Map<unknown, unknown>;
	/** In how many places it is. Negative once it has been forgotten. */
	holders: number;
	/** On a client, how often each table holds it. */
	readonly parents?: Map<Table, number>;
}

/** The key under which table 0 holds the shared value, so that replacing that is an edit like any other. */
export const VALUE = 1;

export function isTable(value: unknown): value is Table {
	return typeIs(value, "table") && (value as Table).entries !== undefined;
}

function count(parent: Table, child: Table, change: number): void {
	child.holders += change;
	if (!child.parents) return;
	const places = (child.parents.get(parent) ?? 0) + change;
	child.parents.set(parent, places === 0 ? undefined! : places);
}

/** A table that loses its last place goes to `orphans`. */
export function setEntry(orphans: Table[], parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	parent.entries.set(key, value);
	if (isTable(value)) count(parent, value, 1);
	if (!isTable(old)) return;
	count(parent, old, -1);
	if (old.holders === 0) orphans.push(old);
}

/** Forgets the orphans that have found no new place, and what only they hold. */
export function sweep(orphans: Table[], onForget: (forgotten: Table) => void): void {
	for (let orphan = orphans.pop(); orphan; orphan = orphans.pop()) {
		if (orphan.holders !== 0) continue;
		orphan.holders = -1;
		for (const [key, value] of orphan.entries) if (isTable(value)) setEntry(orphans, orphan, key, undefined);
		onForget(orphan);
	}
}
