/** The constants and shapes of the wire format, which docs/wire.md describes. Any change needs a new `VERSION`. */

export const VERSION = 3;

/** Asks for a snapshot. It is the same in every version, so that a mismatch can be reported. */
export const ANNOUNCEMENT = "rill";
/** Says that an announcement has had no answer yet. */
export const REMINDER = "rill?";

/** The version, the sequence number and the checksum. */
export const HEADER_SIZE = 6;

export const enum Message {
	Patch,
	Snapshot,
	End,
	/** Gives a key its number. */
	Key,
	/** Every share ends, except those that have a snapshot later in this packet. */
	Reset,
	/** Every share ends, and so does the server. */
	Goodbye,
	/** Its id is the request's. With the id 0 it answers a reminder: the snapshot has been sent. */
	Reply,
	Event,
	/** A message starts with its id times this, plus its kind. */
	Kinds = 8,
}

/** What became of a request. */
export const enum Verdict {
	Done,
	Refused,
	Invalid,
	Limited,
	Unknown,
	Failed,
}

/** The same, as users know it. */
export const VERDICTS = ["done", "refused", "invalid", "limited", "unknown", "failed"] as const;

/** What starts an edit, or an entry of a new table. */
export const enum Code {
	/** In a patch, the edits that follow are to another table. In a new table, its end. */
	Table,
	Shift,
	/** A key that is written as a value. */
	Key,
	FirstNumberedKey,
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
	UnrotatedCFrame,
	/** Its rotation is that of the value that it replaces. */
	MovedCFrame,
	Float,

	// In steps of the share's precision. The tag after each counts them from the value that it replaces.
	NumberSteps = 18,
	Vector2Steps = 20,
	Vector3Steps = 22,
	CFrameSteps = 24,
	MovedCFrameSteps = 26,

	/** From here on, a tag is a small whole number. */
	Zero = 64,
}

export const enum Limit {
	/** A store's hundred levels, and as many again for an object that it holds as a leaf. */
	Depth = 204,
	/** The most entries that one shift may move or pass over. */
	Shift = 1048576,
	/** How many keys have numbers at one time. */
	Keys = 512,
	/** The highest id of a request. */
	Request = 4294967295,
	/** How many events or requests wait for someone to take them. */
	Waiting = 256,
}

/** Keyed by strings, because the engine cuts an array short at an Instance that the client cannot see. */
export type SideTable = Map<string, unknown>;

/** A string key that has a number. */
export interface Key {
	readonly text: string;
	readonly number: number;
	/** The last message that used it. */
	usedIn: number;
	definition?: Encoded;
}

/** A finished message. It is encoded once, however many players get it. */
export interface Encoded {
	readonly bytes: buffer;
	readonly hash: number;
	readonly side: SideTable | undefined;
	/** The numbered keys that its reader must know. */
	readonly keys: ReadonlyArray<Key>;
}

/** The types that a remote turns into nil. */
export const UNSENDABLE = new Set<string>([
	"function",
	"thread",
	"userdata",
	"CatalogSearchParams",
	"DockWidgetPluginGuiInfo",
	"Enum",
	"Enums",
	"FloatCurveKey",
	"OverlapParams",
	"PathWaypoint",
	"Random",
	"RaycastParams",
	"RaycastResult",
	"RBXScriptConnection",
	"RBXScriptSignal",
	"RotationCurveKey",
	"Secret",
	"SharedTable",
	"TweenInfo",
]);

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

/** A packet's checksum takes in that of each message, so that a message is hashed once for all players. */
export function combine(hash: number, messageHash: number): number {
	return (hash * MULTIPLIER + messageHash) % MODULUS;
}
