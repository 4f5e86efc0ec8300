import { expectFunction } from "../errors";
import { Equals, extrasOf, Node } from "../graph/node";
import { currentOwner } from "../graph/now";
import { NO_RESULT } from "../graph/revision";
import { createComputed } from "../graph/run";
import { wrapReadable } from "./handle";
import { Readable } from "./types";

/** Gives a computed that has not run yet its own idea of an equal result. */
export function withEquals(node: Node, equals: Equals): Node {
	const extras = extrasOf(node);
	extras.equals = equals;
	extras.token = NO_RESULT;
	return node;
}

/** A computed whose every run counts as a change, since `fn` may return a table that was edited in place. */
export function createAlwaysNew(fn: () => unknown, owner: Node): Node {
	return withEquals(createComputed(fn, owner), () => false);
}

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
