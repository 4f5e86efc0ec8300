/** Values as short text. It calls none of the user's metamethods, so it tracks nothing, runs nothing and cannot throw. */

import { isPlain } from "./values";

/** How one of Rill's objects is shown. Its metatable gives this under `portray`. */
export interface Portrait {
	readonly title?: string;
	readonly value: unknown;
	readonly remark?: string;
}

/** In a portrait, leaves only the remark. */
export const NO_VALUE = {};

const LONGEST_TEXT = 60;
const LONGEST_WHOLE = 300;
const MOST_ENTRIES = 8;
const PRINTED_LEVELS = 3;

export function shorten(text: string, longest = LONGEST_TEXT * 2): string {
	if (text.size() <= longest) return text;
	let last = longest;
	// Not in the middle of a character.
	while (last > longest - 3 && text.byte(last + 1)[0].idiv(64) === 2) last -= 1;
	return `${text.sub(1, last)}...`;
}

const ESCAPES: Readonly<Record<string, string>> = { ['"']: '\\"', ["\\"]: "\\\\", ["\n"]: "\\n" };

function quote(text: string): string {
	return `"${shorten(text, LONGEST_TEXT).gsub('[%c"\\]', (letter) => ESCAPES[letter] ?? `\\${letter.byte()[0]}`)[0]}"`;
}

function printEntries(contents: Map<unknown, unknown>, depth: number): string {
	if (contents.isEmpty()) return "{}";
	if (depth >= PRINTED_LEVELS) return "{ ... }";
	const [elements, fields] = [new Array<string>(), new Array<string>()];
	let isCut = false;
	for (const [key, value] of pairs(contents)) {
		isCut = elements.size() + fields.size() === MOST_ENTRIES;
		if (isCut) break;
		const isName =
			typeIs(key, "string") && key.size() <= LONGEST_TEXT && key.match("^[%a_][%w_]*$")[0] !== undefined;
		if (key === elements.size() + 1) elements.push(printAt(value, depth + 1));
		else fields.push(`${isName ? key : `[${printAt(key, PRINTED_LEVELS)}]`} = ${printAt(value, depth + 1)}`);
	}
	return `{ ${[...elements, ...fields.sort()].join(", ")}${isCut ? ", ..." : ""} }`;
}

/** Only Rill's objects have one. */
export function portrayerOf(object: object): ((object: unknown) => Portrait) | undefined {
	const meta = getmetatable(object);
	const portray = typeIs(meta, "table") ? rawget(meta, "portray") : undefined;
	return typeIs(portray, "function") ? portray : undefined;
}

function printAt(value: unknown, depth: number): string {
	if (typeIs(value, "string")) return quote(value);
	const kind = typeOf(value);
	if (kind !== "table" && kind !== "userdata") {
		const text =
			kind === "function" || kind === "thread" || kind === "buffer"
				? kind
				: shorten(tostring(value), LONGEST_TEXT);
		return typeIs(value, "userdata") || typeIs(value, "vector") ? `${kind}(${text})` : text;
	}
	if (isPlain(value)) return printEntries(value, depth);
	const portray = portrayerOf(value as object);
	if (!portray) return kind === "table" ? "object" : kind;
	return depth > PRINTED_LEVELS ? "..." : printPortrait(portray(value), depth);
}

function printPortrait({ title, value, remark }: Portrait, depth: number): string {
	const parts = value === NO_VALUE ? [] : [printAt(value, isPlain(value) ? depth : depth + 1)];
	if (remark !== undefined) parts.push(remark);
	return title === undefined ? parts.join(", ") : `${shorten(title)}(${parts.join(", ")})`;
}

/** This is also the `__tostring` of Rill's objects. */
export function printValue(value: unknown): string {
	return shorten(printAt(value, 0), LONGEST_WHOLE);
}
