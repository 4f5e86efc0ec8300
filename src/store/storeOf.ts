import { fail, messages } from "../support/errors";
import { containerOf } from "./container";
import { Unproxied } from "./shapes";
import { viewOf } from "./store";
import { Store } from "./types";

/**
 * A view rooted at the table behind a proxy, wherever that moves. It gives a row all the methods of a store.
 *
 * @example
 * for (const pet of profile.props.pets) storeOf(pet).push("tricks", "sit");
 */
export function storeOf<T extends object>(proxy: T): Store<Unproxied<T>>;
export function storeOf(proxy: unknown): unknown {
	const container = containerOf(proxy);
	if (!container) fail(messages.badArgument("storeOf", "its argument", "a table read from a store's props", proxy));
	return viewOf(container);
}
