/** Runs handlers on threads of their own, and deals with the errors that have no caller to be thrown to. */

import { callEngine, createThread, hold, Node, offer, release, runYielding } from "../graph";
import { describe } from "../support/describe";
import { caught, noteTrace, Problem, recollect, warnWithTrace } from "../support/problems";

/** Runs a thread until it yields. It finds no owner and no tracking. */
export function resume(thread: thread): void {
	callEngine(task ? (task.spawn as Callback) : coroutine.resume, thread);
}

/** Shows an error in the output, as an uncaught one, and goes on. */
export function writeToOutput(problem: Problem): void {
	if (!task) return warnWithTrace(problem);
	const [ok, text] = pcall(tostring, problem.value);
	resume(createThread(() => error(`${ok ? text : describe(problem.value)}\n${problem.trace.text}`, 0)));
}

/** Gives an error to the nearest `onError`, else to `log`. */
export function logError(origin: Node | undefined, problem: Problem, log = writeToOutput): void {
	hold();
	const unhandled = offer(origin, recollect(problem));
	if (unhandled) log(unhandled);
	release();
}

/** Calls `fn` under `owner` on a new thread, where it may yield. `onEnd` gets its error, or else its result. */
export function startHandler(
	owner: Node,
	fn: () => unknown,
	onEnd: (problem: Problem | undefined, result?: unknown) => void,
): void {
	const run = (): void => {
		let [problem, result] = [undefined as Problem | undefined, undefined as unknown];
		// Caught inside, since what leaves `runYielding` is also warned of in Studio.
		runYielding(owner, () => {
			const [ok, outcome] = xpcall(fn, noteTrace);
			if (ok) result = outcome;
			else problem = caught(outcome);
		});
		onEnd(problem, result);
	};
	resume(createThread(run));
}
