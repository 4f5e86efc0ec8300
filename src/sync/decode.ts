/** Reads a packet's messages. Anything that does not add up throws a short reason. */

import { Copy, createTable, setEntry, Table } from "./copy";
import { checksum, isKey, Limit, SideTable, Tag } from "./format";

/** A place in a packet, or in one of its messages. */
export interface Reader {
	readonly bytes: buffer;
	cursor: number;
	readonly limit: number;
	readonly side?: SideTable;
}

export function check(condition: boolean, reason: string): void {
	if (!condition) error(reason, 0);
}

/** Passes over `size` bytes, and returns where they start. */
function take(reader: Reader, size: number): number {
	const start = reader.cursor;
	check(start + size <= reader.limit, "it is cut short");
	reader.cursor = start + size;
	return start;
}

export function readByte(reader: Reader): number {
	return buffer.readu8(reader.bytes, take(reader, 1));
}

export function readNatural(reader: Reader): number {
	let value = 0;
	for (const place of $range(0, 6)) {
		const byte = readByte(reader);
		value += (byte % 128) * 128 ** place;
		if (byte < 128) return value;
	}
	error("a number is too long", 0);
}

export function readString(reader: Reader): string {
	const size = readNatural(reader);
	return buffer.readstring(reader.bytes, take(reader, size), size);
}

function readFloats(reader: Reader, count: number): number[] {
	const floats = table.create<number>(count);
	for (const _ of $range(1, count)) floats.push(buffer.readf32(reader.bytes, take(reader, 4)));
	return floats;
}

export function knownTable(copy: Copy, id: number): Table {
	return copy.tables.get(id) ?? error("it names an unknown table", 0);
}

/** `links` gathers the tables that are given a new place, for the caller to check that they make no cycle. */
function readTable(reader: Reader, copy: Copy, links: Table[], depth: number): Table {
	const id = readNatural(reader);
	check(depth < Limit.Depth && !copy.tables.has(id), "a table is misplaced");
	const created = createTable(copy, id);

	// An element can read as nil, if it is an Instance that this client cannot see, so the end is told by its tag.
	for (let index = 1, tag = readByte(reader); tag !== Tag.Nil; index++, tag = readByte(reader)) {
		setEntry(copy, created, index, readTagged(reader, tag, copy, links, depth + 1));
	}
	for (let tag = readByte(reader); tag !== Tag.Nil; tag = readByte(reader)) {
		const key = readTagged(reader, tag, copy, links, depth + 1);
		check(isKey(key), "a key is of the wrong type");
		setEntry(copy, created, key, readTagged(reader, readByte(reader), copy, links, depth + 1));
	}
	return created;
}

function readSide(reader: Reader): unknown {
	const index = readNatural(reader);
	const value = reader.side?.get(tostring(index));
	check(value === undefined || typeIs(value, "userdata") || typeIs(value, "vector"), "its side table is wrong");
	return value;
}

function readTagged(reader: Reader, tag: number, copy: Copy, links: Table[], depth: number): unknown {
	if (tag === Tag.Natural) return readNatural(reader);
	if (tag === Tag.String) return readString(reader);
	if (tag === Tag.Double) return buffer.readf64(reader.bytes, take(reader, 8));
	if (tag === Tag.Negative) return -readNatural(reader);
	if (tag === Tag.True || tag === Tag.False) return tag === Tag.True;
	if (tag === Tag.Nil) return undefined;
	if (tag === Tag.NewTable) return readTable(reader, copy, links, depth);
	if (tag === Tag.KnownTable) {
		const known = knownTable(copy, readNatural(reader));
		check(known !== copy.root, "a table is misplaced");
		links.push(known);
		return known;
	}
	if (tag === Tag.Buffer) return buffer.fromstring(readString(reader));
	if (tag === Tag.Side) return readSide(reader);
	if (tag === Tag.Vector2) return new Vector2(...(readFloats(reader, 2) as [number]));
	if (tag === Tag.Vector3) return new Vector3(...(readFloats(reader, 3) as [number]));
	if (tag === Tag.Color3) return new Color3(...(readFloats(reader, 3) as [number]));
	if (tag === Tag.CFrame) return new CFrame(...(readFloats(reader, 12) as [number, number, number]));
	error("a value has an unknown tag", 0);
}

export function readValue(reader: Reader, copy: Copy, links: Table[]): unknown {
	return readTagged(reader, readByte(reader), copy, links, 0);
}

/** Splits a packet, after its version, into messages whose checksums are right. */
export function splitPacket(bytes: buffer, sides: unknown): Reader[] {
	check(sides === undefined || typeIs(sides, "table"), "its side table is wrong");
	const packet: Reader = { bytes, cursor: 1, limit: buffer.len(bytes) };
	const messages = new Array<Reader>();
	for (const index of $range(1, readNatural(packet))) {
		const length = readNatural(packet);
		const expected = buffer.readu32(bytes, take(packet, 4));
		const start = take(packet, length);
		check(checksum(bytes, start, length) === expected, "its checksum is wrong");
		const side = (sides as Map<string, SideTable> | undefined)?.get(tostring(index));
		check(side === undefined || typeIs(side, "table"), "its side table is wrong");
		messages.push({ bytes, cursor: start, limit: start + length, side });
	}
	check(packet.cursor === packet.limit && !messages.isEmpty(), "its length is wrong");
	return messages;
}
