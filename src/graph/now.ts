/** What is running at this moment, and on whose behalf. */

import { Problem } from "../support/problems";
import { weakPairs } from "../support/weak";
import { createSource, Cursor, Kind, Node, Slot, Status } from "./node";

export const enum Now {
	/** The number of the run that reads are recorded for. Nil while untracked. */
	Run = 1,
	/** The edges up to here were read by this run, and those after it by the last one only. */
	Cursor,
	Owner,
	/** How many runs there have been. */
	Runs,
	/** Every write starts a new epoch. */
	Epoch,
	/** Whether the innermost computed or derive under way is a computed, which must not write. */
	IsComputing,
	/** How many batches, first runs, disposals and flushes are open. Effects wait until none is. */
	Holds,
	/** The first error since the outermost hold began. */
	Problem,
	/** How many positions in the queue are taken. */
	Queued,
	/** The `onStale` functions of the nodes that have been marked, until the write is done. */
	Notices,
	/** Up to this position in the queue, an effect may have an owner that must run first. */
	CheckOwnersUntil,
	/** Whether any computed has ever owned an effect. Such an owner can be outdated without being in the queue. */
	HasLazyOwners,
	/** How many threads carry an owner of their own. */
	OwnedThreads,
	/** The innermost of Rill's own threads that is at work. */
	Worker,
	/** How many errors the graph's protected calls have caught. */
	Errors,
	Transaction,
	/** What to call once the callbacks under way have all returned. */
	Afterwards,
	Spy,
}

/** Runs a callback in place of the graph, while something is being inspected. */
export type Spy = (subject: Node | Callback, fn: Callback, first?: unknown, second?: unknown) => unknown;

/** What a transaction shares with those inside it. */
export interface Transaction {
	readonly undos: Array<() => void>;
	readonly endings: Array<() => void>;
}

interface Registers {
	[Now.Run]: number | undefined;
	[Now.Cursor]: Cursor;
	[Now.Owner]: Node | undefined;
	[Now.Runs]: number;
	[Now.Epoch]: number;
	[Now.IsComputing]: boolean;
	[Now.Holds]: number;
	[Now.Problem]: Problem | undefined;
	[Now.Queued]: number;
	[Now.Notices]: Array<() => void> | undefined;
	[Now.CheckOwnersUntil]: number;
	[Now.HasLazyOwners]: boolean;
	[Now.OwnedThreads]: number;
	[Now.Worker]: thread | undefined;
	[Now.Errors]: number;
	[Now.Transaction]: Transaction | undefined;
	[Now.Afterwards]: (() => void) | undefined;
	[Now.Spy]: Spy | undefined;
}

/** A source that nothing reads or writes, for a cursor or an edge that must point at nothing. */
export const NOWHERE = createSource(undefined);

/**
 * These belong to the call stack. They can be shared by all threads because nothing that sets them may yield.
 * A hot function copies `now` into a local, which saves an instruction on each use.
 */
export const now: Registers = {
	[Now.Run]: undefined,
	[Now.Cursor]: NOWHERE,
	[Now.Owner]: undefined,
	[Now.Runs]: 0,
	[Now.Epoch]: 1,
	[Now.IsComputing]: false,
	[Now.Holds]: 0,
	[Now.Problem]: undefined,
	[Now.Queued]: 0,
	[Now.Notices]: undefined,
	[Now.CheckOwnersUntil]: 0,
	[Now.HasLazyOwners]: false,
	[Now.OwnedThreads]: 0,
	[Now.Worker]: undefined,
	[Now.Errors]: 0,
	[Now.Transaction]: undefined,
	[Now.Afterwards]: undefined,
	[Now.Spy]: undefined,
};

/** A stretch of code that may yield, and so carries its owner on its thread instead of in `now`. */
export interface ThreadOwner {
	readonly owner: Node | undefined;
	/** The run that started the thread, if any. It stays in `now` until the thread first yields. */
	readonly interrupted: number | undefined;
}

// The values are weak too, as an owner may reach its thread. The stack of `runYielding` keeps an entry alive.
const threadOwners = weakPairs<thread, ThreadOwner>();

/** Gives the running thread an owner, or none, and returns the one it replaces. */
export function swapThreadOwner(carried: ThreadOwner | undefined): ThreadOwner | undefined {
	const thread = coroutine.running();
	const previous = threadOwners.get(thread);
	now[Now.OwnedThreads] += (carried ? 1 : 0) - (previous ? 1 : 0);
	threadOwners.set(thread, carried!);
	return previous;
}

/** Whether the running thread carries an owner, however many of Rill's callbacks it has entered since. */
export function hasThreadOwner(): boolean {
	return now[Now.OwnedThreads] !== 0 && threadOwners.has(coroutine.running());
}

/** The running thread's owner, unless one of Rill's callbacks, none of which can yield, has been entered since. */
export function currentThreadOwner(): ThreadOwner | undefined {
	if (now[Now.OwnedThreads] === 0) return undefined;
	const carried = threadOwners.get(coroutine.running());
	if (!carried || coroutine.isyieldable()) return carried;
	// A metamethod, such as a store's, cannot yield either. Unlike a callback, it leaves `now` as it was.
	const run = now[Now.Run];
	const isUntouched = run === undefined ? now[Now.Holds] === 0 && !now[Now.Owner] : run === carried.interrupted;
	return isUntouched ? carried : undefined;
}

export function currentOwner(): Node | undefined {
	if (now[Now.OwnedThreads] === 0) return now[Now.Owner];
	const carried = currentThreadOwner();
	return carried ? carried.owner : now[Now.Owner];
}

/** The computed, derive or effect that a read would be recorded for. */
export function currentObserver(): Node | undefined {
	if (now[Now.Run] === undefined || currentThreadOwner()) return undefined;
	let node = now[Now.Owner];
	while (node && node[Slot.Kind] === Kind.Scope) node = node[Slot.Parent];
	return node && node[Slot.Kind] !== Kind.Ended ? node : undefined;
}

/** Whether a node with this status has to be checked before its value is used. */
export function isOutdated(status: number): boolean {
	return status > 0 ? status !== now[Now.Epoch] : status <= Status.Stale && status >= Status.Dirty;
}

/** `fn`, or while something is being inspected, a function that lets the spy run it. For builders and cleanups. */
export function spiedOn(fn: Callback): Callback {
	const spy = now[Now.Spy];
	if (!spy) return fn;
	return (first?: unknown, second?: unknown, third?: unknown) =>
		spy(fn, third === undefined ? fn : () => fn(first, second, third), first, second);
}
