/** What a session needs of a saving library. The library locks, retries and decides when to save. */

import { Raw } from "../store";

/** For how many seconds a player waits for a key. It is ProfileStore's own limit. */
export const LONGEST_WAIT = 120;

/** A key that this server holds. */
export interface Lock {
	/** What was stored. It is the library's, and may be frozen. */
	readonly stored: Raw;
	/** Gives the library what to save from now on. */
	readonly put: (stored: Raw) => void;
	/**
	 * Saves now, calling `beforeSave` before it returns. Its result tells whether that, or later data, is in the DataStore,
	 * and gives nothing until that is known.
	 */
	readonly save: () => () => boolean | undefined;
	/** Saves for the last time and lets go, unless the library is doing so already. */
	readonly release: () => void;
}

/** What a lock tells its session. None of these throws or yields. */
export interface Holder {
	readonly userId: number;
	readonly isPresent: () => boolean;
	/** The library is about to save, so this is the time to `put`. */
	readonly beforeSave: () => void;
	/** The library is letting go. What is `put` before this returns is in its last save, if it can still make one. */
	readonly beforeEnd: (reason: "shutdown" | "taken") => void;
	/** The library has nothing more to write, so the key can be locked again. */
	readonly afterEnd: () => void;
	readonly onUnsaved: (cause: unknown) => void;
}

export interface Adapter {
	/** The same for any two adapters whose keys are the same keys. */
	readonly name: string;
	/** Whether a new key is sure to start as what the adapter was given, and not as the library's own default. */
	readonly setsDefault: boolean;
	/** The game's own test of its data, if it gave the library one. */
	readonly validate?: (data: Raw) => LuaTuple<[unknown, unknown]>;
	/** Yields, and throws if it fails. Gives nothing if the player has left, or the server is shutting down. */
	readonly lock: (key: string, holder: Holder) => Lock | undefined;
}

/** Stands in for a library's object with some fields of its own, so that the game's other uses of it see no change. */
export function withFields<T extends object>(original: T, fields: Partial<T>): T {
	return setmetatable(fields, { __index: original as never }) as T;
}
