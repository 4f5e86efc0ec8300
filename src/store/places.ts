/**
 * Keeps the whereabouts of the tables that are followed. Each is noted by the write that changes it, and never by a
 * reader, so it cannot matter whether the reader ran in between.
 */

import { createSource, lastValue, logValue, Node, publish, read } from "../graph";
import { isIndex } from "../support/values";
import { weakKeys } from "../support/weak";
import { keyOf } from "./address";
import { Container, lengthOf, Name } from "./container";

/** The place from which a table left the store. */
export interface Place {
	/** Of the names that it was given under, those that still held it. */
	readonly names: ReadonlyArray<Name>;
	/** A source whose value is the table's container, until an heir takes the seat. */
	readonly seat: Node;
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

/** The name that a table is under, kept while the caller holds it. One with several places has none: which was meant? */
export function nameOf(container: Container): Name | undefined {
	const holder = container.parent;
	if (!holder || container.otherParents || holder.repeats?.has(container)) return undefined;
	const key = keyOf(holder, container);
	if (key === undefined || isIndex(key, 1, lengthOf(holder.raw))) return undefined;

	const names = (container.names ??= weakKeys());
	for (const [known] of names) if (known.holder === holder && known.key === key) return known;
	const name: Name = { holder, key };
	names.set(name, true);
	return name;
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
	if (!container.seat || lastValue(container.seat) !== container) container.seat = createSource(container);
	const names = new Array<Name>();
	if (container.names) {
		for (const [name] of container.names) if (name.holder.raw.get(name.key) === container.raw) names.push(name);
	}
	change(whereabouts, { names, seat: container.seat });
}

export function passSeat(from: Container, to: Container): void {
	if (from.seat && lastValue(from.seat) === from) change((to.seat = from.seat), to);
}
