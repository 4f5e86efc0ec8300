/** The constants of the wire format, which docs/replication.md describes. Any change needs a new `VERSION`. */

export const VERSION = 1;

/** All that a client ever sends. It is the same in every version, so that a mismatch can be reported. */
export const ANNOUNCEMENT = "rill";

export const enum Message {
	/** Every share ends, except those that have a snapshot later in this packet. */
	Reset,
	Snapshot,
	Patch,
	End,
}

export const enum Edit {
	Set,
	Shift,
}

export const enum Tag {
	Nil,
	False,
	True,
	Natural,
	Negative,
	Double,
	String,
	Buffer,
	NewTable,
	KnownTable,
	/** A value in the side table, which the engine carries. */
	Side,
	Vector2,
	Vector3,
	Color3,
	CFrame,
}

export const enum Limit {
	/** A store's hundred levels, and as many again for an object that it holds as a leaf. */
	Depth = 204,
	/** The most entries that one shift may move or pass over. */
	Shift = 1048576,
}

/** Keyed by strings, because the engine cuts an array short at an Instance that the client cannot see. */
export type SideTable = Map<string, unknown>;

export function isKey(key: unknown): boolean {
	return typeIs(key, "string") || typeIs(key, "boolean") || (typeIs(key, "number") && key === key);
}

const MODULUS = 4294967291;
const MULTIPLIER = 65599;

/** A polynomial hash, taken four bytes at a time. Every step is exact in a double. */
export function checksum(bytes: buffer, start: number, length: number): number {
	const tail = start + length - (length % 4);
	let hash = length;
	for (const offset of $range(start, tail - 1, 4))
		hash = (hash * MULTIPLIER + buffer.readu32(bytes, offset)) % MODULUS;
	for (const offset of $range(tail, start + length - 1))
		hash = (hash * MULTIPLIER + buffer.readu8(bytes, offset)) % MODULUS;
	return hash;
}
