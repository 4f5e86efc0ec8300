import { expectFunction } from "../support/errors";
import { currentOwner } from "../graph/now";
import { createRoot } from "../graph/owners";
import { populate } from "../graph/run";
import { capture, Captured, spread } from "../support/varargs";
import { disposerOf } from "./internal/disposer";
import { Disposer } from "./types";

type Results<T> = [T] extends [LuaTuple<infer Values>] ? Values : [T];

/**
 * Runs `fn` under a new owner, which lives until it is disposed. Returns its disposer and what `fn` returned.
 *
 * @example
 * const [leave] = root(() => {
 * 	effect(() => print(health()));
 * });
 */
export function root<T>(fn: (dispose: Disposer) => T): LuaTuple<[Disposer, ...Results<T>]>;
export function root(fn: (dispose: Disposer) => unknown): LuaTuple<[Disposer, ...unknown[]]> {
	if (!typeIs(fn, "function")) expectFunction("root", "fn", fn);
	const node = createRoot(currentOwner());
	const dispose = disposerOf(node);
	const results = populate(node, undefined, capture, fn, dispose) as Captured;
	return $tuple(dispose, spread(results));
}
