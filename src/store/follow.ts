/**
 * Follows a table whenever it is in the store.
 *
 * If it was given under a name, and leaves from there, the name was meant: whatever its holder has there stands for it.
 * Anywhere else, as a row or at a place that it only moved to, a stranger may come next, so only its heir will do.
 */

import { lastValue, read } from "../graph";
import { Container, containerOf, proxyTraitsOf } from "./container";
import { nameOf, Whereabouts, whereaboutsOf } from "./places";
import { proxyOf } from "./proxy";
import { isView, readPath, readView } from "./view";

function followTable(container: Container): () => unknown {
	const whereabouts = whereaboutsOf(container);
	// A table that had left before it was handed over is wanted for itself.
	const first = lastValue(whereabouts);
	const name = nameOf(container);
	const followHolder = name && followTable(name.holder);
	return () => {
		const place = read(whereabouts) as Whereabouts;
		if (typeIs(place, "boolean") || place === first) return proxyOf(container);
		if (!name || !place.names.includes(name)) return proxyOf(read(place.seat) as Container);
		const holder = containerOf(followHolder!());
		return holder && readPath(holder, [name]);
	};
}

/**
 * A tracked reader of a store, view or proxy, which gives a table as its proxy. Nil for any other value. A table that
 * has left with no heir is still given, as is what it holds: `readIsInStore` tells.
 *
 * With `isHeld`, the caller is given the same proxy again and again, and it counts as given the first time.
 */
export function followData(data: unknown, isHeld = false): (() => unknown) | undefined {
	if (isView(data)) return () => readView(data);
	const traits = proxyTraitsOf(data);
	if (!traits) return undefined;
	const { container, findContainer } = traits;
	if (container) return isHeld ? (container.follower ??= followTable(container)) : followTable(container);
	return () => {
		const found = findContainer!();
		return found && proxyOf(found);
	};
}
