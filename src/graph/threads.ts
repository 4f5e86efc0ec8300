//!native
/**
 * Threads that are Rill's own. Whatever Rill reruns, it runs on one of these: a worker.
 *
 * Destroying a Script ends every thread and connection that traces back to it. What a module's top level makes
 * survives, so all of these descend from one such thread.
 *
 * A Promise or a signal notes the running thread before it yields, and resumes it later even if the yield was refused.
 * A worker is suspended only between jobs, so that resume has nothing to continue. A worker is also retired at the
 * first sign of one: any error on it, or a resume that brings no job. A refusal that a `pcall` swallowed gives only
 * the second.
 */

import { resumers } from "../support/stack";
import { now, Now } from "./now";
import { explain, Outcome, protect, runAfterwards } from "./protect";

let body: Callback | undefined;

// It does nothing until it is first resumed. Without a `game` there are no scripts to outlive.
const ancestor =
	game &&
	coroutine.create(() => {
		while (true) coroutine.yield(coroutine.create(body!));
	});

/** Like `coroutine.create`, for a thread that no script's end can stop. */
export function createThread(fn: Callback): thread {
	if (!ancestor) return coroutine.create(fn);
	body = fn;
	const [ok, thread] = coroutine.resume(ancestor);
	body = undefined;
	return ok ? (thread as thread) : coroutine.create(fn);
}

let idle: thread | undefined;

// Passing these through `resume` and `yield` would cost more.
let job: Callback | undefined;
let hasSucceeded = false;
/** The job's argument on the way in, and its result or error on the way out. */
let parcel: unknown;

/** Assigning to a function in this calls it. Luau refuses a yield inside a metamethod. */
const barrier = setmetatable(new Map<Callback, unknown>(), {
	__newindex: (_, fn, argument) => {
		job = undefined;
		parcel = (fn as Callback)(argument);
		hasSucceeded = true;
	},
});

function takeJobs(): void {
	while (true) {
		if (job) barrier.set(job, parcel);
		else if (idle === coroutine.running()) idle = undefined;
		coroutine.yield();
	}
}

/** An error retires a worker anyway, so one protected call serves all of its jobs. */
function work(): void {
	[hasSucceeded, parcel] = xpcall(takeJobs, explain) as unknown as Outcome;
	// A late resume finds something to continue.
	while (true) coroutine.yield();
}

export function isOnOwnThread(): boolean {
	return coroutine.running() === now[Now.Worker];
}

/** Like `protect`, on a worker. */
export function tryOnOwnThread<A>(fn: (argument: A) => unknown, argument?: A): Outcome {
	const registers = now;
	const caller = coroutine.running();
	const outer = registers[Now.Worker];
	if (caller === outer) return protect(fn, argument);

	const errors = registers[Now.Errors];
	const reused = idle;
	const worker = reused ?? createThread(work);
	idle = undefined;
	job = fn;
	parcel = argument;
	resumers.set(worker, caller);
	registers[Now.Worker] = worker;
	coroutine.resume(worker);
	registers[Now.Worker] = outer;

	if (job !== undefined) {
		[job, parcel] = [undefined, undefined];
		// Someone has cancelled the worker. If even a new one cannot be resumed, the stack is full.
		if (reused) return tryOnOwnThread(fn, argument);
		return protect(fn, argument);
	}
	if (hasSucceeded && registers[Now.Errors] === errors) idle = worker;
	const [ok, result] = [hasSucceeded, parcel];
	parcel = undefined;
	if (registers[Now.Afterwards]) runAfterwards();
	return $tuple(ok, result);
}

/** Calls `fn` at once, so that what it connects and starts is Rill's. It cannot yield. */
export function onOwnThread<A, B, R>(fn: (first: A, second: B) => R, first?: A, second?: B): R {
	if (isOnOwnThread()) return fn(first!, second!);
	const [ok, result] = tryOnOwnThread(() => fn(first!, second!));
	return ok ? (result as R) : error(result, 0);
}
