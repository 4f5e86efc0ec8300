/** What an `async` function of roblox-ts gives. Rill has no Promise library of its own, so it goes by the shape. */

import { locate, messages, warnOnce } from "./errors";
import { methodOf } from "./values";

export function isPromise(value: unknown): value is Promise<unknown> {
	return typeIs(value, "table") && ["andThen", "await", "getStatus"].every((name) => !!methodOf(value, name));
}

/** A Promise's value, or any other value as it is. It throws a rejection, and yields only if it has to wait. */
export function awaited(result: unknown): unknown {
	if (!isPromise(result)) return result;
	const [ok, value] = result.await();
	return ok ? value : error(value === undefined ? locate(messages.promiseGaveUp()) : value, 0);
}

/** For the result of an `fn` that must be done when it returns. An `async` one that has thrown, or waits, does not say so. */
export function checkFinished(result: unknown, fn: Callback, warning: () => string): void {
	if (!isPromise(result)) return;
	const status = result.getStatus();
	if (status === "Rejected") awaited(result);
	if (status === "Started") warnOnce(warning(), fn);
}
