//!native
/**
 * The pull half of an update: a stale node compares its edges with its sources in the order it read them, bringing
 * each up to date first, and runs at the first difference.
 *
 * Invariants:
 * 1. Everything here runs under a hold, on a thread that cannot yield.
 * 2. Pulling is a loop. Only user code that reads a stale computed deepens the stack.
 * 3. Only a node's own callback or `equals` can throw out of `evaluate`. The nodes that wait for it are linked by
 *    `Slot.Caller`, so `recover` can note the error and carry on, and no node needs a protected call of its own.
 */

import { locate, messages } from "../errors";
import { dropSources, isSubscribed } from "./edges";
import { mark } from "./mark";
import { createSource, Cursor, Edge, extrasOf, Kind, Link, makeSpecial, Node, Slot, Status, tokenOf } from "./node";
import { isOutdated, Now, now } from "./now";
import { clear, report } from "./owners";
import { explain, Outcome } from "./protect";
import { hasChanged, same, storeFailure, storeResult } from "./revision";

export const enum Limit {
	Reruns = 1000,
	/** Computeds evaluating inside one another, with room for a reader or two on top of the promised thousand. */
	Depth = 1024,
	/** Luau allows about 200 nested protected calls, so only the first levels can have one each. */
	ProtectedDepth = 40,
}

/** A computed's read of another that has no protected call of its own. */
interface BareRead {
	readonly reader: Node;
	readonly cursor: Cursor;
	readonly source: Node;
}

/** An edge that always shows a change. Checking it in place of a node's own edges makes the node run. */
const CHANGED = [createSource(true)] as unknown as Edge;

const bareReads = new Array<BareRead>();
const bareReaders = new Set<Node>();
let depth = 0;

/** Starts on an outdated node, and returns the first edge to check. */
function begin(node: Node): Edge | undefined {
	const edge = node[Slot.Status] === Status.Dirty ? CHANGED : node[Slot.Sources];
	if (node[Slot.Extras] || node[Slot.NewestChild] || node[Slot.Cleanups] || node[Slot.Kind] !== Kind.Computed) {
		node[Slot.Status] = Status.RunningSpecial;
	} else {
		node[Slot.Status] = node[Slot.Observers] || node[Slot.Parent] ? Status.Running : Status.RunningSpecial;
	}
	return edge;
}

/** Whether an edge's source, which is special and not outdated, has changed. */
export function hasMoved(edge: Edge): boolean {
	const source = edge[Link.Source];
	const status = source[Slot.Status];
	// A cycle, unless this run reads something else. Running it tells.
	if (status <= Status.Running) return true;
	if (status === Status.Unwatched) source[Slot.Extras]!.demand!.poll(source);
	return hasChanged(source, edge[Link.Seen]);
}

/** Readies a special node for a run. Returns false if its own cleanups have disposed it. */
function prepare(node: Node): boolean {
	if (node[Slot.NewestChild] || node[Slot.Cleanups]) clear(node);
	now[Now.IsComputing] = node[Slot.Kind] === Kind.Computed;
	return node[Slot.Callback] !== undefined;
}

/** Settles a special node's status, or returns the edge from which to check it again. */
function conclude(node: Node, since: number): Edge | undefined {
	now[Now.IsComputing] = true;
	if (bareReaders.has(node)) return restartAfterCatch(node);
	const extras = node[Slot.Extras];

	if (node[Slot.Status] === Status.Disturbed && node[Slot.Sources]) {
		const retries = (extras?.retries ?? 0) + 1;
		extrasOf(node).retries = retries;
		node[Slot.Status] = Status.RunningSpecial;
		if (retries < Limit.Reruns) return node[Slot.Sources];
		acceptSources(node);
		blame(node, locate(messages.loop()));
	}
	if (extras) {
		if (extras.wasReadEarly && node[Slot.Observers]) mark(node[Slot.Observers]);
		if (extras.wasReadEarly) extras.wasReadEarly = undefined;
		if (extras.retries !== undefined) extras.retries = undefined;
	}
	node[Slot.Status] = isSubscribed(node) ? Status.CleanSpecial : since;
	return undefined;
}

