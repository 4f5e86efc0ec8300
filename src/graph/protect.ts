/** Calls user code so that neither an error nor a yield can leave the graph half updated. */

import { locate, messages } from "../support/errors";
import { noteTrace } from "../support/problems";
import { Node } from "./node";
import { now, Now, swapThreadOwner } from "./now";

let heldFirst: unknown;
let heldSecond: unknown;

// Luau refuses to yield across a metamethod, and entering one costs far less than resuming a coroutine.
const barrier = setmetatable({} as Record<never, unknown>, {
	__index: (_, fn) => {
		const first = heldFirst;
		const second = heldSecond;
		if (first === undefined && second === undefined) return (fn as Callback)();
		heldFirst = undefined;
		heldSecond = undefined;
		return (fn as Callback)(first, second);
	},
}) as unknown as ReadonlyMap<Callback, unknown>;

function withoutYielding(fn: Callback, first?: unknown, second?: unknown): unknown {
	heldFirst = first;
	heldSecond = second;
	return barrier.get(fn);
}

/** Luau's words, and those of Roblox's `task.wait`. */
const REFUSED_YIELDS = ["attempt to yield across", "thread is not yieldable"];

/** Newer Luau gives the second when the stack is too full to call an `xpcall`'s handler. */
const FULL_STACKS = ["C stack overflow", "error in error handling"];

function mentionsAny(problem: string, phrases: ReadonlyArray<string>): boolean {
	return phrases.some((words) => problem.find(words, 1, true)[0] !== undefined);
}

/** Rewords the errors which Luau raises on Rill's behalf. Others pass untouched. */
export function reword(problem: unknown): unknown {
	if (!typeIs(problem, "string")) return problem;
	if (mentionsAny(problem, REFUSED_YIELDS)) return locate(messages.yielded());
	return mentionsAny(problem, FULL_STACKS) ? locate(messages.tooDeep()) : problem;
}

/** The `xpcall` handler for code that must not yield. */
export function explain(problem: unknown): unknown {
	now[Now.Errors] += 1;
	return noteTrace(reword(problem));
}

/** No callback can yield, so a thread that can is inside none. */
export function runAfterwards(): void {
	const fn = now[Now.Afterwards];
	if (!fn || !coroutine.isyieldable()) return;
	now[Now.Afterwards] = undefined;
	fn();
}

/** Calls `fn` as soon as no callback is under way, which may be now. It must not throw, and only one can wait. */
export function afterCallbacks(fn: () => void): void {
	now[Now.Afterwards] = fn;
	runAfterwards();
}

/** Whether a call succeeded, and its result or its error. */
export type Outcome = LuaTuple<[boolean, unknown]>;

/** Like `pcall`, with one result, and a yield is an error. */
export function protect(fn: Callback, first?: unknown, second?: unknown): Outcome {
	let ok: boolean;
	let result: unknown;
	if (coroutine.isyieldable()) {
		[ok, result] = xpcall(withoutYielding, explain, fn, first, second);
		if (now[Now.Afterwards]) runAfterwards();
	} else if (first === undefined && second === undefined) [ok, result] = xpcall(fn, explain) as unknown as Outcome;
	else [ok, result] = xpcall(fn, explain, first, second) as unknown as Outcome;
	// On a full stack, `explain` may not have run.
	return $tuple(ok, ok ? result : reword(result));
}

/** Calls `fn` under `owner`, recording reads for `run` if there is one. Returns like `pcall`, and refuses yields. */
export function tryUnder(
	owner: Node | undefined,
	run: number | undefined,
	fn: Callback,
	first?: unknown,
	second?: unknown,
): Outcome {
	const registers = now;
	const outerRun = registers[Now.Run];
	const outerOwner = registers[Now.Owner];
	registers[Now.Run] = run;
	registers[Now.Owner] = owner;
	const [ok, result] = protect(fn, first, second);
	registers[Now.Run] = outerRun;
	registers[Now.Owner] = outerOwner;
	return $tuple(ok, result);
}

/**
 * Like `pcall`, for other people's code, or an engine call that may run their handlers at once. They find no owner
 * and no tracking, as if the call had come from a plain script. It must not yield: for that there is `runYielding`.
 */
export function callEngine<A, B, C>(fn: (a: A, b: B, c: C) => unknown, a?: A, b?: B, c?: C): Outcome {
	const registers = now;
	const run = registers[Now.Run];
	const owner = registers[Now.Owner];
	const wasComputing = registers[Now.IsComputing];
	const carried = registers[Now.OwnedThreads] !== 0 ? swapThreadOwner(undefined) : undefined;
	registers[Now.Run] = undefined;
	registers[Now.Owner] = undefined;
	registers[Now.IsComputing] = false;
	const [ok, result] = pcall(fn, a!, b!, c!);
	registers[Now.Run] = run;
	registers[Now.Owner] = owner;
	registers[Now.IsComputing] = wasComputing;
	if (carried) swapThreadOwner(carried);
	return $tuple(ok, result);
}
