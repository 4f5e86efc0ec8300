/** Changes a store's tables. Effects wait until the caller is done and calls `flushIfIdle`. */

import { describePath, fail, messages } from "../errors";
import { assertWritable, flushIfIdle, same } from "../graph";
import { isPlain } from "../values";
import { adopt, Container, disown, keysTo, lengthOf, proxyTraitsOf, Raw } from "./container";
import { copyIn, Incoming, makeLinks } from "./copy";
import { notifyDeep, notifyKey, notifyShape } from "./tracking";

function release(container: Container, old: unknown): void {
	const child = container.children?.get(old as Raw);
	if (child) disown(container, child);
}

/** Stores a raw value, which has the container `child` if it has any yet. */
export function put(container: Container, key: unknown, value: unknown, child?: Container): void {
	const { raw, tree } = container;
	const old = raw.get(key);
	if (old === value || (old !== old && same(old, value))) return;
	raw.set(key, value);
	if (child) adopt(container, child);
	const wasTable = typeIs(old, "table");
	if (wasTable) release(container, old);

	notifyKey(container, key, value);
	if (old === undefined || value === undefined) notifyShape(container, key, old === undefined);
	if (tree.hasDeepReaders) {
		// A table may be edited unseen while it is out of the tree, so putting it back undoes nothing.
		notifyDeep(container, container, wasTable ? undefined : key, old, value);
	}
	const listeners = tree.listeners?.get(raw);
	if (listeners) for (const listener of listeners) listener.changed(container, key);
}

export function putIncoming(container: Container, key: unknown, incoming: Incoming): void {
	makeLinks(incoming);
	put(container, key, incoming.value, incoming.container);
}

/** Writes one key with any value that a user may give, and runs the effects. */
export function assign(container: Container, key: unknown, value: unknown): void {
	assertWritable();
	if (key === undefined || key !== key) fail(messages.badKey(describePath(keysTo(container))));
	if (typeIs(value, "table") ? isPlain(value) : typeIs(value, "userdata") && proxyTraitsOf(value)) {
		putIncoming(container, key, copyIn(container, key, value));
	} else {
		put(container, key, value);
	}
	flushIfIdle();
}

/** Writes every key in which `after` differs from `before`, or none if one of them is refused. */
export function putDifference(container: Container, before: Raw, after: Raw): void {
	const changes = new Map<unknown, Incoming>();
	for (const [key, value] of after) {
		if (!same(before.get(key), value)) changes.set(key, copyIn(container, key, value));
	}
	const removed = new Array<defined>();
	for (const [key] of before) if (!after.has(key)) removed.push(key as defined);

	for (const [key, incoming] of changes) putIncoming(container, key, incoming);
	for (const key of removed) put(container, key, undefined);
}

/** Moves the elements from index `from` to the end by one place. Moving down drops the element before them. */
export function shift(container: Container, from: number, delta: 1 | -1): void {
	const { raw, tree } = container;
	const array = raw as unknown as defined[];
	const length = lengthOf(raw);
	const vacated = delta === 1 ? from : length;
	if (delta === -1) release(container, raw.get(from - 1));
	array.move(from - 1, length - 1, from - 1 + delta, array);
	// The place that opens for an insertion holds `false` until it is filled, so the array never has a hole.
	raw.set(vacated, delta === 1 ? false : undefined);

	const last = math.max(length, length + delta);
	if (container.nodes || container.idleNodes) {
		for (const index of $range(math.min(from, from + delta), last)) notifyKey(container, index, raw.get(index));
	}
	notifyShape(container, last, delta === 1);
	if (tree.hasDeepReaders) notifyDeep(container, container);
	for (const listener of tree.listeners?.get(raw) ?? []) {
		listener.shifted(container, from, length - from + 1, delta);
		listener.changed(container, vacated);
	}
}