/** Brings a running node up to date, checking its edges from `edge` on, and then the observers that wait for it. */
export function evaluate(node: Node, edge: Edge | undefined): void {
	const registers = now;
	const since = registers[Now.Epoch];
	while (true) {
		while (edge) {
			const source: Node = edge[Link.Source];
			const status = source[Slot.Status];
			if (status === Status.Clean) {
				const value = source[Slot.Value];
				if (value !== edge[Link.Seen] && (value === value || !same(value, edge[Link.Seen]))) break;
				edge = edge[Link.NextSource];
			} else if (status === Status.Stale) {
				source[Slot.Status] = Status.Running;
				source[Slot.Caller] = edge;
				node = source;
				edge = source[Slot.Sources];
			} else if (status !== since && isOutdated(status)) {
				source[Slot.Caller] = edge;
				node = source;
				edge = begin(source);
			} else {
				if (hasMoved(edge)) break;
				edge = edge[Link.NextSource];
			}
		}

		if (edge && (node[Slot.Status] === Status.Running || prepare(node))) {
			// While each result is a change for the observer that waits for it, that one runs next, unchecked.
			while (true) {
				const run = registers[Now.Runs] + 1;
				registers[Now.Runs] = run;
				registers[Now.Run] = run;
				registers[Now.Owner] = node;
				registers[Now.Cursor] = node;
				const value = node[Slot.Callback]!();
				if (registers[Now.Cursor][Link.NextSource]) dropSources(registers[Now.Cursor]);
				if (node[Slot.Status] !== Status.Running) {
					if (!bareReaders.has(node)) storeResult(node, value);
					edge = undefined;
					break;
				}

				node[Slot.Value] = value;
				node[Slot.Status] = Status.Clean;
				edge = node[Slot.Caller];
				if (!edge) return;
				node[Slot.Caller] = undefined;
				node = edge[Link.Observer];
				if (value === edge[Link.Seen] || value !== value || node[Slot.Status] !== Status.Running) break;
			}
			if (edge) continue;
		}

		if (node[Slot.Status] === Status.Running) {
			node[Slot.Status] = Status.Clean;
		} else {
			edge = conclude(node, since);
			if (edge) continue;
		}
		edge = node[Slot.Caller];
		if (!edge) return;
		node[Slot.Caller] = undefined;
		node = edge[Link.Observer];
	}
}

/** Deals with a failed `evaluate`. Returns false if no callback had begun: the protected call found the stack full. */
function rescue(node: Node, problem: unknown, run: number | undefined, floor: number): boolean {
	const hasBegun = now[Now.Run] !== run || bareReads.size() !== floor;
	if (hasBegun) recover(problem, floor);
	else node[Slot.Status] = Status.Dirty;
	return hasBegun;
}

/** Evaluates a node past the depth up to which each can have a protected call. Returns like `refresh`. */
function evaluateDeep(node: Node, edge: Edge | undefined, reader: Node | undefined): boolean {
	if (depth > Limit.Depth) {
		node[Slot.Status] = edge === CHANGED ? Status.Dirty : Status.StaleSpecial;
		return false;
	}
	if (!mayReadBare(reader)) {
		const [run, floor] = [now[Now.Run], bareReads.size()];
		const [ok, problem] = xpcall(evaluate, explain, node, edge);
		return ok || rescue(node, problem, run, floor);
	}
	// Being special makes `evaluate` look out for a caught error when the reader's callback returns.
	makeSpecial(reader);
	bareReaders.add(reader);
	bareReads.push({ reader, cursor: now[Now.Cursor], source: node });
	evaluate(node, edge);
	popBareRead();
	return true;
}

/**
 * Brings a computed or derive up to date from inside other code, which finds `now` as it left it.
 * Returns false, with the node still outdated, if too many are evaluating inside one another.
 */
export function refresh(node: Node): boolean {
	const registers = now;
	const run = registers[Now.Run];
	const owner = registers[Now.Owner];
	const cursor = registers[Now.Cursor];
	const wasComputing = registers[Now.IsComputing];
	const level = depth;
	depth = level + 1;
	registers[Now.IsComputing] = true;

	let edge = node[Slot.Sources];
	if (node[Slot.Status] === Status.Stale) node[Slot.Status] = Status.Running;
	else edge = begin(node);
	let isFresh = true;
	if (level < Limit.ProtectedDepth) {
		const [ok, problem] = xpcall(evaluate, explain, node, edge);
		if (!ok) isFresh = rescue(node, problem, run, 0);
	} else {
		isFresh = evaluateDeep(node, edge, owner);
	}

	depth = level;
	registers[Now.IsComputing] = wasComputing;
	registers[Now.Cursor] = cursor;
	registers[Now.Owner] = owner;
	registers[Now.Run] = run;
	return isFresh;
}

