/**
 * Changes a store's tables. Effects wait until the caller is done and calls `flushIfIdle`.
 *
 * In a transaction each change logs its opposite, last of all. So that is made first, and what was told of the change,
 * such as a counter, is then put back as if it had heard of neither.
 *
 * This file goes past the graph's door for one register, so that a write outside a transaction pays no call to ask.
 */

import { onUndo, same } from "../graph";
import { now, Now } from "../graph/now";
import { describePath } from "../support/describe";
import { fail, messages } from "../support/errors";
import { isDigits } from "../support/values";
import { keysTo } from "./address";
import { countKey } from "./census";
import { Container, Raw, Shift } from "./container";
import { feedKey, feedShift, feedUnshift, moveElements, placesInTheWay, placesLeft, placesTouched } from "./feed";
import { adopt, disown } from "./links";
import { outdate } from "./sharing";
import { notifyDeep, notifyKey, notifyRange, notifyRewrite, notifyShape } from "./tracking";

/** Every way of writing starts here, before anything has changed. */
export function assertUnfrozen(container: Container): void {
	if (table.isfrozen(container.raw)) fail(messages.frozen(describePath(keysTo(container))));
}

/** A buffer is edited in place, so giving it again is the only way to say that it has changed. */
export function mayBeEdited(value: unknown): boolean {
	return typeIs(value, "buffer");
}

function rewrite(container: Container, key: unknown): void {
	notifyRewrite(container, key);
	if (container.tree.hasDeepReaders) notifyDeep(container, container);
	if (container.feed) feedKey(container.feed, key);
}

/** Returns what puts back the present value of a key. */
function keepKey(container: Container, key: unknown): () => void {
	const { raw, children, hadDigitStrings } = container;
	const value = raw.get(key);
	const child = children?.get(value as Raw);
	return () => {
		put(container, key, value, child);
		if (container.hadDigitStrings) container.hadDigitStrings = hadDigitStrings;
	};
}

/** Stores a raw value, which has the container `child` if it has any yet. */
export function put(container: Container, key: unknown, value: unknown, child?: Container): void {
	const raw = container.raw;
	const old = raw.get(key);
	if (old === value) return mayBeEdited(value) ? rewrite(container, key) : undefined;
	if (!typeIs(old, "userdata") && old !== old && same(old, value)) return;
	const undo = now[Now.Transaction] && keepKey(container, key);
	if (child) adopt(container, child);
	const wasTable = typeIs(old, "table");
	if (wasTable) disown(container, key);
	raw.set(key, value);
	container.writes += 1;

	if (container.nodes || container.idleNodes) notifyKey(container, key, value);
	if (old === undefined || value === undefined) {
		if (value === undefined && isDigits(key)) container.hadDigitStrings = true;
		if (container.census) countKey(container.census, key, old === undefined ? 1 : -1);
		notifyShape(container, key, old === undefined);
	}
	if (container.tree.hasDeepReaders) {
		outdate(container, key);
		// A table may be edited unseen while it is out of the tree, so putting it back undoes nothing.
		notifyDeep(container, container, wasTable ? undefined : key, old, value);
	}
	if (container.feed) feedKey(container.feed, key);
	if (undo) onUndo(undo);
}

function move(container: Container, moved: Shift): void {
	const { raw } = container;
	const [first, last] = placesTouched(moved);
	const [firstTaken, lastTaken] = placesInTheWay(moved);
	const [firstLeft, lastLeft] = placesLeft(moved);
	for (const index of $range(firstTaken, lastTaken)) {
		if (!raw.has(index)) notifyShape(container, index, true);
		else if (container.census) countKey(container.census, index, -1);
		disown(container, index);
	}
	moveElements(raw, moved);
	container.writes += 1;

	notifyRange(container, first, last);
	for (const index of $range(firstLeft, lastLeft)) notifyShape(container, index, false);
	if (container.tree.hasDeepReaders) {
		outdate(container, undefined);
		notifyDeep(container, container);
	}
}

/** Returns what takes back a shift that is about to be made. */
function keepElements(container: Container, moved: Shift): () => void {
	const [from, count, delta] = moved;
	const [first, last] = placesInTheWay(moved);
	const dropped = new Array<() => void>();
	for (const index of $range(first, last)) dropped.push(keepKey(container, index));
	return () => {
		const back: Shift = [from + delta, count, -delta];
		move(container, back);
		if (container.feed) feedUnshift(container.feed, moved, back);
		for (const restore of dropped) restore();
	};
}

/** Moves elements along an array, in a time that follows what is tracked and not how many there are. */
export function shift(container: Container, moved: Shift): void {
	const undo = now[Now.Transaction] && keepElements(container, moved);
	move(container, moved);
	if (container.feed) feedShift(container.feed, moved);
	if (undo) onUndo(undo);
}
