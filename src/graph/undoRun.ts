/**
 * Takes back the run of a computed or derive that was read during a transaction.
 *
 * It gets its old result and edges back, so its observers find no change even where it makes a new table each time.
 * What a run owned or came to own cannot be taken back, so such a node runs again instead.
 */

import { dropSources, isSubscribed, subscribe } from "./edges";
import { markNode } from "./mark";
import { Cursor, Edge, Kind, Link, Node, Slot, Status } from "./node";
import { insertEdge } from "./track";
import { keepValue, onUndo } from "./undo";

interface Read {
	readonly source: Node;
	readonly seen: unknown;
}

/** An edge that is still there is kept, and so keeps its turn among its source's observers. */
function restoreEdges(node: Node, reads: ReadonlyArray<Read>): void {
	let cursor: Cursor = node;
	for (const { source, seen } of reads) {
		let edge: Edge | undefined = cursor[Link.NextSource];
		if (!edge || edge[Link.Source] !== source) {
			edge = insertEdge(cursor, node, source);
			if (isSubscribed(node)) subscribe(edge);
		}
		edge[Link.Seen] = seen;
		cursor = edge;
	}
	dropSources(cursor);
}

function ownsAnything(node: Node): boolean {
	return node[Slot.NewestChild] !== undefined || node[Slot.Cleanups] !== undefined;
}

/** Call it in a transaction, before a node is cleared and run. */
export function logRun(node: Node): void {
	// A node with a lasting scope keeps books of its own, and its edges tell it what was undone.
	if (node[Slot.Extras]?.lastingScope) return;
	const reads = new Array<Read>();
	for (let edge = node[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
		reads.push({ source: edge[Link.Source], seen: edge[Link.Seen] });
	}
	// Without edges this is its first run, and there is nothing to go back to.
	if (reads.isEmpty()) return;
	const [restoreValue, hasOwned] = [keepValue(node), ownsAnything(node)];

	onUndo(() => {
		if (node[Slot.Kind] === Kind.Ended) return restoreValue();
		markNode(node);
		if (hasOwned || ownsAnything(node)) {
			node[Slot.Status] = Status.Dirty;
		} else {
			restoreEdges(node, reads);
			restoreValue();
		}
	});
}
