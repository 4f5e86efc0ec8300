/** Calls user code so that neither an error nor a yield can leave the graph half updated. */

import { locate, messages } from "../errors";
import { Node } from "./node";
import { Now, now } from "./now";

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

/** An `xpcall` handler that rewords the two errors which Luau raises on Rill's behalf. Others pass untouched. */
export function explain(problem: unknown): unknown {
	if (!typeIs(problem, "string")) return problem;
	if (problem.find("attempt to yield across", 1, true)[0] !== undefined) return locate(messages.yielded());
	if (problem.find("C stack overflow", 1, true)[0] !== undefined) return locate(messages.tooDeep());
	return problem;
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
export function enter(
	owner: Node | undefined,
	run: number | undefined,
	fn: Callback,
	first?: unknown,
	second?: unknown,
): Outcome {
	const outerRun = now[Now.Run];
	const outerOwner = now[Now.Owner];
	now[Now.Run] = run;
	now[Now.Owner] = owner;
	const [ok, result] = protect(fn, first, second);
	now[Now.Run] = outerRun;
	now[Now.Owner] = outerOwner;
	return $tuple(ok, result);
}
