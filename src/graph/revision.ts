/**
 * Decides what counts as a change.
 *
 * An edge remembers its source's token, and the source has changed for that observer when the tokens differ. The
 * token is normally the value, so a value that changes back is no change, and the old value is at hand. A forced
 * write or a failure has no new value to show, so there the token is a `Revision`.
 */

import { Problem } from "../support/problems";
import { Extras, extrasOf, Link, Node, Slot, tokenOf } from "./node";
import { now, Now } from "./now";
import { Outcome, protect } from "./protect";
import { onUndo } from "./undo";

interface Revision {
	readonly value: unknown;
	/** The number of the source's latest forced write. Nil in a revision that differs from every other. */
	readonly forces?: number;
}

const REVISION = {};

/** One count for all nodes, so that a forced write which was undone never shares its number with a later one. */
let forcedWrites = 0;

function createRevision(value: unknown, forces?: number): Revision {
	return setmetatable({ value, forces }, REVISION);
}

function isRevision(token: unknown): token is Revision {
	return typeIs(token, "table") && getmetatable(token) === REVISION;
}

/** A token for `value` that equals no other token. */
export function uniqueToken(value: unknown): unknown {
	return createRevision(value);
}

export function valueOf(token: unknown): unknown {
	return isRevision(token) ? token.value : token;
}

/** Equality by `==`, except that NaN equals NaN, also as a vector's component. */
export function same(a: unknown, b: unknown): boolean {
	if (a === b) return true;
	if (a === a || b === b) return false;
	return typeIs(a, "number") ? typeIs(b, "number") : !typeIs(a, "table") && tostring(a) === tostring(b);
}

/** Asks the user's `equals`, untracked. */
function compare(equals: Callback, a: unknown, b: unknown): Outcome {
	const run = now[Now.Run];
	now[Now.Run] = undefined;
	const [ok, result] = protect(equals, a, b);
	now[Now.Run] = run;
	return $tuple(ok, ok ? result !== undefined && result !== false : result);
}

/** Whether `source` has changed since its token was `seen`. */
export function hasChanged(source: Node, seen: unknown): boolean {
	let token = tokenOf(source);
	if (token === seen) return false;
	if (isRevision(token) || isRevision(seen)) {
		if (!isRevision(token) || !isRevision(seen)) return true;
		if (token.forces === undefined || token.forces !== seen.forces) return true;
		token = token.value;
		seen = seen.value;
	}
	if (same(token, seen)) return false;
	const equals = source[Slot.Extras]?.equals;
	if (!equals) return true;
	const [ok, equal] = compare(equals, seen, token);
	return !ok || equal === false;
}

/** Whether a write to one of an observer's sources was forced since it last read that source. */
export function sawForcedWrite(observer: Node): boolean {
	for (let edge = observer[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
		const seen = edge[Link.Seen];
		if (edge[Link.Source][Slot.Extras]?.forces !== (isRevision(seen) ? seen.forces : undefined)) return true;
	}
	return false;
}

/** Gives the observers that missed a silent write that value as their old one. */
function revealSilentWrite(node: Node, extras: Extras): void {
	extras.silenced = undefined;
	const silent = uniqueToken(node[Slot.Value]);
	for (let edge = node[Slot.Observers]; edge; edge = edge[Link.NextObserver]) {
		const [missed, seen] = [edge, edge[Link.Seen]];
		if (!same(seen, extras.token)) continue;
		missed[Link.Seen] = silent;
		onUndo(() => {
			if (missed[Link.Seen] === silent) missed[Link.Seen] = seen;
		});
	}
}

function storeValue(node: Node, extras: Extras, value: unknown): void {
	node[Slot.Value] = value;
	extras.token = extras.forces === undefined ? value : createRevision(value, extras.forces);
}

/** Stores `value` in a special node, or by force. Returns false if it was equal, and so was not stored. */
export function revise(node: Node, value: unknown, force?: boolean): boolean {
	const extras = extrasOf(node);
	const old = node[Slot.Value];
	let forced = force || extras.alwaysForce;

	if (!forced && extras.equals) {
		const [ok, equal] = compare(extras.equals, old, value);
		if (!ok) error(equal, 0);
		if (equal === true) return false;
		forced = same(old, value);
	} else if (!forced && same(old, value)) {
		return false;
	}

	if (extras.silenced) {
		revealSilentWrite(node, extras);
		forced = true;
	}
	if (forced) extras.forces = ++forcedWrites;
	storeValue(node, extras, value);
	return true;
}

export function writeSilently(node: Node, value: unknown): void {
	extrasOf(node).silenced = true;
	node[Slot.Value] = value;
}

/** A token that no run has produced, so that a computed's `equals` is never asked about it. */
export const NO_RESULT = uniqueToken(undefined);

/** Stores what a special computed or a derive returned. */
export function storeResult(node: Node, value: unknown): void {
	const extras = node[Slot.Extras];
	if (!extras) {
		node[Slot.Value] = value;
	} else if (extras.failure || extras.token === NO_RESULT) {
		extras.failure = undefined;
		storeValue(node, extras, value);
	} else {
		revise(node, value);
	}
}

export function storeFailure(node: Node, problem: Problem): void {
	const extras = extrasOf(node);
	extras.failure = problem;
	extras.token = uniqueToken(node[Slot.Value]);
}
