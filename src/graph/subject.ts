/** What one of Rill's own callbacks stands for. */

import { isOwnCallback } from "../support/stack";

/**
 * Where Rill wraps a function of the user's, its wrapper takes a parameter. Called with this, it does nothing but
 * return what it stands for: that function, or a text.
 */
export const ASK = {};

/** Nil for a callback that is only Rill's plumbing. */
export function subjectOf(callback: Callback): Callback | string | undefined {
	if (!isOwnCallback(callback)) return callback;
	if (debug.info(callback, "a")[0] === 0) return undefined;
	const [ok, subject] = pcall(callback, ASK) as LuaTuple<[boolean, unknown]>;
	if (!ok || !(typeIs(subject, "string") || typeIs(subject, "function"))) return undefined;
	return subject;
}
