//!native
/** The ways into the graph: starting, entering and disposing owners. */

import { caught, noteTrace, Problem, rethrow, warnInStudio, warnWithTrace } from "../support/problems";
import { capture, Captured } from "../support/varargs";
import { newestFirst } from "../support/weak";
import { flushIfIdle, hold, release } from "./flush";
import { publish } from "./mark";
import { Kind, Node, Slot } from "./node";
import { currentOwner, currentThreadOwner, hasThreadOwner, isOutdated, now, Now, swapThreadOwner } from "./now";
import { contextsOf, destroy, hasEnded, pin, unowned, unpin } from "./owners";
import { protect, tryUnder } from "./protect";
import { isOnOwnThread, tryOnOwnThread } from "./threads";
import { distrustEdges } from "./track";

let starting: Node | undefined;

/** Releases a hold whose own work threw. That error is the one that reaches the caller, after any flush. */
function releaseAndThrow(problem: Problem): never {
	if (now[Now.Holds] === 1) {
		const earlier = now[Now.Problem];
		if (earlier) warnWithTrace(earlier);
		now[Now.Problem] = problem;
	}
	release();
	rethrow(problem);
}

function destroyAndThrow(node: Node, value: unknown): never {
	const problem = caught(value);
	destroy(node);
	releaseAndThrow(problem);
}

/** Disposes a node whose setup threw, and passes the error on to its creator. */
export function abort(node: Node, problem: unknown): never {
	hold();
	destroyAndThrow(node, problem);
}

function disposeWith<T>(action: (target: T) => void, target: T): void {
	const outer = now[Now.Problem];
	now[Now.Problem] = undefined;
	const owner = now[Now.Owner];
	const contexts = contextsOf(owner);
	const wasLiving = !hasEnded(owner);
	hold();
	action(target);
	// A callback that has ended its own owner goes on, as a handler would.
	if (wasLiving && hasEnded(owner)) pin(owner!, contexts);
	const own = now[Now.Problem] as typeof outer;
	now[Now.Problem] = outer;
	if (own) releaseAndThrow(own);
	release();
}

/** Disposes a node. The first error from its cleanups reaches the caller. */
export function dispose(node: Node): void {
	if (node[Slot.Kind] !== Kind.Ended) disposeWith(destroy, node);
}

export function disposeAll(nodes: ReadonlyArray<Node>): void {
	disposeWith(() => nodes.forEach((node) => destroy(node)), undefined);
}

export function disposeEverything(): void {
	disposeAll(newestFirst(unowned));
}

/** Gives a new effect or derive its first run. If that throws, the node is disposed and the caller gets the error. */
export function launch(node: Node): Node {
	const registers = now;
	const run = registers[Now.Run];
	const owner = registers[Now.Owner];
	const cursor = registers[Now.Cursor];
	const wasComputing = registers[Now.IsComputing];
	const holds = registers[Now.Holds];
	const parent = node[Slot.Parent];
	const isDerived = node[Slot.Kind] === Kind.Derived;
	const outer = starting;

	starting = node;
	if (isDerived) registers[Now.IsComputing] = false;
	registers[Now.Holds] = holds + 1;
	const first = registers[Now.Runs] + 1;
	registers[Now.Runs] = first;
	registers[Now.Run] = first;
	registers[Now.Owner] = node;
	registers[Now.Cursor] = node;
	const spy = registers[Now.Spy];
	const callback = node[Slot.Callback]!;
	const [ok, result] = protect(spy ?? callback, spy && node, spy && callback);
	registers[Now.IsComputing] = wasComputing;
	registers[Now.Cursor] = cursor;
	registers[Now.Owner] = owner;
	registers[Now.Run] = run;
	starting = outer;

	if (ok && isDerived) publish(node, result);
	if (!ok) destroyAndThrow(node, result);
	if (parent && parent[Slot.Kind] === Kind.Ended) destroy(node);

	registers[Now.Holds] = holds;
	if (holds !== 0 || (registers[Now.Queued] === 0 && !registers[Now.Problem])) return node;
	// It may have written its own source. If it cannot settle, the caller gets no disposer, so it must not live on.
	const isSettled = !isOutdated(node[Slot.Status]);
	const [hasFlushed, problem] = pcall(flushIfIdle);
	if (hasFlushed) return node;
	return isSettled ? error(problem, 0) : abort(node, problem);
}

export function isFirstRun(node: Node): boolean {
	return node === starting;
}

/** Whether the running code is a rerun or under `withOwner`, and so not the own doing of whichever script led here. */
export function outlivesScript(): boolean {
	return isOnOwnThread() || hasThreadOwner();
}

/** The run that reads on this thread are recorded for. */
export function currentRun(): number | undefined {
	return currentThreadOwner() ? undefined : now[Now.Run];
}

export function isTracking(): boolean {
	return currentRun() !== undefined;
}

/** Fills a new scope by calling `fn` in it. If that throws, or the scope's owner has ended, the scope is disposed. */
export function populate(
	scope: Node,
	run: number | undefined,
	fn: Callback,
	first?: unknown,
	second?: unknown,
): unknown {
	const owner = scope[Slot.Parent];
	const [ok, result] = tryUnder(scope, run, fn, first, second);
	if (!ok) abort(scope, result);
	if (hasEnded(owner)) dispose(scope);
	return result;
}

export function untrack<R>(fn: () => R): R {
	if (currentRun() === undefined) return fn();
	const [ok, result] = tryUnder(now[Now.Owner], undefined, fn);
	if (!ok) error(result, 0);
	return result as R;
}

/** Ends tracking for the rest of the running effect's callback. It is cheaper than `untrack`. */
export function stopTracking(): void {
	now[Now.Run] = undefined;
}

/** Calls `fn` as one batch, and returns its first result. */
export function runBatch<R>(fn: (argument: never) => R, argument?: unknown): R {
	const owner = currentOwner();
	const run = currentRun();
	hold();
	const [ok, result] = tryUnder(owner, run, fn, argument);
	if (!ok) releaseAndThrow(caught(result));
	release();
	return result as R;
}

/** Calls `fn` untracked under `owner`, where it may yield if its caller may. */
export function runYielding(owner: Node | undefined, fn: () => unknown): Captured {
	let ok: boolean;
	let result: unknown;
	if (owner) pin(owner, contextsOf(owner));
	if (coroutine.isyieldable()) {
		distrustEdges();
		const own = { owner, interrupted: now[Now.Run] };
		const outer = swapThreadOwner(own);
		[ok, result] = xpcall(capture, noteTrace, fn);
		swapThreadOwner(outer);
	} else {
		const [run, outer] = [now[Now.Run], now[Now.Owner]];
		now[Now.Run] = undefined;
		now[Now.Owner] = owner;
		[ok, result] = tryOnOwnThread(() => capture(fn));
		now[Now.Run] = run;
		now[Now.Owner] = outer;
	}
	if (owner) unpin(owner);
	if (ok) return result as Captured;
	const problem = caught(result);
	warnInStudio(problem);
	rethrow(problem);
}
