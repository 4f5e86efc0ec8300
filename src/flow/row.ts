/** A row is what one builder made: a branch of `show` or `match`, or an element of `each` or `entries`. */

import { cancelTimer, Phase, setTimer, Timer } from "../clock";
import { wrapReadable } from "../core/internal/handle";
import { Readable } from "../core/types";
import { expectAmount, fail, messages } from "../errors";
import { addCleanup, createSource, currentOwner, destroy, Node, ownerOf, publish } from "../graph";
import { weakPairs } from "../weak";

interface Lingering {
	seconds: number;
	readonly isPresent: Node;
	timer?: Timer;
}

export interface Row {
	readonly key: unknown;
	/** Its owner. */
	readonly scope: Node;
	result: unknown;
	/** The sources behind the builder's arguments, if it takes them. */
	item: Node | undefined;
	readonly index: Node | undefined;
	lingering: Lingering | undefined;
	/** While rows are being matched, the next one with the same key. */
	twin: Row | undefined;
}

const rowsByScope = weakPairs<Node, Row>();

export function createRow(key: unknown, scope: Node, index: Node | undefined): Row {
	const row: Row = { key, scope, result: undefined, item: undefined, index, lingering: undefined, twin: undefined };
	rowsByScope.set(scope, row);
	return row;
}

export function isLeaving(row: Row): boolean {
	return row.lingering?.timer !== undefined;
}

function hasExpired(row: Row): boolean {
	return row.lingering?.timer?.isPending === false;
}

/** Deals with a row whose key is gone. Returns true if it stays for now; `onExpiry` says when that ends. */
export function dismiss(row: Row, onExpiry: () => void): boolean {
	const lingering = row.lingering;
	if (!lingering || lingering.seconds === 0 || hasExpired(row)) {
		destroy(row.scope);
		rowsByScope.delete(row.scope);
		return false;
	}
	if (!lingering.timer) {
		lingering.timer = setTimer(lingering.seconds, Phase.Update, onExpiry);
		publish(lingering.isPresent, false);
	}
	return true;
}

/** Takes back a row that was leaving. */
export function recall(lingering: Lingering): void {
	if (!lingering.timer) return;
	cancelTimer(lingering.timer);
	lingering.timer = undefined;
	publish(lingering.isPresent, true);
}

function enclosingRow(): Row {
	for (let node = currentOwner(); node; node = ownerOf(node)) {
		const row = rowsByScope.get(node);
		if (row) return row;
	}
	fail(messages.lingerOutside());
}

/**
 * Delays the removal of the branch or row that is being built, for an exit animation. Returns a `Readable` that is
 * false while it leaves. If it comes back in time, it is reused.
 *
 * @example
 * show(isOpen, () => {
 * 	const isPresent = linger(0.3);
 * 	return create("Frame", { BackgroundTransparency: spring(() => (isPresent() ? 0 : 1), 0.3) });
 * });
 */
export function linger(seconds: number): Readable<boolean> {
	expectAmount("linger", "seconds", seconds);
	const row = enclosingRow();
	if (!row.lingering) {
		const created: Lingering = { seconds, isPresent: createSource(true) };
		row.lingering = created;
		addCleanup(row.scope, () => cancelTimer(created.timer));
	}
	row.lingering.seconds = math.max(row.lingering.seconds, seconds);
	return wrapReadable(row.lingering.isPresent);
}
