import { expectFunction } from "../support/errors";
import { createComputed, withEquals } from "../graph/create";
import { Equals } from "../graph/node";
import { currentOwner } from "../graph/now";
import { wrapReadable } from "./internal/handle";
import { Readable } from "./types";

/**
 * Makes a cached value that follows whatever `fn` reads. `fn` runs only when the value is needed, and must not write.
 *
 * @param equals Says when a new result is the same as the old one, so that its readers need not run.
 * @example
 * const alive = computed(() => health() > 0);
 */
export function computed<T>(fn: () => T, equals?: (old: T, value: T) => boolean): Readable<T> {
	if (!typeIs(fn, "function")) expectFunction("computed", "fn", fn);
	if (equals !== undefined) expectFunction("computed", "equals", equals);
	const node = createComputed(fn, currentOwner());
	return wrapReadable(equals ? withEquals(node, equals as Equals) : node);
}
