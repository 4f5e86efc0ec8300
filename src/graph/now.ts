/** What is running at this moment, and on whose behalf. */

import { Kind, Node, Slot } from "./node";

export const enum Now {
	/** The number of the run that reads are recorded for. Nil while untracked. */
	Run = 1,
	Owner,
	/** How many batches, first runs, disposals and flushes are open. Effects wait until none is. */
	Holds,
	/** The first error since the outermost hold began. */
	Problem,
}

export interface Problem {
	readonly value: unknown;
}

interface Registers {
	[Now.Run]: number | undefined;
	[Now.Owner]: Node | undefined;
	[Now.Holds]: number;
	[Now.Problem]: Problem | undefined;
}

/** These belong to the call stack. They can be shared by all threads because nothing that sets them may yield. */
export const now: Registers = {
	[Now.Run]: undefined,
	[Now.Owner]: undefined,
	[Now.Holds]: 0,
	[Now.Problem]: undefined,
};

/** A stretch of code that may yield, and so carries its owner on its thread instead of in `now`. */
export interface Visit {
	readonly owner: Node | undefined;
	/** The run that started the thread, if any. It stays in `now` until the thread first yields. */
	readonly interrupted: number | undefined;
}

// The values are weak too, as an owner may reach its thread. The visiting function's stack keeps its visit alive.
const visits = setmetatable(new Map<thread, Visit>(), { __mode: "kv" });
let visitors = 0;

/** Starts or ends a visit on the running thread, and returns the one it replaces. */
export function swapVisit(visit: Visit | undefined): Visit | undefined {
	const thread = coroutine.running();
	const previous = visits.get(thread);
	visitors += (visit ? 1 : 0) - (previous ? 1 : 0);
	visits.set(thread, visit!);
	return previous;
}

/** The running thread's visit, unless one of Rill's callbacks, none of which can yield, has been entered since. */
export function currentVisit(): Visit | undefined {
	if (visitors === 0) return undefined;
	const visit = visits.get(coroutine.running());
	if (!visit || coroutine.isyieldable()) return visit;
	// A metamethod, such as a store's, cannot yield either. Unlike a callback, it leaves `now` as it was.
	const run = now[Now.Run];
	const isUntouched = run === undefined ? now[Now.Holds] === 0 && !now[Now.Owner] : run === visit.interrupted;
	return isUntouched ? visit : undefined;
}

export function currentOwner(): Node | undefined {
	const visit = visitors === 0 ? undefined : currentVisit();
	return visit ? visit.owner : now[Now.Owner];
}

/** The computed, derive or effect that a read would be recorded for. */
export function currentObserver(): Node | undefined {
	if (now[Now.Run] === undefined || (visitors !== 0 && currentVisit())) return undefined;
	let node = now[Now.Owner];
	while (node && node[Slot.Kind] === Kind.Scope) node = node[Slot.Parent];
	return node && node[Slot.Kind] !== Kind.Ended ? node : undefined;
}
