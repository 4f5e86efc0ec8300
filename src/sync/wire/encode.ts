//!native
/** Writes messages. One is written at a time, into one reused buffer. */

import { Shift } from "../../store";
import { isIndex } from "../../support/values";
import { Channel } from "./channel";
import { isTable, Table } from "./copy";
import { checksum, Code, Encoded, Key, Message, SideTable, Tag, Verdict } from "./format";
import { addKey, Dictionary } from "./keys";
import { Steps } from "./steps";

/** Stands in the server's copy for a value that could not be sent. Whoever had an older one keeps that. */
export const WITHHELD = {};

const USUAL_CAPACITY = 4096;
/** Room before a message's body for its length, which is known last. */
const PREFIX_ROOM = 5;
/** More than an edit's code and any value of a fixed size take. */
const SMALL = 96;

let bytes = buffer.create(0);
let capacity = 0;
let cursor = 0;

let serial = 0;
let dictionary: Dictionary | undefined;
let keys = new Array<Key>();
let side: SideTable | undefined;
let sideCount = 0;
/** The tables that the reader has: those numbered below `firstNewId`, and those written in this message. */
let firstNewId = 0;
let written: Set<Table> | undefined;
/** The number of the table that the last edit was to. */
let edited: number | undefined;

function grow(size: number): void {
	capacity = math.max(2 * (cursor + size), USUAL_CAPACITY);
	const larger = buffer.create(capacity);
	buffer.copy(larger, 0, bytes);
	bytes = larger;
}

function reserve(size: number): void {
	if (cursor + size > capacity) grow(size);
}

// These leave it to their callers to have reserved the room.

function writeByte(value: number): void {
	buffer.writeu8(bytes, cursor, value);
	cursor += 1;
}

/** Seven bits a byte, lowest first. The top bit says that more follow. */
function writeNatural(value: number): void {
	while (value >= 128) {
		writeByte((value % 128) + 128);
		value = value.idiv(128);
	}
	writeByte(value);
}

function writeSigned(value: number): void {
	writeNatural(value >= 0 ? 2 * value : -2 * value - 1);
}

function writeFloats(tag: Tag, a: number, b: number, c?: number): void {
	const at = cursor;
	buffer.writeu8(bytes, at, tag);
	buffer.writef32(bytes, at + 1, a);
	buffer.writef32(bytes, at + 5, b);
	if (c !== undefined) buffer.writef32(bytes, at + 9, c);
	cursor = at + (c === undefined ? 9 : 13);
}

function writeString(text: string): void {
	reserve(SMALL + text.size());
	writeNatural(text.size());
	buffer.writestring(bytes, cursor, text);
	cursor += text.size();
}

function writeNumber(value: number): void {
	const isWhole = value % 1 === 0 && 1 / value !== -math.huge;
	if (isWhole && value >= 0 && value < 256 - Tag.Zero) {
		writeByte(Tag.Zero + value);
	} else if (isWhole && math.abs(value) < 2 ** 49) {
		writeByte(value >= 0 ? Tag.Natural : Tag.Negative);
		writeNatural(math.abs(value));
	} else {
		buffer.writef32(bytes, cursor + 1, value);
		const isFloat = buffer.readf32(bytes, cursor + 1) === value;
		writeByte(isFloat ? Tag.Float : Tag.Double);
		if (!isFloat) buffer.writef64(bytes, cursor, value);
		cursor += isFloat ? 4 : 8;
	}
}

const UNROTATED = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];

function isSameRotation(a: ReadonlyArray<number>, b: ReadonlyArray<number>): boolean {
	for (const index of $range(4, 12)) if (a[index - 1] !== b[index - 1]) return false;
	return true;
}

function writeCFrame(value: CFrame, old: unknown): void {
	// eslint-disable-next-line roblox-ts/misleading-lua-tuple-checks -- packed on purpose; a cast would keep only the first
	const components: number[] = value.GetComponents();
	let tag = isSameRotation(components, UNROTATED) ? Tag.UnrotatedCFrame : Tag.CFrame;
	if (tag === Tag.CFrame && typeIs(old, "CFrame") && isSameRotation(components, old.GetComponents()))
		tag = Tag.MovedCFrame;
	writeFloats(tag, components[0], components[1], components[2]);
	for (const index of $range(4, tag === Tag.CFrame ? 12 : 0)) {
		buffer.writef32(bytes, cursor, components[index - 1]);
		cursor += 4;
	}
}

const ORIGIN: Omit<Steps, "tag"> = { x: 0, y: 0, z: 0 };

function writeSteps({ tag, x, y, z, turn }: Steps, old: unknown): void {
	const from = typeIs(old, "table") && (old as Steps).tag === tag ? (old as Steps) : ORIGIN;
	const hasTurned = turn !== from.turn;
	writeByte(turn !== undefined && !hasTurned ? Tag.MovedCFrameSteps : from === ORIGIN ? tag : (tag as number) + 1);
	writeSigned(x - from.x);
	if (y !== undefined) writeSigned(y - from.y!);
	if (z !== undefined) writeSigned(z - from.z!);
	if (!hasTurned) return;
	buffer.writeu32(bytes, cursor, turn! % 2 ** 32);
	cursor += 4;
	writeByte(turn!.idiv(2 ** 32));
}

// These reserve their own room.

function writeKey(key: unknown): void {
	reserve(SMALL);
	const numbered = dictionary!.keys.get(key) ?? addKey(dictionary!, key);
	if (!numbered) {
		writeByte(Code.Key);
		return writeValue(key);
	}
	writeNatural(Code.FirstNumberedKey + numbered.number);
	if (numbered.usedIn === serial) return;
	numbered.usedIn = serial;
	keys.push(numbered);
}

