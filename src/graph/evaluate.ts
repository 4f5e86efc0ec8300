//!native
/**
 * The pull half of an update: a stale node compares its edges with its sources in the order it read them, bringing
 * each up to date first, and runs at the first difference.
 *
 * Invariants:
 * 1. Everything here runs under a hold, where a yield is an error. Every rerun is on one of Rill's own threads.
 * 2. Pulling is a loop. Only user code that reads a stale computed deepens the stack.
 * 3. Only a node's own callback or `equals` can throw out of `evaluate`. The nodes that wait for it are linked by
 *    `Slot.Caller`, so `recover` can note the error and carry on, and no node needs a protected call of its own.
 */

import { caught, Problem, recollect } from "../support/problems";
import { dropSources, isSubscribed } from "./edges";
import { mark } from "./mark";
import { describeLoop } from "./names";
import { createSource, Edge, extrasOf, Kind, Link, Node, Slot, Status, tokenOf } from "./node";
import { isOutdated, now, Now } from "./now";
import { clear, report } from "./owners";
import { explain, Outcome, reword } from "./protect";
import { hasChanged, same, storeFailure, storeResult } from "./revision";
import { protectDeep } from "./trampoline";
import { logRun } from "./undoRun";

export const enum Limit {
	Reruns = 1000,
	/** Computeds evaluating inside one another, with room for a reader or two on top of the promised thousand. */
	Depth = 1024,
	/** Luau allows about 200 nested protected calls, so the levels past this one go to the trampoline. */
	ShallowDepth = 40,
}

/** An edge that always shows a change. Checking it in place of a node's own edges makes the node run. */
const CHANGED = [createSource(true)] as unknown as Edge;

let depth = 0;
let hasPolled = false;

/** A polled source can change without a write, so what was checked against one is right for this read only. */
export function notePoll(): void {
	hasPolled = true;
}

/** Goes back to a depth. Until the outermost read is done, what it has checked stays valid. */
function leave(level: number): void {
	depth = level;
	if (!hasPolled || level !== 0) return;
	hasPolled = false;
	now[Now.Epoch] += 1;
}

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
	if (status === Status.Unwatched) source[Slot.Extras]!.hooks!.poll(source);
	return hasChanged(source, edge[Link.Seen]);
}

/** Readies a special node for a run. Returns false if its own cleanups have disposed it. */
function prepare(node: Node): boolean {
	if (now[Now.Transaction]) logRun(node);
	if (node[Slot.NewestChild] || node[Slot.Cleanups]) clear(node);
	now[Now.IsComputing] = node[Slot.Kind] === Kind.Computed;
	return node[Slot.Callback] !== undefined;
}

/** Runs a node's callback during a transaction or an inspection. */
function runWatched(node: Node): unknown {
	// A special node was logged before it was cleared.
	if (now[Now.Transaction] && node[Slot.Status] === Status.Running) logRun(node);
	const [spy, callback] = [now[Now.Spy], node[Slot.Callback]!];
	return spy ? spy(node, callback) : callback();
}

/** Settles a special node's status, or returns the edge from which to check it again. */
function conclude(node: Node, since: number): Edge | undefined {
	now[Now.IsComputing] = true;
	const extras = node[Slot.Extras];

	if (node[Slot.Status] === Status.Disturbed && node[Slot.Sources]) {
		const retries = (extras?.retries ?? 0) + 1;
		extrasOf(node).retries = retries;
		node[Slot.Status] = Status.RunningSpecial;
		if (retries < Limit.Reruns) return node[Slot.Sources];
		const problem = caught(describeLoop(node));
		acceptSources(node);
		blame(node, problem);
	}
	if (extras) {
		if (extras.wasReadEarly && node[Slot.Observers]) mark(node[Slot.Observers]);
		// Assigning nil to a key that is not there would still grow the table.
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
	const isWatched = registers[Now.Spy] || registers[Now.Transaction];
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
				const value = isWatched ? runWatched(node) : node[Slot.Callback]!();
				if (registers[Now.Cursor][Link.NextSource]) dropSources(registers[Now.Cursor]);
				if (node[Slot.Status] !== Status.Running) {
					storeResult(node, value);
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

/** `evaluate` under a protected call, at any depth. */
function tryEvaluate(node: Node, edge: Edge | undefined): Outcome {
	if (depth > Limit.Depth) return $tuple(false, undefined);
	if (depth > Limit.ShallowDepth) return protectDeep(evaluate, node, edge);
	return xpcall(evaluate, explain, node, edge) as Outcome;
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
	let ok: boolean;
	let problem: unknown;
	if (level < Limit.ShallowDepth) [ok, problem] = xpcall(evaluate, explain, node, edge);
	else [ok, problem] = tryEvaluate(node, edge);

	if (!ok) {
		// If no callback has begun, it was the call itself that was refused.
		ok = registers[Now.Run] !== run;
		if (ok) recover(problem);
		else node[Slot.Status] = edge === CHANGED ? Status.Dirty : Status.StaleSpecial;
	}

	leave(level);
	registers[Now.IsComputing] = wasComputing;
	registers[Now.Cursor] = cursor;
	registers[Now.Owner] = owner;
	registers[Now.Run] = run;
	return ok;
}

/** Refreshes a node until it stays fresh: a derive that it pulls may write something that it has already checked. */
export function settle(node: Node): boolean {
	const level = depth;
	depth = level + 1;
	let tries = 1;
	let ok = refresh(node);
	for (; ok && tries < Limit.Reruns && isOutdated(node[Slot.Status]); tries++) ok = refresh(node);
	if (tries === Limit.Reruns) {
		node[Slot.Status] = isSubscribed(node) ? Status.CleanSpecial : now[Now.Epoch];
		blame(node, caught(describeLoop(node)));
	}
	leave(level);
	return ok;
}

/** Takes the present values of all of a node's sources as seen, without running it. */
export function acceptSources(node: Node): void {
	for (let edge = node[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
		const source = edge[Link.Source];
		if (source[Slot.Status] === Status.Unwatched) source[Slot.Extras]!.hooks!.poll(source);
		else if (isOutdated(source[Slot.Status])) settle(source);
		edge[Link.Seen] = tokenOf(source);
	}
}

// Errors

/** Ends a run that threw. One that had read nothing keeps its old sources, or nothing could wake it again. */
export function abandonRun(node: Node): void {
	if (now[Now.Cursor] === node) acceptSources(node);
	else dropSources(now[Now.Cursor]);
}

/** A computed keeps its error for its readers. A derive may have none, so it reports like an effect. */
function blame(node: Node, problem: Problem): void {
	if (node[Slot.Kind] === Kind.Computed) storeFailure(node, problem);
	else report(node, recollect(problem));
}

/** Records the error that ended `evaluate` against the node that threw it, and finishes the work. */
export function recover(problem: unknown): void {
	let ok = false;
	while (!ok) {
		const node = now[Now.Owner]!;
		const thrown = caught(reword(problem));
		abandonRun(node);
		blame(node, thrown);
		[ok, problem] = tryEvaluate(node, undefined);
	}
}
