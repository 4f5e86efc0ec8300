/**
 * A shared value as both ends of the wire hold it: a graph of numbered tables without cycles.
 *
 * Both ends make the same edits, and then forget the tables that nothing holds, so that needs no message.
 */

export interface Table {
	readonly id: number;
	/** A value here is a `Table` if it is a table at all. */
	readonly entries: Map<unknown, unknown>;
	/** How often each table holds this one. */
	readonly parents: Map<Table, number>;
	/** On the server, the user's table that this one was last compared with. */
	origin?: object;
}

export interface Copy {
	/** Holds the shared value under `VALUE`, so that replacing it is an edit like any other. */
	readonly root: Table;
	readonly tables: Map<number, Table>;
	/** The tables that have been without a parent since the last sweep. */
	readonly orphans: Table[];
}

export const VALUE = 1;

export function isTable(value: unknown): value is Table {
	return typeIs(value, "table");
}

export function createCopy(): Copy {
	const root: Table = { id: 0, entries: new Map(), parents: new Map() };
	return { root, tables: new Map([[root.id, root]]), orphans: [] };
}

export function createTable(copy: Copy, id: number): Table {
	const created: Table = { id, entries: new Map(), parents: new Map(), origin: undefined };
	copy.tables.set(id, created);
	copy.orphans.push(created);
	return created;
}

function unlink(copy: Copy, parent: Table, child: Table): void {
	const count = child.parents.get(parent)! - 1;
	child.parents.set(parent, count === 0 ? undefined! : count);
	if (count === 0) copy.orphans.push(child);
}

export function setEntry(copy: Copy, parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	parent.entries.set(key, value);
	if (isTable(value)) value.parents.set(parent, (value.parents.get(parent) ?? 0) + 1);
	if (isTable(old)) unlink(copy, parent, old);
}

/** Moves `count` entries from index `from` by `delta`. `drop` must first remove each entry that is in their way. */
export function shiftEntries(
	parent: Table,
	from: number,
	count: number,
	delta: number,
	drop?: (index: number) => void,
): void {
	const { entries } = parent;
	const last = from + count - 1;
	for (const index of $range(delta > 0 ? last + 1 : from + delta, delta > 0 ? last + delta : from - 1)) {
		if (entries.has(index)) drop!(index);
	}
	const array = entries as unknown as defined[];
	array.move(from - 1, last - 1, from - 1 + delta, array);
	for (const index of $range(delta > 0 ? from : last + delta + 1, delta > 0 ? from + delta - 1 : last)) {
		entries.delete(index);
	}
}

/** Forgets the tables that nothing holds. */
export function sweep(copy: Copy, onForget?: (forgotten: Table) => void): void {
	for (let orphan = copy.orphans.pop(); orphan; orphan = copy.orphans.pop()) {
		if (!orphan.parents.isEmpty() || copy.tables.get(orphan.id) !== orphan) continue;
		copy.tables.delete(orphan.id);
		for (const [, value] of orphan.entries) if (isTable(value)) unlink(copy, orphan, value);
		onForget?.(orphan);
	}
}

/** Adds a table and all that hold it, however indirectly, to `found`. */
export function collectAncestors(start: Table, found: Set<Table>): Set<Table> {
	if (found.has(start)) return found;
	found.add(start);
	for (const [parent] of start.parents) collectAncestors(parent, found);
	return found;
}

/** The keys that lead from the shared value to a table, for messages. */
export function keysTo(child: Table): defined[] {
	const [parent] = next(child.parents);
	if (!parent || parent.id === 0) return [];
	for (const [key, value] of parent.entries) if (value === child) return [...keysTo(parent), key as defined];
	return [];
}
