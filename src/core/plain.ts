/** The tables that Rill looks inside. One with a metatable is somebody's object, and is taken whole. */

/** How deep plain tables may nest. */
export const DEEPEST = 100;

export function isPlain(value: unknown): value is Map<unknown, unknown> {
	return typeIs(value, "table") && getmetatable(value) === undefined;
}
