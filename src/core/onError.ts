import { expectFunction, fail, messages } from "../errors";
import { extrasOf } from "../graph/node";
import { currentOwner } from "../graph/now";
import { addCleanup, hasEnded } from "../graph/owners";

function nothing(): void {}

/**
 * Sends errors from the effects and cleanups under the current owner to `handler`, instead of to whoever wrote.
 * An error from the handler itself goes to the next one up.
 *
 * @example
 * root(() => {
 * 	onError((problem) => warn(problem));
 * 	effect(drawShop);
 * });
 */
export function onError(handler: (problem: unknown) => void): void {
	expectFunction("onError", "handler", handler);
	const owner = currentOwner() ?? fail(messages.needsOwner("onError"));
	if (hasEnded(owner)) return;
	extrasOf(owner).onError = handler;
	// A handler is dropped after its owner's cleanups, and only an owner that has one is looked at.
	addCleanup(owner, nothing);
}
