/** Calls user code so that neither an error nor a yield can leave the graph half updated. */

import { locate, messages } from "../support/errors";
import { noteTrace } from "../support/problems";
import { Node } from "./node";
import { now, Now } from "./now";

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

/** Rewords the errors which Luau raises on Rill's behalf. Others pass untouched. */
function reword(problem: unknown): unknown {
	if (!typeIs(problem, "string")) return problem;
	if (REFUSED_YIELDS.some((words) => problem.find(words, 1, true)[0] !== undefined))
		return locate(messages.yielded());
	if (problem.find("C stack overflow", 1, true)[0] !== undefined) return locate(messages.tooDeep());
	return problem;
}

/** The `xpcall` handler for code that must not yield. */
export function explain(problem: unknown): unknown {
	return noteTrace(reword(problem));
}

/** Whether a call succeeded, and its result or its error. */
export type Outcome = LuaTuple<[boolean, unknown]>;

/** Like `pcall`, with one result, and a yield is an error. */
export function protect(fn: Callback, first?: unknown, second?: unknown): Outcome {
	if (coroutine.isyieldable()) return xpcall(withoutYielding, explain, fn, first, second);
	if (first === undefined && second === undefined) return xpcall(fn, explain) as unknown as Outcome;
	return xpcall(fn, explain, first, second) as unknown as Outcome;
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
 * Like `pcall`, for an engine call that may run other people's handlers at once. They find no owner and no tracking,
 * as if the call had come from a plain script.
 */
export function callEngine<A, B, C>(fn: (a: A, b: B, c: C) => unknown, a?: A, b?: B, c?: C): Outcome {
	const registers = now;
	const run = registers[Now.Run];
	const owner = registers[Now.Owner];
	const wasComputing = registers[Now.IsComputing];
	const wasBorrowing = registers[Now.IsBorrowing];
	registers[Now.Run] = undefined;
	registers[Now.Owner] = undefined;
	registers[Now.IsComputing] = false;
	registers[Now.IsBorrowing] = false;
	const [ok, result] = pcall(fn, a!, b!, c!);
	registers[Now.Run] = run;
	registers[Now.Owner] = owner;
	registers[Now.IsComputing] = wasComputing;
	registers[Now.IsBorrowing] = wasBorrowing;
	return $tuple(ok, result);
}
