import { Slot } from "../graph/node";
import { readUntracked } from "../graph/read";
import { untrack } from "../graph/run";
import { isReadable, nodeOf } from "./internal/handle";
import { Derivable } from "./types";

/**
 * Reads a `Source` without tracking it, or with tracking if `track` is true. Any other value is returned as it is.
 *
 * @example
 * effect(() => print(score(), peek(clock)));
 */
export function peek<T>(source: () => T, track?: boolean): T;
/** Reads a `Derivable`: a `Source` is called, untracked unless `track` is true, and a value is returned as it is. */
export function peek<T>(value: Derivable<T>, track?: boolean): T;
export function peek(value: unknown, track?: boolean): unknown {
	if (typeIs(value, "function")) return track ? value() : untrack(value);
	if (!isReadable(value)) return value;
	if (track) return value();
	// An on-demand source is asked afresh, because its node may be waiting for a deferred signal.
	const node = nodeOf(value);
	return node[Slot.Extras]?.hooks ? untrack(value) : readUntracked(node);
}
