/** The writes that users ask for. Each is checked whole before any of it is made. */

import { assertWritable, flushIfIdle, same } from "../graph";
import { describePath } from "../support/describe";
import { fail, messages } from "../support/errors";
import { isPlain } from "../support/values";
import { keysTo } from "./address";
import { Container, Guard, proxyTraitsOf, Raw } from "./container";
import { copyIn, Incoming, makeLinks } from "./copy";
import { expectHeirs } from "./heirs";
import { assertUnfrozen, mayBeEdited, put } from "./write";

/** What some keys of one table are to hold. */
export type Writes = Map<unknown, Incoming>;

export function putIncoming(container: Container, key: unknown, incoming: Incoming): void {
	makeLinks(incoming);
	put(container, key, incoming.value, incoming.container);
}

function askGuard(guard: Guard, container: Container, writes: Writes): void {
	const [added, removed] = [new Array<defined>(), new Array<defined>()];
	for (const [key, { value }] of writes) {
		guard.checkEntry(container, key, value);
		if (container.raw.has(key) === (value === undefined))
			(value === undefined ? removed : added).push(key as defined);
	}
	if (!added.isEmpty() || !removed.isEmpty()) guard.checkKeys(container, added, removed);
}

/** Makes the writes to some tables, in that order, or none if one of them is refused. */
export function commit(edits: ReadonlyArray<readonly [Container, Writes]>): void {
	for (const [container, writes] of edits) {
		assertUnfrozen(container);
		if (container.tree.guard) askGuard(container.tree.guard, container, writes);
	}
	for (const [container, writes] of edits)
		for (const [key, incoming] of writes) putIncoming(container, key, incoming);
}

/** Gives some keys of a table their values in `values`. */
function replace(container: Container, keys: ReadonlySet<unknown>, values: Raw): void {
	const writes: Writes = new Map();
	for (const key of keys) writes.set(key, copyIn(container, key, values.get(key)));
	const findHeirs = expectHeirs(container, keys);
	commit([[container, writes]]);
	findHeirs?.(values);
}

function replaceOne(container: Container, key: unknown, value: unknown): void {
	replace(container, new Set([key]), new Map([[key, value]]));
}

/** A guard must hear of a key that comes or goes. Of any other write it need only see the value. */
function putGuarded(guard: Guard, container: Container, key: unknown, value: unknown): void {
	if (value === undefined || !container.raw.has(key)) return replaceOne(container, key, value);
	guard.checkEntry(container, key, value);
	put(container, key, value);
}

/** Writes one key with any value that a user may give, and runs the effects. */
export function assign(container: Container, key: unknown, value: unknown): void {
	assertWritable();
	if (key === undefined || key !== key) fail(messages.badKey(describePath(keysTo(container))));
	if (table.isfrozen(container.raw)) assertUnfrozen(container);
	// A datatype is a userdata too, but has a type of its own.
	if (typeIs(value, "table") ? isPlain(value) : typeOf(value) === "userdata" && proxyTraitsOf(value)) {
		replaceOne(container, key, value);
	} else if (container.tree.guard) {
		putGuarded(container.tree.guard, container, key, value);
	} else {
		put(container, key, value);
	}
	flushIfIdle();
}

/** Writes every key in which `after` differs from `before`. */
export function putDifference(container: Container, before: Raw, after: Raw): void {
	const keys = new Set<unknown>();
	for (const [key, value] of after) if (!same(before.get(key), value) || mayBeEdited(value)) keys.add(key);
	for (const [key] of before) if (!after.has(key)) keys.add(key);
	replace(container, keys, after);
}
