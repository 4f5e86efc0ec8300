//!native
/**
 * The push half of an update: a write marks everything downstream as stale, and queues the effects that it reaches.
 *
 * Invariants:
 * 1. The observers of a stale node are stale, or are about to pull it. So marking can stop at a stale node.
 * 2. A stale effect or derive is in the queue.
 * 3. A subscribed node's sources are subscribed. An unsubscribed computed gets no marks, so it trusts its value only
 *    for the epoch in which it checked it.
 */

import { Edge, Kind, Link, Node, Slot, Status } from "./node";
import { now, Now, NOWHERE } from "./now";

/** An array indexed by Luau keys, whose vacated entries hold `false` so that it keeps its size. */
export type Reusable<T> = Record<number, T | false>;

export const queue: Reusable<Node> = {};

/** Where to go on once the branch at hand is marked. */
const forks: Reusable<Edge> = {};

function enqueue(node: Node): number {
	const registers = now;
	const position = registers[Now.Queued] + 1;
	registers[Now.Queued] = position;
	queue[position] = node;
	return position;
}

/** Marks a node that is neither `Clean` nor `Stale`. Returns true if the mark must go on to its observers. */
function markSpecial(node: Node, status: number): boolean {
	if (status <= Status.Running) node[Slot.Status] = Status.Disturbed;
	if (status !== Status.CleanSpecial) return false;
	node[Slot.Status] = Status.StaleSpecial;
	const onStale = node[Slot.Extras]?.onStale;
	if (onStale) (now[Now.Notices] ??= []).push(onStale);
	if (node[Slot.Kind] !== Kind.Computed) {
		const position = enqueue(node);
		const isOwner = node[Slot.NewestChild] || node[Slot.Extras]?.lastingScope;
		if (isOwner) now[Now.CheckOwnersUntil] = math.max(now[Now.CheckOwnersUntil], position);
	}
	return node[Slot.Observers] !== undefined;
}

/** Marks everything downstream of an edge and its later siblings, depth first, which is the order of subscription. */
export function mark(first: Edge): void {
	let edge: Edge | undefined = first;
	let height = 0;
	while (true) {
		const node: Node = edge[Link.Observer];
		const sibling: Edge | undefined = edge[Link.NextObserver];
		const status = node[Slot.Status];

		if (status === Status.Clean) {
			node[Slot.Status] = Status.Stale;
			edge = node[Slot.Observers];
			if (!edge && node[Slot.Kind] === Kind.Effect) enqueue(node);
		} else {
			edge = status !== Status.Stale && markSpecial(node, status) ? node[Slot.Observers] : undefined;
		}

		if (edge) {
			if (sibling) {
				height += 1;
				forks[height] = sibling;
			}
		} else if (sibling) {
			edge = sibling;
		} else if (height !== 0) {
			edge = forks[height] as Edge;
			forks[height] = false;
			height -= 1;
		} else {
			return;
		}
	}
}

/** Marks a node as if one of its sources had been written. */
export function markNode(node: Node): void {
	touch();
	mark([NOWHERE, node] as unknown as Edge);
}

/** Starts a new epoch, for a change that no node stands for. */
export function touch(): void {
	now[Now.Epoch] += 1;
}

/**
 * Stores a value in a node that is never forced. Effects wait for `flushIfIdle`, and if the value is an equal one
 * they find that out for themselves.
 */
export function publish(node: Node, value: unknown): void {
	node[Slot.Value] = value;
	const extras = node[Slot.Extras];
	if (extras) extras.token = value;
	now[Now.Epoch] += 1;
	const observers = node[Slot.Observers];
	if (observers) mark(observers);
}
