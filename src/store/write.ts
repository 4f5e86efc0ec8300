/** Changes a store's tables. Effects wait until the caller is done and calls `flushIfIdle`. */

import { describePath } from "../support/describe";
import { fail, messages } from "../support/errors";
import { assertWritable, flushIfIdle, same } from "../graph";
import { isDigits, isPlain } from "../support/values";
import { feedKey, feedShift, moveElements, placesInTheWay, placesLeft, placesTouched, Shift } from "./feed";
import { Container, proxyTraitsOf, Raw } from "./container";
import { copyIn, Incoming, makeLinks } from "./copy";
import { adopt, disown, keysTo } from "./links";
import { outdate } from "./sharing";
import { notifyDeep, notifyKey, notifyRange, notifyShape } from "./tracking";

/** Every way of writing starts here, before anything has changed. */
export function assertUnfrozen(container: Container): void {
	if (table.isfrozen(container.raw)) fail(messages.frozen(describePath(keysTo(container))));
}

/** Stores a raw value, which has the container `child` if it has any yet. */
export function put(container: Container, key: unknown, value: unknown, child?: Container): void {
	const raw = container.raw;
	const old = raw.get(key);
	if (old === value || (!typeIs(old, "userdata") && old !== old && same(old, value))) return;
	raw.set(key, value);
	container.writes += 1;
	if (child) adopt(container, child);
	const wasTable = typeIs(old, "table");
	if (wasTable) disown(container, old);

	if (container.nodes || container.idleNodes) notifyKey(container, key, value);
	if (old === undefined || value === undefined) {
		if (value === undefined && isDigits(key)) container.hadDigitStrings = true;
		notifyShape(container, key, old === undefined);
	}
	if (container.tree.hasDeepReaders) {
		outdate(container, key);
		// A table may be edited unseen while it is out of the tree, so putting it back undoes nothing.
		notifyDeep(container, container, wasTable ? undefined : key, old, value);
	}
	if (container.feed) feedKey(container.feed, key);
}

export function putIncoming(container: Container, key: unknown, incoming: Incoming): void {
	makeLinks(incoming);
	put(container, key, incoming.value, incoming.container);
}

/** Writes one key with any value that a user may give, and runs the effects. */
export function assign(container: Container, key: unknown, value: unknown): void {
	assertWritable();
	if (key === undefined || key !== key) fail(messages.badKey(describePath(keysTo(container))));
	if (table.isfrozen(container.raw)) assertUnfrozen(container);
	// A datatype is a userdata too, but has a type of its own.
	if (typeIs(value, "table") ? isPlain(value) : typeOf(value) === "userdata" && proxyTraitsOf(value)) {
		putIncoming(container, key, copyIn(container, key, value));
	} else {
		put(container, key, value);
	}
	flushIfIdle();
}

/** Writes every key in which `after` differs from `before`, or none if one of them is refused. */
export function putDifference(container: Container, before: Raw, after: Raw): void {
	assertUnfrozen(container);
	const changes = new Map<unknown, Incoming>();
	for (const [key, value] of after) {
		if (!same(before.get(key), value)) changes.set(key, copyIn(container, key, value));
	}
	const removed = new Array<defined>();
	for (const [key] of before) if (!after.has(key)) removed.push(key as defined);

	for (const [key, incoming] of changes) putIncoming(container, key, incoming);
	for (const key of removed) put(container, key, undefined);
}

/** Moves elements along an array, in a time that follows what is tracked and not how many there are. */
export function shift(container: Container, moved: Shift): void {
	const { raw, feed } = container;
	const [first, last] = placesTouched(moved);
	const [firstTaken, lastTaken] = placesInTheWay(moved);
	const [firstLeft, lastLeft] = placesLeft(moved);
	for (const index of $range(firstTaken, lastTaken)) {
		if (raw.has(index)) disown(container, raw.get(index));
		else notifyShape(container, index, true);
	}
	moveElements(raw, moved);
	container.writes += 1;

	notifyRange(container, first, last);
	for (const index of $range(firstLeft, lastLeft)) notifyShape(container, index, false);
	if (container.tree.hasDeepReaders) {
		outdate(container, undefined);
		notifyDeep(container, container);
	}
	if (!feed) return;
	feedShift(feed, moved);
	for (const index of $range(firstLeft, lastLeft)) feedKey(feed, index);
}
