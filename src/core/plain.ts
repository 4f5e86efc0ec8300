/** The tables that Rill looks inside. One with a metatable is somebody's object, and is taken whole. */

/** How deep plain tables may nest. */
export const DEEPEST = 100;

export function isPlain(value: unknown): value is Map<unknown, unknown> {
	return typeIs(value, "table") && getmetatable(value) === undefined;
}

/** Whether `key` is a whole number from `first` to `last`. */
export function isIndex(key: unknown, first: number, last: number): key is number {
	return typeIs(key, "number") && key >= first && key <= last && key % 1 === 0;
}
