import { expectFunction } from "../support/errors";
import { runBatch } from "../graph/run";
import { capture, spread } from "../support/varargs";

/**
 * Runs `fn` and returns its result. Its writes apply at once, but effects run only when the outermost batch ends.
 *
 * @example
 * batch(() => {
 * 	gold(gold() - price);
 * 	swords(swords() + 1);
 * });
 */
export function batch<T>(fn: () => T): T {
	if (!typeIs(fn, "function")) expectFunction("batch", "fn", fn);
	return spread(runBatch(capture, fn)) as T;
}
