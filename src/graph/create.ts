/** Makes the nodes that run a callback. */

import { createNode, Equals, extrasOf, Kind, Node, Slot, Status } from "./node";
import { contextsOf, createOwned } from "./owners";
import { NO_RESULT, same, sawForcedWrite } from "./revision";
import { launch } from "./run";
import { ASK } from "./subject";

/** Makes a computed. One with an owner stays subscribed, since the owner keeps it alive anyway. */
export function createComputed(fn: () => unknown, owner: Node | undefined): Node {
	return createNode(Kind.Computed, Status.Dirty, fn, owner && owner[Slot.Kind] !== Kind.Ended ? owner : undefined);
}

/** Makes a computed that `home` does not own, but that has its contexts and its error handlers. */
export function createInside(fn: () => unknown, home: Node | undefined): Node {
	const node = createComputed(fn, undefined);
	if (!home) return node;
	const extras = extrasOf(node);
	extras.contexts = contextsOf(home);
	extras.home = home;
	return node;
}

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
 * A computed that passes on a forced write to what `fn` reads, though its result is the same. `subject` is what the
 * inspector calls it.
 */
export function createRelay(fn: () => unknown, owner: Node | undefined, subject: Callback | string = fn): Node {
	let wasForced = false;
	const node: Node = createComputed((ask?: unknown) => {
		if (ask === ASK) return subject;
		wasForced = sawForcedWrite(node);
		return fn();
	}, owner);
	return withEquals(node, (old, value) => !wasForced && same(old, value));
}

/** A computed outlives its disposal, and goes on waking its readers. After this, disposal ends it for good. */
export function makeMortal(computed: Node): Node {
	computed[Slot.Kind] = Kind.Derived;
	return computed;
}

/** Makes an effect that waits for `launch`, so that its first run can already refer to it. */
export function prepareEffect(callback: Node[Slot.Callback], owner: Node | undefined): Node {
	return createOwned(Kind.Effect, callback, owner);
}

/** The same for a derive. */
export function prepareDerived(fn: () => unknown, owner: Node | undefined): Node {
	return createOwned(Kind.Derived, fn, owner);
}

/** Makes an effect, and gives it its first run. */
export function createEffect(callback: Node[Slot.Callback], owner: Node | undefined): Node {
	return launch(createOwned(Kind.Effect, callback, owner));
}

/**
 * Calls `notice` at the end of each write that may have changed what an up-to-date node read, also inside a batch.
 * A computed needs an owner for this, and must be read again before it gives the next.
 */
export function onStale(node: Node, notice: () => void): Node {
	extrasOf(node).onStale = notice;
	return node;
}
