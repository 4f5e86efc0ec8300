import { fail, messages } from "../support/errors";
import { currentOwner } from "../graph/now";
import { addCleanup, createScope, hasEnded } from "../graph/owners";
import { dispose, disposeEverything } from "../graph/run";
import { createThread } from "../graph/threads";
import { DEEPEST, isPlain, methodOf } from "../support/values";
import { counted } from "../support/varargs";
import { destroyInstance } from "./internal/destroying";
import { traitOf } from "./internal/handle";

/** Something that `cleanup` can release. */
export type Releasable =
	| (() => void)
	| thread
	| ReadonlyArray<Releasable | undefined>
	| { Destroy(): void }
	| { destroy(): void }
	| { Disconnect(): void }
	| { disconnect(): void }
	| { cleanup(): void; readonly props: unknown };

const METHODS = ["Destroy", "destroy", "Disconnect", "disconnect"];

export function cancelThread(thread: thread): void {
	const status = coroutine.status(thread);
	if (status === "suspended") (task ? task.cancel : coroutine.close)(thread);
	// A thread cannot be cancelled while it is on the stack.
	else if (status !== "dead" && task) task.defer(createThread(() => cancelThread(thread)));
}

function releaserOf(thing: unknown): (() => void) | undefined {
	if (typeIs(thing, "function")) return thing;
	if (typeIs(thing, "thread")) return () => cancelThread(thing);
	if (typeIs(thing, "Instance")) return () => destroyInstance(thing);
	if (typeIs(thing, "RBXScriptConnection")) return () => thing.Disconnect();

	const release = traitOf(thing, "release");
	if (release) return () => release(thing as never);
	if (typeIs(thing, "table") || typeIs(thing, "userdata")) {
		for (const name of METHODS) {
			const method = methodOf(thing, name);
			if (method) return () => method(thing);
		}
	}
	return undefined;
}

/** Adds what releases each thing in an array, at any depth. All of it is checked before any of it is taken on. */
function gather(thing: unknown, releasers: Array<() => void>, depth: number): Array<() => void> {
	const release = releaserOf(thing);
	if (release) {
		releasers.push(release);
	} else {
		if (!isPlain(thing) || depth > DEEPEST) fail(messages.cannotRelease(thing));
		for (const [index, element] of thing) {
			if (!typeIs(index, "number")) fail(messages.cannotRelease(thing));
			gather(element, releasers, depth + 1);
		}
	}
	return releasers;
}

/**
 * Releases `thing` when the current owner ends or reruns, or at once if there is none. It takes a function,
 * thread, Instance, connection, `Readable`, store or destroyable table, or an array of them. `undefined` is skipped.
 *
 * With no argument at all, and outside any owner, it disposes every effect, derive and root.
 *
 * @example
 * effect(() => cleanup(target().Touched.Connect(onTouched)));
 */
export const cleanup: (thing?: Releasable) => void = counted((count: number, thing?: Releasable) => {
	const owner = currentOwner();
	if (thing === undefined) {
		if (count !== 0) return;
		if (owner) fail(messages.cleanupUnderOwner());
		disposeEverything();
		return;
	}

	const isLiving = owner !== undefined && !hasEnded(owner);
	if (isLiving && typeIs(thing, "function")) return addCleanup(owner, thing);
	const releasers = gather(thing, [], 0);
	const scope = isLiving ? owner : createScope(undefined);
	for (const release of releasers) addCleanup(scope, release);
	if (!isLiving) dispose(scope);
});
