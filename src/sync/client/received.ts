/** A client's copy of one share. Each change can be taken back until its whole packet is read. */

import { moveElements, placesInTheWay, placesTouched, Shift, shiftKeys } from "../../store";
import { isTable, setEntry, sweep, Table, VALUE } from "../wire/copy";
import {
	check,
	Decoding,
	Reader,
	readKey,
	readKnownTable,
	readNatural,
	readSigned,
	readString,
	readValue,
} from "../wire/decode";
import { Code, Limit } from "../wire/format";

export interface Received {
	readonly id: number;
	readonly name: string;
	precision: number | undefined;
	readonly tables: Map<number, Table>;
	readonly orphans: Table[];
}

/** To catch up with a table, make the shifts in order, and then look at the keys. */
export interface Edits {
	readonly shifts: Shift[];
	keys: Set<unknown>;
}

/** What one packet does to one share. */
export interface Patch extends Decoding {
	readonly received: Received;
	readonly edits: Map<Table, Edits>;
	/** The numbers of the tables that nothing holds any more. */
	readonly forgotten: number[];
	readonly undo: Array<() => void>;
}

export function sharedValue({ tables }: Received): unknown {
	return tables.get(0)!.entries.get(VALUE);
}

export function createPatch(received: Received, keys: Decoding["keys"], undo: Array<() => void>): Patch {
	const { precision, tables, orphans } = received;
	const createTable = (id: number): Table => {
		const created: Table = { id, entries: new Map(), holders: 0, parents: new Map() };
		// An entry can leave and come back within one packet.
		const replaced = tables.get(id);
		if (replaced) undo.push(() => tables.set(id, replaced));
		tables.set(id, created);
		orphans.push(created);
		return created;
	};
	return {
		received,
		precision,
		keys,
		tables,
		orphans,
		createTable,
		links: [],
		edits: new Map(),
		forgotten: [],
		undo,
	};
}

/** Follows parents upwards. `isOpen` says of each table whether it is on the way, or known to be in no cycle. */
function checkAcyclic(current: Table, isOpen: Map<Table, boolean>): void {
	if (isOpen.has(current)) return check(!isOpen.get(current), "a table contains itself");
	isOpen.set(current, true);
	for (const [parent] of current.parents!) checkAcyclic(parent, isOpen);
	isOpen.set(current, false);
}

function checkLinks({ links }: Patch): void {
	if (links.isEmpty()) return;
	const isOpen = new Map<Table, boolean>();
	for (const linked of links) checkAcyclic(linked, isOpen);
	links.clear();
}

export function readSnapshot(reader: Reader, id: number, keys: Decoding["keys"]): Received {
	const root: Table = { id: 0, entries: new Map(), holders: 1, parents: new Map() };
	const received: Received = {
		id,
		name: readString(reader),
		precision: undefined,
		tables: new Map([[0, root]]),
		orphans: [],
	};
	const precision = readValue(reader, createPatch(received, keys, []));
	check(precision === undefined || (typeIs(precision, "number") && precision > 0), "its precision is wrong");
	received.precision = precision as number | undefined;

	const patch = createPatch(received, keys, []);
	setEntry(received.orphans, root, VALUE, readValue(reader, patch));
	checkLinks(patch);
	sweepPatch(patch);
	return received;
}

function editsOf({ edits }: Patch, parent: Table): Edits {
	let found = edits.get(parent);
	if (!found) edits.set(parent, (found = { shifts: [], keys: new Set() }));
	return found;
}

function set(patch: Patch, parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	setEntry(patch.orphans, parent, key, value);
	patch.undo.push(() => setEntry(patch.orphans, parent, key, old));
}

function readShift(reader: Reader, patch: Patch, parent: Table): void {
	const moved: Shift = [readNatural(reader), readNatural(reader), readSigned(reader)];
	const [from, count, delta] = moved;
	const [first, last] = placesTouched(moved);
	check(first >= 1 && last <= Limit.Shift && count > 0, "a shift is out of range");

	const [firstTaken, lastTaken] = placesInTheWay(moved);
	for (const index of $range(firstTaken, lastTaken))
		if (parent.entries.has(index)) set(patch, parent, index, undefined);
	moveElements(parent.entries, moved);
	patch.undo.push(() => moveElements(parent.entries, [from + delta, count, -delta]));
	const edits = editsOf(patch, parent);
	edits.shifts.push(moved);
	edits.keys = shiftKeys(edits.keys, moved);
}

export function readPatch(reader: Reader, patch: Patch): void {
	let parent = readKnownTable(reader, patch);
	while (reader.cursor < reader.limit) {
		const code = readNatural(reader);
		if (code === Code.Table) {
			parent = readKnownTable(reader, patch);
		} else if (code === Code.Shift) {
			readShift(reader, patch, parent);
		} else {
			const key = readKey(reader, code, patch);
			set(patch, parent, key, readValue(reader, patch, parent.entries.get(key)));
			editsOf(patch, parent).keys.add(key);
		}
	}
	checkLinks(patch);
}

/** Ends a patch, whether it stands or was taken back. */
export function sweepPatch({ received: { tables, orphans }, forgotten }: Patch): void {
	sweep(orphans, (orphan) => {
		if (tables.get(orphan.id) !== orphan) return;
		tables.delete(orphan.id);
		forgotten.push(orphan.id);
	});
}

function toPlain(value: unknown, built: Map<Table, unknown>): unknown {
	if (!isTable(value)) return value;
	if (built.has(value)) return built.get(value);
	// Nothing else holds these entries.
	built.set(value, value.entries);
	for (const [key, entry] of value.entries) value.entries.set(key, toPlain(entry, built));
	return value.entries;
}

/** Reads the value of a reply or an event, as plain tables. With `hasName`, a key comes before it. */
export function readLoneValue(reader: Reader, keys: Decoding["keys"], hasName: boolean): LuaTuple<[unknown, unknown]> {
	const patch = createPatch({ id: 0, name: "", precision: undefined, tables: new Map(), orphans: [] }, keys, []);
	const name = hasName ? readKey(reader, readNatural(reader), patch) : undefined;
	const value = readValue(reader, patch);
	checkLinks(patch);
	return $tuple(toPlain(value, new Map()), name);
}
