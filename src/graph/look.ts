/** Looks at the graph for the inspector, without tracking, running or changing anything. */

import { NO_VALUE } from "../support/printing";
import { Link, Node, Slot, Status, tokenOf } from "./node";
import { isOutdated, now, Now, NOWHERE, Spy } from "./now";
import { same, valueOf } from "./revision";
import { frontOf, remarkOn, roleOf } from "./roles";

export function setSpy(spy: Spy | undefined): void {
	now[Now.Spy] = spy;
}

export function isSpiedOn(): boolean {
	return now[Now.Spy] !== undefined;
}

/** Calls `visit` for each node that this one read, that reads it, or that it owns, until that returns false. */
export function forNeighbours(
	node: Node,
	relation: "sources" | "observers" | "children",
	visit: (other: Node) => boolean,
): void {
	const driver = roleOf(node)?.driver ?? node;
	if (relation === "sources") {
		for (let edge = driver[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
			if (edge[Link.Source] !== NOWHERE && !visit(frontOf(edge[Link.Source]))) return;
		}
	} else if (relation === "observers") {
		for (let edge = node[Slot.Observers]; edge; edge = edge[Link.NextObserver]) {
			if (!visit(frontOf(edge[Link.Observer]))) return;
		}
	} else {
		const lasting = driver[Slot.Extras]?.lastingScope;
		if (lasting && !visit(lasting)) return;
		for (let child = driver[Slot.NewestChild]; child; child = child[Slot.OlderSibling]) {
			if (!visit(frontOf(child))) return;
		}
	}
}

/** A source that differs from what an observer saw, or a computed that has yet to find out whether it does. */
export interface Change {
	readonly source: Node;
	readonly old: unknown;
	readonly isStale: boolean;
}

export function changesSeenBy(node: Node): Change[] {
	const changes = new Array<Change>();
	for (let edge = node[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
		const [source, seen] = [edge[Link.Source], edge[Link.Seen]];
		const isStale = isOutdated(source[Slot.Status]);
		if (isStale || !same(tokenOf(source), seen)) changes.push({ source, old: valueOf(seen), isStale });
	}
	return changes;
}

/** A node's value as far as that is known, with a remark where it may not be the present one. */
export function glanceAt(node: Node): LuaTuple<[value: unknown, remark: string | undefined]> {
	const [status, failure] = [node[Slot.Status], node[Slot.Extras]?.failure];
	if (status === Status.Dirty) return $tuple(NO_VALUE, "not run yet");
	if (status === Status.Unwatched) return $tuple(NO_VALUE, "not observed");
	if (failure) return $tuple(failure.value, "thrown");
	return $tuple(node[Slot.Value], isOutdated(status) ? "stale" : remarkOn(node));
}
