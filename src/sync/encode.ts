/** Writes messages, and joins them into packets. One message is written at a time, into one reused buffer. */

import { isIndex } from "../values";
import { Table } from "./copy";
import { checksum, Edit, Message, SideTable, Tag, VERSION } from "./format";

/** A finished message. It is encoded once, however many players get it. */
export interface Encoded {
	readonly bytes: buffer;
	readonly side: SideTable | undefined;
}

const USUAL_CAPACITY = 4096;
/** Room before a message's body for its length and checksum, which are known last. */
const PREFIX_ROOM = 12;

let bytes = buffer.create(0);
let cursor = 0;
let side: SideTable | undefined;
let sideCount = 0;
/** The tables that the reader has: those numbered below `firstNewId`, and those written in this message. */
let firstNewId = 0;
let written = new Set<Table>();

function reserve(size: number): void {
	if (cursor + size <= buffer.len(bytes)) return;
	const larger = buffer.create(math.max(2 * (cursor + size), USUAL_CAPACITY));
	buffer.copy(larger, 0, bytes);
	bytes = larger;
}

function writeByte(value: number): void {
	reserve(1);
	buffer.writeu8(bytes, cursor, value);
	cursor += 1;
}

/** Seven bits a byte, lowest first. The top bit says that more follow. */
function writeNatural(value: number): void {
	for (; value >= 128; value = math.floor(value / 128)) writeByte((value % 128) + 128);
	writeByte(value);
}

function naturalSize(value: number): number {
	return value < 128 ? 1 : 1 + naturalSize(math.floor(value / 128));
}

function writeString(text: string): void {
	writeNatural(text.size());
	reserve(text.size());
	buffer.writestring(bytes, cursor, text);
	cursor += text.size();
}

function writeFloats(tag: Tag, floats: ReadonlyArray<number>): void {
	writeByte(tag);
	reserve(4 * floats.size());
	for (const float of floats) {
		buffer.writef32(bytes, cursor, float);
		cursor += 4;
	}
}

function writeNumber(value: number): void {
	const isNegativeZero = 1 / value === -math.huge;
	if (value % 1 === 0 && math.abs(value) < 2 ** 49 && !isNegativeZero) {
		writeByte(value >= 0 ? Tag.Natural : Tag.Negative);
		writeNatural(math.abs(value));
	} else {
		writeByte(Tag.Double);
		reserve(8);
		buffer.writef64(bytes, cursor, value);
		cursor += 8;
	}
}

function writeTable(value: Table): void {
	const isKnown = value.id < firstNewId || written.has(value);
	writeByte(isKnown ? Tag.KnownTable : Tag.NewTable);
	writeNatural(value.id);
	if (isKnown) return;
	written.add(value);

	let length = 0;
	for (; value.entries.has(length + 1); length++) writeValue(value.entries.get(length + 1));
	writeByte(Tag.Nil);
	for (const [key, entry] of value.entries) {
		if (isIndex(key, 1, length)) continue;
		writeValue(key);
		writeValue(entry);
	}
	writeByte(Tag.Nil);
}

function writeValue(value: unknown): void {
	if (typeIs(value, "number")) {
		writeNumber(value);
	} else if (typeIs(value, "string")) {
		writeByte(Tag.String);
		writeString(value);
	} else if (typeIs(value, "table")) {
		writeTable(value as Table);
	} else if (value === undefined || typeIs(value, "boolean")) {
		writeByte(value === undefined ? Tag.Nil : value ? Tag.True : Tag.False);
	} else if (typeIs(value, "buffer")) {
		writeByte(Tag.Buffer);
		writeString(buffer.tostring(value));
	} else if (typeIs(value, "Vector3")) {
		writeFloats(Tag.Vector3, [value.X, value.Y, value.Z]);
	} else if (typeIs(value, "Vector2")) {
		writeFloats(Tag.Vector2, [value.X, value.Y]);
	} else if (typeIs(value, "Color3")) {
		writeFloats(Tag.Color3, [value.R, value.G, value.B]);
	} else if (typeIs(value, "CFrame")) {
		writeFloats(Tag.CFrame, value.GetComponents());
	} else {
		sideCount += 1;
		(side ??= new Map()).set(tostring(sideCount), value);
		writeByte(Tag.Side);
		writeNatural(sideCount);
	}
}

function begin(message: Message, shareId: number): void {
	cursor = PREFIX_ROOM;
	side = undefined;
	sideCount = 0;
	writeByte(message);
	writeNatural(shareId);
}

export function finish(): Encoded {
	const length = cursor - PREFIX_ROOM;
	const start = PREFIX_ROOM - 4 - naturalSize(length);
	buffer.writeu32(bytes, PREFIX_ROOM - 4, checksum(bytes, PREFIX_ROOM, length));
	cursor = start;
	writeNatural(length);

	const encoded: Encoded = { bytes: buffer.create(PREFIX_ROOM - start + length), side };
	buffer.copy(encoded.bytes, 0, bytes, start, buffer.len(encoded.bytes));
	if (buffer.len(bytes) > 16 * USUAL_CAPACITY) bytes = buffer.create(0);
	side = undefined;
	written = new Set();
	return encoded;
}

export function encodeNotice(message: Message.Reset | Message.End, shareId = 0): Encoded {
	begin(message, shareId);
	return finish();
}

export function encodeSnapshot(shareId: number, sequence: number, name: string, value: unknown): Encoded {
	begin(Message.Snapshot, shareId);
	firstNewId = 0;
	writeByte(sequence);
	writeString(name);
	writeValue(value);
	return finish();
}

/** Starts a patch, for a reader that has the tables numbered below `firstNew`. */
export function beginPatch(shareId: number, sequence: number, firstNew: number): void {
	begin(Message.Patch, shareId);
	firstNewId = firstNew;
	writeByte(sequence);
}

export function writeSet(parent: Table, key: unknown, value: unknown): void {
	writeNatural(2 * parent.id + Edit.Set);
	writeValue(key);
	writeValue(value);
}

export function writeShift(parent: Table, from: number, count: number, delta: number): void {
	writeNatural(2 * parent.id + Edit.Shift);
	writeNatural(from);
	writeNatural(count);
	writeNumber(delta);
}

/** The two arguments of the remote: the bytes, and the side tables by the number of their message. */
export function joinPacket(messages: ReadonlyArray<Encoded>): LuaTuple<[buffer, Map<string, SideTable> | undefined]> {
	cursor = 0;
	writeByte(VERSION);
	writeNatural(messages.size());
	const packet = buffer.create(messages.reduce((size, message) => size + buffer.len(message.bytes), cursor));
	buffer.copy(packet, 0, bytes, 0, cursor);

	let sides: Map<string, SideTable> | undefined;
	let offset = cursor;
	messages.forEach((message, index) => {
		buffer.copy(packet, offset, message.bytes);
		offset += buffer.len(message.bytes);
		if (message.side) (sides ??= new Map()).set(tostring(index + 1), message.side);
	});
	return $tuple(packet, sides);
}
