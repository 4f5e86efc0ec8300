import { expectFunction } from "../support/errors";
import { createEffect, createRelay } from "../graph/create";
import { ASK } from "../graph/subject";
import { Node } from "../graph/node";
import { currentOwner } from "../graph/now";
import { createScope } from "../graph/owners";
import { read } from "../graph/read";
import { populate, stopTracking } from "../graph/run";
import { disposerOf } from "./internal/disposer";
import { expectSource, nodeOf } from "./internal/handle";
import { Disposer, Source } from "./types";

type Listener = (value: unknown, old: unknown, isFirst: boolean) => void;

/** The node of a source. A plain function gets a computed that passes on forced writes, as a `Readable` would. */
export function nodeFor(source: Source<unknown>, owner: Node | undefined): Node {
	return typeIs(source, "function") ? createRelay(source, owner) : nodeOf(source);
}

function listenTo(node: Node, subject: unknown, listener: Listener, immediate: boolean, owner: Node | undefined): Node {
	return createEffect((old, index) => {
		if (old === ASK) return subject;
		const value = read(node);
		stopTracking();
		if (index !== undefined || immediate) listener(value, old, index === undefined);
	}, owner);
}

/**
 * Calls `listener` untracked after each change of `source`, and returns the node whose end stops that. `subject` is
 * what the inspector calls it.
 */
export function listen(
	source: Source<unknown>,
	subject: Callback | string,
	listener: Listener,
	immediate: boolean,
	owner: Node | undefined,
): Node {
	if (!typeIs(source, "function")) return listenTo(nodeOf(source), subject, listener, immediate, owner);
	const group = createScope(owner);
	populate(group, undefined, () => listenTo(nodeFor(source, group), subject, listener, immediate, group));
	return group;
}

/**
 * Calls `fn(value, old)` after each change of `source` and each forced write. What `fn` reads is not tracked.
 *
 * @example
 * subscribe(health, (value, old) => print(`took ${old - value} damage`));
 */
export function subscribe<T>(source: Source<T>, fn: (value: T, old: T) => void, immediate?: false): Disposer;
/** Calls `fn(value, old)` after each change of `source`, and with `immediate` also now, with no old value. */
export function subscribe<T>(
	source: Source<T>,
	fn: (value: T, old: T | undefined) => void,
	immediate?: boolean,
): Disposer;
export function subscribe(
	source: Source<unknown>,
	fn: (value: unknown, old: unknown) => void,
	immediate?: boolean,
): Disposer {
	expectSource("subscribe", "source", source);
	expectFunction("subscribe", "fn", fn);
	return disposerOf(listen(source, fn, (value, old) => fn(value, old), immediate === true, currentOwner()));
}
