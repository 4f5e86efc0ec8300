/**
 * Keeps each error's traceback beside it. The value itself is never changed, since it belongs to whoever threw it.
 *
 * A protected call notes the traceback while the stack is still there, and whoever catches the error picks that up.
 */

import { describe } from "./describe";
import { warnOf } from "./errors";
import { userTraceback, wasThrownByRill } from "./stack";

interface Trace {
	readonly text: string;
	wasWarned?: boolean;
}

export interface Problem {
	readonly value: unknown;
	readonly trace: Trace;
}

let latestTrace: Trace | undefined;
const latest = setmetatable({} as { value?: unknown }, { __mode: "v" });

function isLatest(value: unknown): boolean {
	return latestTrace !== undefined && (rawequal(latest.value, value) || (typeIs(value, "number") && value !== value));
}

/** An `xpcall` handler. An error that Rill is only passing on keeps the traceback from where it began. */
export function noteTrace(value: unknown): unknown {
	if (!isLatest(value) || !wasThrownByRill()) latestTrace = { text: userTraceback() };
	latest.value = value;
	return value;
}

/** Call it straight after catching, before anything else can throw. */
export function caught(value: unknown): Problem {
	return { value, trace: isLatest(value) ? latestTrace! : { text: userTraceback() } };
}

/** Makes a problem the one that `caught` finds, and returns its value. */
export function recollect({ value, trace }: Problem): unknown {
	latest.value = value;
	latestTrace = trace;
	return value;
}

export function rethrow(problem: Problem): never {
	error(recollect(problem), 0);
}

export function warnWithTrace({ value, trace }: Problem): void {
	const [ok, text] = pcall(tostring, value);
	trace.wasWarned = true;
	warnOf(`${ok ? text : describe(value)}\n${trace.text}`);
}

/** An error that leaves Rill shows only the stack that it is thrown on again, so in Studio its own is warned beside it. */
export function warnInStudio(problem: Problem): void {
	const [ok, isStudio] = pcall(() => game.GetService("RunService").IsStudio());
	if (ok && isStudio && !problem.trace.wasWarned) warnWithTrace(problem);
}
