/** The numbers that a server gives to string keys. A player is told one only with a message that uses it. */

import { Key, Limit } from "./format";

export interface Dictionary {
	readonly keys: Map<unknown, Key>;
	size: number;
	/** How many keys have been spelled out because it was full. */
	misses: number;
}

export function createDictionary(): Dictionary {
	return { keys: new Map(), size: 0, misses: 0 };
}

/** Nil if the key is not a string, or the dictionary is full. */
export function addKey(dictionary: Dictionary, text: unknown): Key | undefined {
	if (!typeIs(text, "string")) return undefined;
	if (dictionary.size === Limit.Keys) {
		dictionary.misses += 1;
		return undefined;
	}
	const key: Key = { text, number: dictionary.size++, usedIn: 0 };
	dictionary.keys.set(text, key);
	return key;
}

/** Ids that come and go fill a dictionary, so one that keeps missing starts again. Call it between messages. */
export function renew(dictionary: Dictionary): void {
	if (dictionary.misses < Limit.Keys) return;
	dictionary.keys.clear();
	[dictionary.size, dictionary.misses] = [0, 0];
}
