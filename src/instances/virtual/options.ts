import { read } from "../../core/read";
import { isSource } from "../../core/internal/handle";
import { Derivable } from "../../core/types";
import { expectFunction, fail, messages } from "../../support/errors";
import { isIndex, isPlain } from "../../support/values";
import { Cell } from "./layout";
import { Axis, otherAxis } from "./viewport";

/** How a `virtualList` places and matches its rows. Lengths are offsets. */
export interface VirtualListOptions<T> {
	/** A row's height, or with a Vector2 a grid's cell, of which there are as many to a line as fit. */
	readonly size: Derivable<number | Vector2>;
	/** The space between cells. By default 0. */
	readonly gap?: Derivable<number | Vector2>;
	/** How many lines are built beyond each edge of the view. By default 2. */
	readonly overscan?: number;
	/** What a row is matched by, as for `each`. By default the element itself. */
	readonly key?: (item: T) => unknown;
	/** The way that it scrolls. By default "Y". */
	readonly direction?: "X" | "Y";
}

const NAMES = new Set<unknown>(["size", "gap", "overscan", "key", "direction"]);

function refuse(name: string, expected: string, value: unknown): never {
	fail(messages.badArgument("virtualList", name, expected, value));
}

/** A finite length along an axis, and the one across it if `value` has two. */
function lengthsOf(name: string, value: unknown, axis: Axis): LuaTuple<[number, number | undefined]> {
	const isPair = typeIs(value, "Vector2");
	const [along, across] = isPair ? [value[axis], value[otherAxis(axis)]] : [value, undefined];
	const isFinite = typeIs(along, "number") && math.abs(along + (across ?? 0)) < math.huge;
	if (!isFinite) refuse(`options.${name}`, "a finite number or Vector2", value);
	return $tuple(along, across);
}

/** Tracked. Gives nothing while a `Source` gives no room, as one that follows an `AbsoluteSize` does at first. */
export function readCell(options: VirtualListOptions<never>): Cell | undefined {
	const axis = options.direction ?? "Y";
	const [size, gap] = [read(options.size), read(options.gap ?? 0)];
	const [along, across] = lengthsOf("size", size, axis);
	const [gapAlong, gapAcross = gapAlong] = lengthsOf("gap", gap, axis);
	if (gapAlong < 0 || gapAcross < 0) refuse("options.gap", "0 or more", gap);
	if (along >= 1 && (across ?? 1) >= 1) return { along, across, gapAlong, gapAcross };
	return isSource(options.size) ? undefined : refuse("options.size", "1 or more, in offsets", size);
}

export function checkOptions(options: VirtualListOptions<never>): void {
	const given: unknown = options;
	if (!isPlain(given)) refuse("options", "a table with a size", options);
	for (const [name] of given)
		if (!NAMES.has(name)) refuse("an option's name", "size, gap, overscan, key or direction", name);
	const { overscan = 0, key, direction = "Y" } = options;
	if (!isIndex(overscan, 0, math.huge)) refuse("options.overscan", "a whole number, 0 or more", overscan);
	if (key !== undefined) expectFunction("virtualList", "options.key", key);
	if (direction !== "X" && direction !== "Y") refuse("options.direction", '"X" or "Y"', direction);
}
