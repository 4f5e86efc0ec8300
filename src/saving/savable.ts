/**
 * What a DataStore gives back as it was given: booleans, finite numbers, UTF-8 strings, buffers, arrays without holes,
 * and tables whose keys are all UTF-8 strings.
 */

import { Raw } from "../store";
import { describe } from "../support/describe";
import { DEEPEST, isIndex, isPlain, lastIndexOf } from "../support/values";

/** Why something cannot be saved, and the way out. */
export type Flaw = readonly [cause: string, advice: string];

/** A flaw, and the keys that lead to it. */
export interface Finding {
	readonly keys: defined[];
	readonly flaw: Flaw;
}

export const MIXED: Flaw = [
	"it would have both number and string keys",
	'Keep an array and a map apart. In a path, digits mean an index of an empty table: for a string, write ["slots", "1"].',
];
export const HOLE: Flaw = [
	"its number keys would not run from 1 without a hole",
	"Take an element out with remove, and key a map by strings, such as tostring(userId) or an enum of strings.",
];
const BAD_TEXT = "Cut text by utf8.offset, and keep bytes in a buffer.";
const ENDLESS: Flaw = ["it contains itself, or is more than 100 tables deep", "Refer to it by an id."];

/** The flaw of anything but a plain table. */
export function flawOfLeaf(value: unknown): Flaw | undefined {
	if (typeIs(value, "number")) {
		if (value - value === 0) return undefined;
		return [value === value ? "it is infinite" : "it is NaN", "Look for a division by zero, or save a limit."];
	}
	if (typeIs(value, "string"))
		return utf8.len(value)[0] === undefined ? ["it is not valid UTF-8", BAD_TEXT] : undefined;
	if (value === undefined || typeIs(value, "boolean") || typeIs(value, "buffer")) return undefined;
	const what = typeIs(value, "table") ? "an object with a metatable" : describe(value);
	return [`it is ${what}`, "Save numbers, strings and plain tables that stand for it."];
}

/** The flaw that a key gives its table, whatever the other keys are. */
export function flawOfKey(key: unknown): Flaw | undefined {
	if (typeIs(key, "number")) return undefined;
	if (!typeIs(key, "string")) return [`it would have ${describe(key)} as a key`, "Key it by strings."];
	return utf8.len(key)[0] === undefined ? ["it would have a key that is not valid UTF-8", BAD_TEXT] : undefined;
}

function flawOfKeys(contents: Raw): Flaw | undefined {
	let [numbers, strings] = [0, 0];
	for (const [key] of contents) {
		const flaw = flawOfKey(key);
		if (flaw) return flaw;
		if (typeIs(key, "number")) numbers += 1;
		else strings += 1;
	}
	if (numbers > 0 && strings > 0) return MIXED;
	for (const index of $range(1, numbers)) if (!contents.has(index)) return HOLE;
	return undefined;
}

/** The first flaw in or under a value. A table that is in several places is looked at once. */
export function findFlaw(value: unknown, seen?: Map<Raw, "open" | "done">): Finding | undefined {
	if (!isPlain(value)) {
		const flaw = flawOfLeaf(value);
		return flaw && { keys: [], flaw };
	}
	seen ??= new Map();
	if (seen.get(value) === "done") return undefined;
	const flaw = seen.has(value) ? ENDLESS : flawOfKeys(value);
	if (flaw) return { keys: [], flaw };
	seen.set(value, "open");
	for (const [key, entry] of value) {
		const finding = findFlaw(entry, seen);
		finding?.keys.unshift(key as defined);
		if (finding) return finding;
	}
	seen.set(value, "done");
	return undefined;
}

/** With more holes than this, number keys are taken for names, as UserIds are. */
const MOST_HOLES = 1024;

/** Closes up an array's holes, or else makes strings of the number keys. */
function mendKeys(contents: Raw): Raw {
	const entries = new Array<defined>();
	const named: Raw = new Map();
	const last = lastIndexOf(contents);
	let isArray = last <= contents.size() + MOST_HOLES;
	for (const [key, entry] of contents) {
		isArray &&= isIndex(key, 1, last);
		if (!flawOfKey(key)) named.set(tostring(key), contents.get(tostring(key)) ?? entry);
	}
	if (!isArray) return named;
	for (const index of $range(1, last)) if (contents.has(index)) entries.push(contents.get(index) as defined);
	return entries as unknown as Raw;
}

/**
 * A copy that shares no table or buffer with `data`, and that can be saved. What came in by no guarded write may have
 * flaws, and one of those must not cost the player all the rest: it is left out or rearranged, and the first is returned.
 */
export function copySavable(data: Raw): LuaTuple<[Raw, Finding | undefined]> {
	const trail = new Array<defined>();
	const open = new Set<Raw>();
	let first: Finding | undefined;
	const note = (flaw: Flaw): undefined => {
		first ??= { keys: [...trail], flaw };
		return undefined;
	};

	const copyValue = (value: unknown): unknown => {
		if (typeIs(value, "buffer")) return buffer.fromstring(buffer.tostring(value));
		if (!isPlain(value)) {
			const flaw = flawOfLeaf(value);
			return flaw ? note(flaw) : value;
		}
		if (open.has(value) || trail.size() > DEEPEST) return note(ENDLESS);
		const copy = table.clone(value);
		open.add(value);
		for (const [key, entry] of value) {
			trail.push(key as defined);
			copy.set(key, copyValue(entry));
			trail.pop();
		}
		open.delete(value);
		const flaw = flawOfKeys(copy);
		if (flaw) note(flaw);
		return flaw ? mendKeys(copy) : copy;
	};
	const copy = copyValue(data) as Raw;
	return $tuple(copy, first);
}
