/** Reads the values in a message. Anything that does not add up throws a short reason. */

import { setEntry, Table } from "./copy";
import { Code, isKey, Limit, SideTable, Tag } from "./format";
import { fromSteps, matrixOf, toSteps } from "./steps";

/** A place in a packet, or in one of its messages. */
export interface Reader {
	readonly bytes: buffer;
	cursor: number;
	readonly limit: number;
	readonly side?: SideTable;
}

/** What reading values into one share needs. */
export interface Decoding {
	readonly precision: number | undefined;
	readonly keys: ReadonlyMap<number, string>;
	readonly tables: ReadonlyMap<number, Table>;
	readonly orphans: Table[];
	readonly createTable: (id: number) => Table;
	/** Gathers the tables that are given a new place, for the caller to check that they make no cycle. */
	readonly links: Table[];
}

export function check(condition: boolean, reason: string): void {
	if (!condition) error(reason, 0);
}

/** Passes over `size` bytes, and returns where they start. */
export function take(reader: Reader, size: number): number {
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

export function readSigned(reader: Reader): number {
	const value = readNatural(reader);
	return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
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

export function readKnownTable(reader: Reader, decoding: Decoding): Table {
	return decoding.tables.get(readNatural(reader)) ?? error("it names an unknown table", 0);
}

/** Reads the key that `code` starts. */
export function readKey(reader: Reader, code: number, decoding: Decoding): unknown {
	if (code !== Code.Key)
		return decoding.keys.get(code - Code.FirstNumberedKey) ?? error("it names an unknown key", 0);
	const key = readValue(reader, decoding, undefined, Limit.Depth);
	check(isKey(key), "a key is of the wrong type");
	return key;
}

function readTable(reader: Reader, decoding: Decoding, depth: number): Table {
	const id = readNatural(reader);
	check(depth < Limit.Depth && id !== 0, "a table is misplaced");
	const created = decoding.createTable(id);

	// An element can read as nil, if it is an Instance that this client cannot see, so the end is told by its tag.
	for (let index = 1, tag = readByte(reader); tag !== Tag.Nil; index++, tag = readByte(reader)) {
		setEntry(decoding.orphans, created, index, readTagged(reader, tag, decoding, undefined, depth + 1));
	}
	for (let code = readNatural(reader); code !== Code.Table; code = readNatural(reader)) {
		const key = readKey(reader, code, decoding);
		setEntry(decoding.orphans, created, key, readValue(reader, decoding, undefined, depth + 1));
	}
	return created;
}

function readSide(reader: Reader): unknown {
	const index = readNatural(reader);
	const value = reader.side?.get(tostring(index));
	check(value === undefined || typeIs(value, "userdata") || typeIs(value, "vector"), "its side table is wrong");
	return value;
}

/** `replaced` is the value that gives the rotation, if `components` has none. */
function cframeOf(components: number[], replaced?: unknown): CFrame {
	if (replaced !== undefined) (replaced as CFrame).GetComponents().move(3, 11, 3, components);
	return new CFrame(...(components as [number, number, number]));
}

function expectOld(old: unknown, kind: keyof CheckableTypes): unknown {
	return typeOf(old) === kind ? old : error("it changes a value that is not there", 0);
}

function readSteps(reader: Reader, tag: number, { precision }: Decoding, old: unknown): unknown {
	if (precision === undefined) error("it has steps but no precision", 0);
	const isRelative = tag % 2 === 1 || tag === Tag.MovedCFrameSteps;
	const step = (from: number): number => fromSteps(toSteps(from, precision) + readSigned(reader), precision);
	if (tag < Tag.Vector2Steps) return step(isRelative ? (expectOld(old, "number") as number) : 0);

	const kind = tag < Tag.Vector3Steps ? "Vector2" : tag < Tag.CFrameSteps ? "Vector3" : "CFrame";
	const from = isRelative ? (expectOld(old, kind) as Vector3) : { X: 0, Y: 0, Z: 0 };
	const point = [step(from.X), step(from.Y)];
	if (kind === "Vector2") return new Vector2(point[0], point[1]);
	point.push(step(from.Z));
	if (kind === "Vector3") return new Vector3(point[0], point[1], point[2]);
	if (tag === Tag.MovedCFrameSteps) return cframeOf(point, old);
	const at = take(reader, 5);
	const turn = buffer.readu32(reader.bytes, at) + buffer.readu8(reader.bytes, at + 4) * 2 ** 32;
	return cframeOf(matrixOf(turn).move(0, 8, 3, point));
}

function readTagged(reader: Reader, tag: number, decoding: Decoding, old: unknown, depth: number): unknown {
	if (tag >= Tag.Zero) return tag - Tag.Zero;
	if (tag >= Tag.NumberSteps && tag <= Tag.MovedCFrameSteps) return readSteps(reader, tag, decoding, old);
	if (tag === Tag.Natural) return readNatural(reader);
	if (tag === Tag.String) return readString(reader);
	if (tag === Tag.Vector3) return new Vector3(...(readFloats(reader, 3) as [number]));
	if (tag === Tag.Float) return buffer.readf32(reader.bytes, take(reader, 4));
	if (tag === Tag.Double) return buffer.readf64(reader.bytes, take(reader, 8));
	if (tag === Tag.Negative) return -readNatural(reader);
	if (tag === Tag.True || tag === Tag.False) return tag === Tag.True;
	if (tag === Tag.Nil) return undefined;
	if (tag === Tag.NewTable) return readTable(reader, decoding, depth);
	if (tag === Tag.KnownTable) {
		const known = readKnownTable(reader, decoding);
		check(known.id !== 0, "a table is misplaced");
		decoding.links.push(known);
		return known;
	}
	if (tag === Tag.Buffer) return buffer.fromstring(readString(reader));
	if (tag === Tag.Side) return readSide(reader);
	if (tag === Tag.Vector2) return new Vector2(...(readFloats(reader, 2) as [number]));
	if (tag === Tag.Color3) return new Color3(...(readFloats(reader, 3) as [number]));
	if (tag === Tag.CFrame) return cframeOf(readFloats(reader, 12));
	if (tag === Tag.UnrotatedCFrame) return cframeOf(readFloats(reader, 3));
	if (tag === Tag.MovedCFrame) return cframeOf(readFloats(reader, 3), expectOld(old, "CFrame"));
	error("a value has an unknown tag", 0);
}

/** `old` is the value that it replaces. */
export function readValue(reader: Reader, decoding: Decoding, old?: unknown, depth = 0): unknown {
	return readTagged(reader, readByte(reader), decoding, old, depth);
}
