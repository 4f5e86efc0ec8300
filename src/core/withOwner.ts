import { expectFunction } from "../support/errors";
import { Kind, Node, Slot } from "../graph/node";
import { currentOwner } from "../graph/now";
import { createScope, hasEnded } from "../graph/owners";
import { runYielding } from "../graph/run";
import { packed, spread } from "../support/varargs";

/** Binds `fn` to an owner that can end. */
export function bindToOwner(owner: Node | undefined, fn: Callback): Callback {
	return packed((args) => {
		if (hasEnded(owner)) return;
		return spread(runYielding(owner, () => fn(spread(args))));
	});
}

/**
 * Returns a function that runs `fn` under the owner that is current now, for event handlers and threads. `fn` is
 * untracked and may yield. Once that owner is disposed, the function does nothing. An `async` function runs on another
 * thread, which has no owner, so wait with `promise.expect()` in a plain one.
 *
 * @example
 * Players.PlayerAdded.Connect(withOwner((player) => effect(() => greet(player, motd()))));
 */
export function withOwner<A extends unknown[], R>(fn: (...args: A) => R): (...args: A) => R | undefined {
	expectFunction("withOwner", "fn", fn);
	const owner = currentOwner();
	// A computed never ends, but its children do.
	return bindToOwner(owner && owner[Slot.Kind] === Kind.Computed ? createScope(owner) : owner, fn);
}
