/**
 * Threads that are Rill's own.
 *
 * Destroying a Script ends every thread and connection that traces back to it, and Rill mostly runs on the thread of
 * whichever script wrote a state. What a module's top level makes survives, so all of these descend from one such thread.
 */

import { resumers } from "../support/stack";
import { protect } from "./protect";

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

const idle = new Array<thread>();
let job: Callback | undefined;
let jobFirst: unknown;
let jobSecond: unknown;
let jobSucceeded = false;
let jobResult: unknown;

function doJob(): void {
	const [fn, first, second] = [job, jobFirst, jobSecond];
	[job, jobFirst, jobSecond] = [undefined, undefined, undefined];
	// The engine may resume a worker with no job, for a wait that it refused.
	if (fn) [jobSucceeded, jobResult] = protect(fn, first, second);
}

function work(): void {
	while (true) {
		doJob();
		coroutine.yield();
	}
}

/** Calls `fn` at once, so that what it connects and starts is Rill's. It cannot yield. */
export function onOwnThread<A, B, R>(fn: (first: A, second: B) => R, first?: A, second?: B): R {
	const caller = coroutine.running();
	if (!ancestor || resumers.has(caller)) return fn(first!, second!);

	const worker = idle.pop() ?? createThread(work);
	[job, jobFirst, jobSecond] = [fn, first, second];
	resumers.set(worker, caller);
	coroutine.resume(worker);
	resumers.delete(worker);
	// If the worker was cancelled, or the stack is too full to resume it, the job is still there.
	if (job !== undefined) doJob();
	else idle.push(worker);
	const result = jobResult;
	jobResult = undefined;
	return jobSucceeded ? (result as R) : error(result, 0);
}
