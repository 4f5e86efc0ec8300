import { fail, messages } from "../errors";
import { currentOwner } from "../graph/now";
import { addCleanup, hasEnded } from "../graph/owners";
import { tryUnder } from "../graph/protect";
import { disposeEverything } from "../graph/run";
import { createThread } from "../graph/threads";
import { methodOf } from "../values";
import { counted } from "../varargs";
import { traitOf } from "./internal/handle";

/** Something that `cleanup` can release. */
export type Releasable =
	| (() => void)
	| thread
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

function releaserOf(thing: unknown): () => void {
	if (typeIs(thing, "thread")) return () => cancelThread(thing);
	if (typeIs(thing, "Instance")) return () => thing.Destroy();
	if (typeIs(thing, "RBXScriptConnection")) return () => thing.Disconnect();

	const release = traitOf(thing, "release");
	if (release) return () => release(thing as never);
	if (typeIs(thing, "table") || typeIs(thing, "userdata")) {
		for (const name of METHODS) {
			const method = methodOf(thing, name);
			if (method) return () => method(thing);
		}
	}
	fail(messages.cannotRelease(thing));
}

/**
 * Releases `thing` when the current owner ends or reruns, or at once if there is none. `undefined` is skipped.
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

	const release = typeIs(thing, "function") ? thing : releaserOf(thing);
	if (owner && !hasEnded(owner)) {
		addCleanup(owner, release);
	} else {
		const [ok, problem] = tryUnder(undefined, undefined, release);
		if (!ok) error(problem, 0);
	}
});
