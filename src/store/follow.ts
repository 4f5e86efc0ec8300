/** Follows a table whenever it is in the store, and otherwise whatever stands where it last was. */

import { lastValue, read } from "../graph";
import { Container, proxyTraitsOf } from "./container";
import { Whereabouts, whereaboutsOf } from "./places";
import { proxyOf } from "./proxy";
import { isView, readPath, readView } from "./view";

function followTable(container: Container): () => unknown {
	const whereabouts = whereaboutsOf(container);
	// A table that had left before it was handed over is wanted for itself.
	const first = lastValue(whereabouts);
	return () => {
		const place = read(whereabouts) as Whereabouts;
		if (typeIs(place, "boolean") || place === first) return proxyOf(container);
		return readPath(read(place.seat) as Container, place.names);
	};
}

/**
 * A tracked reader of a store, view or proxy, which gives a table as its proxy. Nil for any other value. A removed row
 * leaves no place behind, so it is still given, as is what it holds: `readIsInStore` tells.
 */
export function followData(data: unknown): (() => unknown) | undefined {
	if (isView(data)) return () => readView(data);
	const traits = proxyTraitsOf(data);
	if (!traits) return undefined;
	const find = traits.findContainer;
	if (!find) return followTable(traits.container!);
	return () => {
		const container = find();
		return container && proxyOf(container);
	};
}
