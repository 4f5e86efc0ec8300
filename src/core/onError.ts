import { expectFunction, fail, messages } from "../support/errors";
import { currentOwner } from "../graph/now";
import { handleErrors, hasEnded } from "../graph/owners";

/**
 * Sends errors from the effects and cleanups under the current owner to `handler`, instead of to whoever wrote.
 * It also gets the traceback from where the error was thrown. An error from the handler itself goes to the next one up.
 *
 * @example
 * root(() => {
 * 	onError((problem, traceback) => warn(problem, traceback));
 * 	effect(drawShop);
 * });
 */
export function onError(handler: (problem: unknown, traceback: string) => void): void {
	expectFunction("onError", "handler", handler);
	const owner = currentOwner() ?? fail(messages.needsOwner("onError"));
	if (!hasEnded(owner)) handleErrors(owner, handler);
}
