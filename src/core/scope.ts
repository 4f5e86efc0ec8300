import { createEffect } from "../graph/create";
import { currentOwner } from "../graph/now";
import { addCleanup, createScope } from "../graph/owners";
import { populate } from "../graph/run";
import { packed } from "../support/varargs";
import { disposerOf, isDisposer } from "./internal/disposer";
import { Disposer, EffectCallback } from "./types";

/**
 * Makes an effect of each function, and returns one disposer for them all. A `Disposer` from Rill among the
 * arguments is adopted instead of run, and other values are skipped.
 *
 * @example
 * const stop = scope(showHealth, showStamina, effect(playMusic));
 */
export const scope: (...parts: Array<EffectCallback | object | boolean | undefined>) => Disposer = packed((parts) => {
	const group = createScope(currentOwner());
	const callbacks = new Array<EffectCallback>();
	for (const index of $range(1, parts.n)) {
		const part = parts[index];
		if (!typeIs(part, "function")) continue;
		if (isDisposer(part)) addCleanup(group, part);
		else callbacks.push(part);
	}
	populate(group, undefined, () => callbacks.forEach((callback) => createEffect(callback, group)));
	return disposerOf(group);
});
