/** A client's copy of one share. A patch is applied so that it can be taken back until its whole packet is read. */

import { Copy, createCopy, setEntry, shiftEntries, Table, VALUE } from "./copy";
import { check, knownTable, readByte, Reader, readNatural, readString, readValue } from "./decode";
import { Edit, isKey, Limit } from "./format";

export interface Received {
	readonly name: string;
	readonly copy: Copy;
	/** The number, modulo 256, of the last patch that it has. */
	sequence: number;
}

/** The keys that a patch has changed, by table. */
export type Touched = Map<Table, Set<unknown>>;

export interface Patch {
	readonly received: Received;
	readonly touched: Touched;
	readonly undo: Array<() => void>;
}

/** Follows parents upwards. `isOpen` says of each table whether it is on the way, or known to be in no cycle. */
function checkAcyclic(current: Table, isOpen: Map<Table, boolean>): void {
	if (isOpen.has(current)) return check(!isOpen.get(current), "a table contains itself");
	isOpen.set(current, true);
	for (const [parent] of current.parents) checkAcyclic(parent, isOpen);
	isOpen.set(current, false);
}

function finishReading(reader: Reader, links: Table[]): void {
	check(reader.cursor === reader.limit, "its length is wrong");
	const isOpen = new Map<Table, boolean>();
	for (const linked of links) checkAcyclic(linked, isOpen);
}

export function readSnapshot(reader: Reader): Received {
	const sequence = readByte(reader);
	const name = readString(reader);
	const copy = createCopy();
	const links = new Array<Table>();
	setEntry(copy, copy.root, VALUE, readValue(reader, copy, links));
	finishReading(reader, links);
	return { name, copy, sequence };
}

function keysIn(touched: Touched, parent: Table): Set<unknown> {
	const keys = touched.get(parent) ?? new Set();
	touched.set(parent, keys);
	return keys;
}

function set({ received: { copy }, touched, undo }: Patch, parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	setEntry(copy, parent, key, value);
	keysIn(touched, parent).add(key);
	undo.push(() => setEntry(copy, parent, key, old));
}

function shift(patch: Patch, parent: Table, from: number, count: number, delta: unknown): void {
	if (!typeIs(delta, "number") || delta % 1 !== 0) error("a shift is out of range", 0);
	const [first, last] = [from + math.min(delta, 0), from + count - 1 + math.max(delta, 0)];
	check(first >= 1 && last <= Limit.Shift && count > 0, "a shift is out of range");

	shiftEntries(parent, from, count, delta, (index) => set(patch, parent, index, undefined));
	patch.undo.push(() => shiftEntries(parent, from + delta, count, -delta));
	const keys = keysIn(patch.touched, parent);
	for (const index of $range(from + delta, from + delta + count - 1)) {
		// Only a place that an entry has left or entered can have changed.
		if (parent.entries.has(index)) keys.add(index).add(index - delta);
	}
}

export function applyPatch(patch: Patch, reader: Reader): void {
	const { copy } = patch.received;
	const links = new Array<Table>();
	while (reader.cursor < reader.limit) {
		const head = readNatural(reader);
		const parent = knownTable(copy, math.floor(head / 2));
		if (head % 2 === Edit.Set) {
			const key = readValue(reader, copy, links);
			check(isKey(key), "a key is of the wrong type");
			set(patch, parent, key, readValue(reader, copy, links));
		} else {
			const from = readNatural(reader);
			const count = readNatural(reader);
			shift(patch, parent, from, count, readValue(reader, copy, links));
		}
	}
	finishReading(reader, links);
}

export function undoPatch({ undo }: Patch): void {
	for (const index of $range(undo.size(), 1, -1)) undo[index - 1]();
}
