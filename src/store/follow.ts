/** Follows a table while it is in the store, and then whatever stands in its place. */

import { isIndex } from "../support/values";
import { Container, lengthOf, proxyTraitsOf } from "./container";
import { isInStore, keyOf } from "./links";
import { Path, Segment } from "./path";
import { proxyOf } from "./proxy";
import { isView, readPath, readView } from "./view";

/** Named keys from an array's row, which keeps its identity when it moves, or from the root. */
interface Place {
	readonly anchor: Container;
	readonly path: Path;
}

function placeOf(container: Container): Place {
	const path = new Array<Segment>();
	let anchor = container;
	while (anchor.parent) {
		const key = keyOf(anchor.parent, anchor);
		if (key === undefined || isIndex(key, 1, lengthOf(anchor.parent.raw))) break;
		path.unshift({ key });
		anchor = anchor.parent;
	}
	return { anchor, path };
}

/** A tracked reader of a store, view or proxy, which gives a table as its proxy. Nil for any other value. */
export function followData(data: unknown): (() => unknown) | undefined {
	if (isView(data)) return () => readView(data);
	const traits = proxyTraitsOf(data);
	if (!traits) return undefined;
	const find = traits.findContainer;
	if (find) {
		return () => {
			const container = find();
			return container && proxyOf(container);
		};
	}

	let followed = traits.container;
	let place = placeOf(followed!);
	return () => {
		if (followed && isInStore(followed)) place = placeOf(followed);
		else followed = undefined;
		return readPath(place.anchor, place.path);
	};
}
