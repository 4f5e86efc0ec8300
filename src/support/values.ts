/** Questions about the values that users hand in. */

/** How deep plain tables may nest. */
export const DEEPEST = 100;

/** Rill looks inside a plain table. One with a metatable is somebody's object, and is taken whole. */
export function isPlain(value: unknown): value is Map<unknown, unknown> {
	return typeIs(value, "table") && getmetatable(value) === undefined;
}

/** Whether `key` is a whole number from `first` to `last`. */
export function isIndex(key: unknown, first: number, last: number): key is number {
	return typeIs(key, "number") && key >= first && key <= last && key % 1 === 0;
}

function memberOf(object: unknown, name: string): unknown {
	return (object as Record<string, unknown>)[name];
}

/** A foreign value's method, if it has one. The call is protected, as strict objects throw on an unknown member. */
export function methodOf(object: unknown, name: string): Callback | undefined {
	const [ok, member] = pcall(memberOf, object, name);
	return ok && typeIs(member, "function") ? member : undefined;
}

/** How many elements at the start of two lists are the same, and how many more at the end. */
export function commonEnds(old: ReadonlyArray<defined>, list: ReadonlyArray<defined>): LuaTuple<[number, number]> {
	const [before, after] = [old.size(), list.size()];
	const shorter = math.min(before, after);
	// Unlike ==, rawequal does not fetch each object to look for a metamethod.
	let head = shorter;
	for (const index of $range(1, shorter)) {
		if (rawequal(old[index - 1], list[index - 1])) continue;
		head = index - 1;
		break;
	}
	for (const tail of $range(0, shorter - head - 1)) {
		if (!rawequal(old[before - tail - 1], list[after - tail - 1])) return $tuple(head, tail);
	}
	return $tuple(head, shorter - head);
}

export function isDigits(key: unknown): key is string {
	return typeIs(key, "string") && key.match("^%d+$")[0] !== undefined;
}

/** The highest number key of a table. Unlike `#`, a hole cannot hide it. */
export const lastIndexOf = (table as unknown as { readonly maxn: (list: object) => number }).maxn;

const [NIL, NOT_A_NUMBER] = [{}, {}];

/** Any value as a table's key. Nil and NaN cannot be one, so each has a stand-in. */
export function asKey(value: unknown): unknown {
	return value === undefined ? NIL : value === value ? value : NOT_A_NUMBER;
}
