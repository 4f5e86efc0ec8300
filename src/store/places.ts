/**
 * Keeps the places of the tables that are followed. Each is noted by the write that changes it, and never by a reader,
 * so it cannot matter whether the reader ran in between.
 *
 * A place is a row, or the root, and the names that lead down from there. A row's index is no part of it, since the
 * next row slides into that. Instead a row has a seat, which a new table takes over when it is written in its stead.
 */

import { createSource, lastValue, logValue, Node, publish, read } from "../graph";
import { isIndex } from "../support/values";
import { keyOf } from "./address";
import { Container, lengthOf } from "./container";

export interface Place {
	/** A source whose value is the container that the names start from. */
	readonly seat: Node;
	readonly names: ReadonlyArray<{ readonly key: defined }>;
}

/** True while a table is in the store. Otherwise its last place, or false if nobody followed it then. */
export type Whereabouts = Place | boolean;

export function isInStore(container: Container): boolean {
	return container.parent !== undefined || container === container.tree.root;
}

/** A source of a table's `Whereabouts`. */
export function whereaboutsOf(container: Container): Node {
	container.tree.isFollowed = true;
	return (container.whereabouts ??= createSource(isInStore(container)));
}

/** `isInStore`, tracked. */
export function readIsInStore(container: Container): boolean {
	return read(whereaboutsOf(container)) === true;
}

function placeOf(container: Container): Place {
	const names = new Array<{ readonly key: defined }>();
	let anchor = container;
	while (anchor.parent) {
		const key = keyOf(anchor.parent, anchor);
		if (key === undefined || isIndex(key, 1, lengthOf(anchor.parent.raw))) break;
		names.unshift({ key });
		anchor = anchor.parent;
	}
	if (!anchor.seat || lastValue(anchor.seat) !== anchor) anchor.seat = createSource(anchor);
	return { seat: anchor.seat, names };
}

function change(source: Node, value: Whereabouts | Container): void {
	logValue(source);
	publish(source, value);
}

export function noteArrival(whereabouts: Node): void {
	change(whereabouts, true);
}

/** Call it while the table is still in its place. */
export function noteDeparture(container: Container, whereabouts: Node): void {
	change(whereabouts, placeOf(container));
}

export function passSeat(from: Container, to: Container): void {
	if (from.seat && lastValue(from.seat) === from) change((to.seat = from.seat), to);
}
