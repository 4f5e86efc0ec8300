import { isDisposer, nodeOfDisposer } from "../core/internal/disposer";
import { isReadable, nodeOf } from "../core/internal/handle";
import { Source } from "../core/types";
import { expectString, fail, messages } from "../support/errors";
import { Node, setName } from "../graph";
import { isView, nameStore } from "../store";

/** The node behind a `Readable`, or behind the `Disposer` of an effect or root. */
export function targetOf(call: string, value: unknown, expected: string): Node {
	if (typeIs(value, "function") && isDisposer(value)) return nodeOfDisposer(value);
	return isReadable(value) ? nodeOf(value) : fail(messages.badArgument(call, "its subject", expected, value));
}

/**
 * Names a `Readable`, a store, or an effect or root by its `Disposer`, for printing, errors and `inspect`. Returns it.
 *
 * @example
 * const health = named("health", state(100));
 */
export function named<T extends Source<unknown> | { readonly props: unknown }>(name: string, subject: T): T {
	expectString("named", "name", name);
	if (isView(subject)) nameStore(subject, name);
	else setName(targetOf("named", subject, "a Readable, a store or a Disposer"), name);
	return subject;
}
