/**
 * Protected calls that nest to any depth.
 *
 * Luau allows only about 200 protected calls or resumed threads inside one another. Here each call gets a thread, and
 * a thread that needs a call of its own yields to the loop that resumed it, so they all sit side by side. Each
 * is Rill's own, and counts as a worker.
 */

import { locate, messages } from "../support/errors";
import { Slot } from "./node";
import { now, Now } from "./now";
import { explain, Outcome } from "./protect";
import { createThread } from "./threads";

/** What a thread yields to ask for a call. Anything else comes from user code, which must not yield. */
const REQUEST = {};

let current: thread | undefined;

/** Whether the running code is directly in one of these threads, and so may yield to its loop. */
function isOnTrampoline(): boolean {
	return current === coroutine.running() && coroutine.isyieldable();
}

function createCall(fn: Callback): thread {
	return createThread((first: unknown, second: unknown) => xpcall(fn, explain, first, second));
}

/** Like `xpcall` with `explain`, and a yield in `fn` is an error. */
export function protectDeep(fn: Callback, first: unknown, second: unknown): Outcome {
	if (isOnTrampoline()) return coroutine.yield(REQUEST, fn, first, second) as Outcome;

	const [outer, worker] = [current, now[Now.Worker]];
	const waiting = new Array<thread>();
	current = createCall(fn);
	// `first` and `second` are what the current thread is resumed with: its arguments, or the outcome it asked for.
	while (current) {
		now[Now.Worker] = current;
		const [wasResumed, signal, a, b, c] = coroutine.resume(current, first, second) as LuaTuple<unknown[]>;
		if (signal === REQUEST) {
			waiting.push(current);
			current = createCall(a as Callback);
			[first, second] = [b, c];
			continue;
		}

		if (wasResumed === false) {
			[first, second] = [false, explain(signal)];
		} else if (coroutine.status(current) === "dead") {
			[first, second] = [signal, a];
		} else {
			coroutine.close(current);
			[first, second] = [false, locate(messages.yielded(), now[Now.Owner]?.[Slot.Callback])];
		}
		current = waiting.pop();
	}
	current = outer;
	now[Now.Worker] = worker;
	return $tuple(first as boolean, second);
}
