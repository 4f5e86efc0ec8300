import { Limit } from "./format";
import { Dictionary } from "./keys";

/** What the messages of one share have in common. */
export interface Channel {
	readonly id: number;
	readonly precision: number | undefined;
	readonly dictionary: Dictionary;
	/** The number of the next new table. */
	nextId: number;
}

/** For a value that is sent once, and never patched. */
export function createLoneChannel(dictionary: Dictionary): Channel {
	return { id: 0, precision: undefined, dictionary, nextId: 1 };
}

/** The same channel with a dictionary that takes no new key, for messages that must not change anyone else's. */
export function unobtrusive(channel: Channel): Channel {
	return { ...channel, dictionary: { keys: channel.dictionary.keys, size: Limit.Keys, misses: 0 } };
}