/** Refreshes a node until it stays fresh: a derive that it pulls may write something that it has already checked. */
export function settle(node: Node): boolean {
	for (const _ of $range(1, Limit.Reruns)) {
		if (!refresh(node)) return false;
		if (!isOutdated(node[Slot.Status])) return true;
	}
	node[Slot.Status] = isSubscribed(node) ? Status.CleanSpecial : now[Now.Epoch];
	blame(node, locate(messages.loop()));
	return true;
}

/** Takes the present values of all of a node's sources as seen, without running it. */
export function acceptSources(node: Node): void {
	for (let edge = node[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
		const source = edge[Link.Source];
		if (source[Slot.Status] === Status.Unwatched) source[Slot.Extras]!.demand!.poll(source);
		else if (isOutdated(source[Slot.Status])) settle(source);
		edge[Link.Seen] = tokenOf(source);
	}
}

// Errors

/** Ends a run that threw. One that had read nothing keeps its old sources, or nothing could wake it again. */
export function abandonRun(node: Node): void {
	const cursor = now[Now.Cursor];
	if (cursor !== node && (cursor as Edge)[Link.Observer] === node) dropSources(cursor);
	else acceptSources(node);
}

/** A computed keeps its error for its readers. A derive may have none, so it reports like an effect. */
function blame(node: Node, problem: unknown): void {
	if (node[Slot.Kind] === Kind.Computed) storeFailure(node, problem);
	else report(node, problem);
}

function mayReadBare(reader: Node | undefined): reader is Node {
	if (!reader || reader[Slot.Kind] !== Kind.Computed || reader[Slot.Status] > Status.Running) return false;
	return !reader[Slot.Extras]?.catches && !bareReaders.has(reader);
}

/** The source that `node` is waiting for in `evaluate`, if any. */
function awaitedBy(node: Node): Node | undefined {
	for (let edge = node[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
		if (edge[Link.Source][Slot.Caller] === edge) return edge[Link.Source];
	}
	return undefined;
}

function popBareRead(): BareRead {
	const read = bareReads.pop()!;
	bareReaders.delete(read.reader);
	return read;
}

/** `reader` caught an error from a bare read, which left the nodes above it half evaluated. They all start again. */
function restartAfterCatch(reader: Node): Edge {
	while (bareReaders.has(reader)) {
		depth -= 1;
		for (let node: Node | undefined = popBareRead().source; node; node = awaitedBy(node)) {
			node[Slot.Status] = Status.Dirty;
			node[Slot.Caller] = undefined;
		}
	}
	extrasOf(reader).catches = true;
	return CHANGED;
}

/** The node whose callback threw. After a bare read, something on the way out may have changed the owner. */
function findCulprit(floor: number): Node {
	if (bareReads.size() === floor) return now[Now.Owner]!;
	let node = bareReads[bareReads.size() - 1].source;
	for (let deeper = awaitedBy(node); deeper; deeper = awaitedBy(node)) node = deeper;
	return node;
}

/** Records the error that ended `evaluate`, and finishes its work. Bare reads above `floor` were unwound with it. */
export function recover(firstProblem: unknown, floor: number): void {
	const level = depth - (bareReads.size() - floor);
	let failure: { readonly problem: unknown } | undefined = { problem: firstProblem };
	let node = findCulprit(floor);
	while (true) {
		depth = level;
		if (failure) {
			abandonRun(node);
			blame(node, failure.problem);
		}
		now[Now.IsComputing] = true;
		const pending = bareReads.size();
		const [ok, problem] = xpcall(evaluate, explain, node, failure ? undefined : CHANGED) as Outcome;
		if (!ok) {
			failure = { problem };
			node = findCulprit(pending);
		} else if (bareReads.size() > floor) {
			// The reader would have thrown what its source did. If the source has got over it, the reader runs again.
			const { reader, cursor, source } = popBareRead();
			failure = source[Slot.Extras]?.failure;
			node = reader;
			now[Now.Cursor] = cursor;
		} else {
			return;
		}
	}
}