function writeTable(value: Table): void {
	const isKnown = value.id < firstNewId || written?.has(value);
	writeByte(isKnown ? Tag.KnownTable : Tag.NewTable);
	writeNatural(value.id);
	if (isKnown) return;
	(written ??= new Set()).add(value);

	const { entries } = value;
	let length = 0;
	for (; entries.has(length + 1) && entries.get(length + 1) !== WITHHELD; length++)
		writeValue(entries.get(length + 1));
	writeValue(undefined);
	for (const [key, entry] of entries) {
		if (isIndex(key, 1, length) || entry === WITHHELD) continue;
		writeKey(key);
		writeValue(entry);
	}
	reserve(1);
	writeByte(Code.Table);
}

/** `old` is what the reader has in its place, if that is certain. */
function writeValue(value: unknown, old?: unknown): void {
	reserve(SMALL);
	if (typeIs(value, "number")) return writeNumber(value);
	const kind = typeOf(value);
	if (kind === "Vector3") {
		const { X, Y, Z } = value as Vector3;
		writeFloats(Tag.Vector3, X, Y, Z);
	} else if (kind === "table") {
		if (isTable(value)) writeTable(value);
		else if (value === WITHHELD) writeByte(Tag.Nil);
		else writeSteps(value as Steps, old);
	} else if (kind === "string" || kind === "buffer") {
		writeByte(kind === "string" ? Tag.String : Tag.Buffer);
		writeString(kind === "string" ? (value as string) : buffer.tostring(value as buffer));
	} else if (kind === "nil" || kind === "boolean") {
		writeByte(value === undefined ? Tag.Nil : value === true ? Tag.True : Tag.False);
	} else if (kind === "CFrame") {
		writeCFrame(value as CFrame, old);
	} else if (kind === "Vector2") {
		writeFloats(Tag.Vector2, (value as Vector2).X, (value as Vector2).Y);
	} else if (kind === "Color3") {
		const { R, G, B } = value as Color3;
		writeFloats(Tag.Color3, R, G, B);
	} else {
		sideCount += 1;
		(side ??= new Map()).set(tostring(sideCount), value);
		writeByte(Tag.Side);
		writeNatural(sideCount);
	}
}

function begin(message: Message, id: number): void {
	[cursor, sideCount, side, written, edited] = [PREFIX_ROOM, 0, undefined, undefined, undefined];
	if (!keys.isEmpty()) keys = [];
	serial += 1;
	reserve(SMALL);
	writeNatural(id * Message.Kinds + message);
}

function finish(): Encoded {
	const length = cursor - PREFIX_ROOM;
	let start = PREFIX_ROOM - 1;
	for (let rest = length; rest >= 128; rest = rest.idiv(128)) start -= 1;
	cursor = start;
	writeNatural(length);

	const size = PREFIX_ROOM - start + length;
	const encoded: Encoded = { bytes: buffer.create(size), hash: checksum(bytes, PREFIX_ROOM, length), side, keys };
	buffer.copy(encoded.bytes, 0, bytes, start, size);
	if (capacity > 16 * USUAL_CAPACITY) [bytes, capacity] = [buffer.create(0), 0];
	[dictionary, keys, side, written] = [undefined, [], undefined, undefined];
	return encoded;
}

export function encodeNotice(
	message: Message.End | Message.Reset | Message.Goodbye | Message.Reply,
	shareId = 0,
): Encoded {
	begin(message, shareId);
	return finish();
}

export function encodeKey({ number, text }: Key): Encoded {
	begin(Message.Key, number);
	writeString(text);
	return finish();
}

export function encodeSnapshot(channel: Channel, name: string, value: unknown): Encoded {
	begin(Message.Snapshot, channel.id);
	[dictionary, firstNewId] = [channel.dictionary, 0];
	writeString(name);
	writeValue(channel.precision);
	writeValue(value);
	return finish();
}

/** Only a `value` that holds tables needs a channel. */
export function encodeReply(id: number, verdict: Verdict, value?: unknown, channel?: Channel): Encoded {
	begin(Message.Reply, id);
	[dictionary, firstNewId] = [channel?.dictionary, 0];
	writeByte(verdict);
	writeValue(value);
	return finish();
}

export function encodeEvent(channel: Channel, name: string, value: unknown): Encoded {
	begin(Message.Event, 0);
	[dictionary, firstNewId] = [channel.dictionary, 0];
	writeKey(name);
	writeValue(value);
	return finish();
}

/** Starts a patch, for a reader that has the tables numbered below `firstNew`. */
export function beginPatch(channel: Channel, firstNew: number): void {
	begin(Message.Patch, channel.id);
	[dictionary, firstNewId] = [channel.dictionary, firstNew];
}

function turnTo(id: number): void {
	reserve(SMALL);
	if (edited !== undefined) writeByte(Code.Table);
	writeNatural(id);
	edited = id;
}

export function writeSet(id: number, key: unknown, value: unknown, old?: unknown): void {
	if (id !== edited) turnTo(id);
	writeKey(key);
	writeValue(value, old);
}

export function writeShift(id: number, [from, count, delta]: Shift): void {
	if (id !== edited) turnTo(id);
	reserve(SMALL);
	writeByte(Code.Shift);
	writeNatural(from);
	writeNatural(count);
	writeSigned(delta);
}

/** Nil if it has no edits. */
export function finishPatch(): Encoded | undefined {
	return edited === undefined ? undefined : finish();
}
