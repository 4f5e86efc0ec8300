/** Calls other people's code with no owner and no tracking, where no error of theirs can cut a session's end short. */

import { callEngine, onOwnThread } from "../graph";
import { warnOf } from "../support/errors";
import { caught, warnWithTrace } from "../support/problems";

/** Calls `fn`, which cannot yield, and warns of its error. What it starts outlives the running script. */
export function attempt(fn: () => unknown): boolean {
	const [ok, problem] = callEngine(() => onOwnThread(fn));
	if (!ok) warnWithTrace(caught(problem));
	return ok;
}

/** The same on a thread of its own, where it may yield. */
export function start(fn: () => void): void {
	attempt(() => task.spawn(fn));
}

/** The stack is the library's by now, so it has no line of the user's to point at. */
export function warnOfData(message: string): void {
	warnOf(`rill: ${message}`);
}
