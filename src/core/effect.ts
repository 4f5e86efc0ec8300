import { expectFunction } from "../support/errors";
import { Kind } from "../graph/node";
import { currentOwner } from "../graph/now";
import { createOwned } from "../graph/owners";
import { launch } from "../graph/run";
import { disposerOf } from "./internal/disposer";
import { Disposer, EffectCallback } from "./types";

/**
 * Runs `fn` now, and again after each change to what its last run read. It ends with its owner, or by its disposer.
 * To undo a run's work, call `cleanup` inside it: what `fn` returns is ignored.
 *
 * @example
 * effect(() => print(`health: ${health()}`));
 */
export function effect<T = unknown>(fn: EffectCallback<T>): Disposer {
	if (!typeIs(fn, "function")) expectFunction("effect", "fn", fn);
	return disposerOf(launch(createOwned(Kind.Effect, fn as EffectCallback, currentOwner())));
}
