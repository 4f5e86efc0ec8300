//!native
/** Reads a node from anywhere: tracked or not, from any thread, up to date or not. */

import { fail, messages } from "../support/errors";
import { rethrow, warnInStudio } from "../support/problems";
import { refresh, settle } from "./evaluate";
import { hold, isHeld, release } from "./flush";
import { touch } from "./mark";
import { Edge, extrasOf, Kind, Link, Node, Slot, Status } from "./node";
import { hasThreadOwner, isOutdated, now, Now } from "./now";
import { uniqueToken } from "./revision";
import { isOnOwnThread, tryOnOwnThread } from "./threads";
import { link } from "./track";

/** Brings any node up to date. An error stays in the node. Returns false if the stack is too deep for that. */
export function freshen(node: Node): boolean {
	const status = node[Slot.Status];
	if (status === Status.Unwatched) node[Slot.Extras]!.hooks!.poll(node);
	if (!isOutdated(status)) return true;
	// Inside a computed, the hold and the guards are there already.
	if (now[Now.IsComputing] && isOnOwnThread()) return refresh(node);

	hold();
	const [ok, isSettled] = tryOnOwnThread(settle, node);
	release();
	return ok && isSettled === true;
}

function resultOf(node: Node): unknown {
	const failure = node[Slot.Extras]?.failure;
	if (!failure) return node[Slot.Value];
	const problem = failure.value;
	// Nesting too deep is the reader's fault, not the node's. A new epoch lets a later read get further.
	const isReadersFault = typeIs(problem, "string") && problem.find(messages.tooDeep(), 1, true)[0] !== undefined;
	if (isReadersFault && !now[Now.IsComputing]) touch();
	if (!isHeld()) warnInStudio(failure);
	rethrow(failure);
}

/** Throws what a failed computed threw. */
export function readUntracked(node: Node): unknown {
	const status = node[Slot.Status];
	if (status === Status.Clean) return node[Slot.Value];
	if (status <= Status.Running) {
		// A derive may look at its own last value, and so may the rows that it builds.
		if (node[Slot.Kind] === Kind.Computed) fail(messages.cycle());
		return node[Slot.Value];
	}
	return freshen(node) ? resultOf(node) : fail(messages.tooDeep());
}

/** Ends a read of a node that could not be brought up to date, so that the reader will be checked again. */
function readUnready(node: Node, edge: Edge | undefined): unknown {
	const extras = extrasOf(node);
	const isRunning = node[Slot.Status] <= Status.Running;
	const isEarly = isRunning && node[Slot.Kind] !== Kind.Computed;
	if (edge) edge[Link.Seen] = isEarly ? extras.token : uniqueToken(undefined);
	if (!isEarly) fail(isRunning ? messages.cycle() : messages.tooDeep());
	extras.wasReadEarly = true;
	return node[Slot.Value];
}

/**
 * Whether a computed is read for the first time by a sibling, while their owner is being built. That is no rerun, and
 * the thread is that of the code which made it.
 */
function isBeingBuilt(node: Node): boolean {
	const owner = node[Slot.Parent];
	const isSibling = owner !== undefined && owner === now[Now.Owner]![Slot.Parent];
	return isSibling && !hasThreadOwner() && !coroutine.isyieldable();
}

/** Reads a node, tracked. */
export function read(node: Node): unknown {
	const registers = now;
	const run = registers[Now.Run];
	let edge: Edge | undefined;
	// The edge comes first: it subscribes the node, and the reader depends on it even if it throws.
	if (run !== undefined && node[Slot.ReadIn] !== run) {
		edge = registers[Now.Cursor][Link.NextSource];
		if (edge && edge[Link.Source] === node) {
			node[Slot.ReadIn] = run;
			registers[Now.Cursor] = edge;
		} else {
			edge = link(node);
		}
	}

	const status = node[Slot.Status];
	// A subscribed node that a run reads needs no hold of its own, and is fresh after one go.
	if (
		edge &&
		(status === Status.Stale || (status === Status.Dirty && node[Slot.Observers])) &&
		(coroutine.running() === registers[Now.Worker] || (status === Status.Dirty && isBeingBuilt(node)))
	) {
		if (!refresh(node)) return readUnready(node, edge);
	} else if (status < Status.CleanSpecial || (status > 0 && status !== registers[Now.Epoch])) {
		if (status <= Status.Running || !freshen(node)) return readUnready(node, edge);
	}

	const value = node[Slot.Value];
	const extras = node[Slot.Extras];
	if (!extras) {
		if (edge) edge[Link.Seen] = value;
		return value;
	}
	if (edge) edge[Link.Seen] = extras.token;
	return extras.failure ? resultOf(node) : value;
}
