//!native
/** Records reads. A run walks along its last run's edges, and makes a new one only where it reads something else. */

import { subscribe } from "./edges";
import { Cursor, Edge, Kind, Link, Node, Slot, Status, tokenOf } from "./node";
import { currentObserver, now, Now, NOWHERE } from "./now";

/** How far back a read looks for its twin. Beyond that it gets a second edge, which is harmless. */
const LOOKBACK = 32;

function wasRead(observer: Node, source: Node): boolean {
	let cursor: Cursor = observer;
	for (const _ of $range(1, LOOKBACK)) {
		if (cursor === now[Now.Cursor]) break;
		const edge: Edge = cursor[Link.NextSource]!;
		if (edge[Link.Source] === source) return true;
		cursor = edge;
	}
	return false;
}

export function insertEdge(cursor: Cursor, observer: Node, source: Node): Edge {
	const edge = [
		source,
		observer,
		source[Slot.Value],
		undefined,
		undefined,
		cursor[Link.NextSource],
	] as unknown as Edge;
	cursor[Link.NextSource] = edge;
	return edge;
}

/** Records this run's first read of `source`, which is not the read that the last run made at this point. */
export function link(source: Node): Edge | undefined {
	const registers = now;
	let observer = registers[Now.Owner];
	if (observer![Slot.Kind]! >= Kind.Scope || registers[Now.OwnedThreads] !== 0) observer = currentObserver();
	if (!observer || observer === source) return undefined;

	const run = registers[Now.Run]!;
	// A later run is one nested in this one, and it has overwritten whatever this run left there.
	const isRepeat = source[Slot.ReadIn] > run && wasRead(observer, source);
	source[Slot.ReadIn] = run;
	if (isRepeat) return undefined;

	const edge = insertEdge(registers[Now.Cursor], observer, source);
	registers[Now.Cursor] = edge;
	if (observer[Slot.Parent] || observer[Slot.Observers] || observer[Slot.Kind] !== Kind.Computed) subscribe(edge);
	// Subscribing brings an on-demand source up to date, so this comes after it.
	if (source[Slot.Status] !== Status.Clean) edge[Link.Seen] = tokenOf(source);
	return edge;
}

/** Sends the rest of this run's reads through `link`, which checks the thread that they come from. */
export function distrustEdges(): void {
	const observer = currentObserver();
	const cursor = now[Now.Cursor];
	if (observer && cursor[Link.NextSource]) insertEdge(cursor, observer, NOWHERE);
}
