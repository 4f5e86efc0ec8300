//!native
/**
 * Subscribes edges to their sources, and unsubscribes them.
 *
 * A computed with neither an owner nor an observer keeps its edges but is not subscribed, so its sources do not keep
 * it alive. Gaining the first observer or losing the last one therefore spreads upstream, without recursion.
 */

import { Cursor, Edge, Kind, Link, makeSpecial, Node, Slot, Status } from "./node";

/** Whether writes reach this observer through its edges. */
export function isSubscribed(node: Node): boolean {
	return node[Slot.Kind] !== Kind.Computed || node[Slot.Parent] !== undefined || node[Slot.Observers] !== undefined;
}

function isLooseComputed(node: Node): boolean {
	return node[Slot.Kind] === Kind.Computed && !node[Slot.Parent];
}

/** Adds an edge as its source's last observer. A computed that this makes subscribed goes to `waiting`, if given. */
export function subscribe(edge: Edge, waiting?: Node[]): void {
	const source = edge[Link.Source];
	const first = source[Slot.Observers];
	if (first) {
		const last = first[Link.PreviousObserver]!;
		last[Link.NextObserver] = edge;
		edge[Link.PreviousObserver] = last;
		first[Link.PreviousObserver] = edge;
		return;
	}

	source[Slot.Observers] = edge;
	edge[Link.PreviousObserver] = edge;
	const status = source[Slot.Status];
	if (status === Status.Clean) return;
	if (status === Status.Unwatched) source[Slot.Extras]!.hooks!.watch(source);
	else if (status > 0) source[Slot.Status] = Status.StaleSpecial;
	if (!source[Slot.Sources] || !isLooseComputed(source)) return;
	if (waiting) waiting.push(source);
	else subscribeComputed(source);
}

function subscribeComputed(computed: Node): void {
	const waiting = new Array<Node>();
	for (let node: Node | undefined = computed; node; node = waiting.pop()) {
		for (let edge = node[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
			if (!edge[Link.PreviousObserver]) subscribe(edge, waiting);
		}
	}
}

/** Takes an edge out of its source's observers. Returns true if the source is a computed that now needs releasing. */
function remove(edge: Edge): boolean {
	const previous = edge[Link.PreviousObserver];
	if (!previous) return false;
	const source = edge[Link.Source];
	const first = source[Slot.Observers]!;
	const following = edge[Link.NextObserver];
	edge[Link.PreviousObserver] = undefined;
	edge[Link.NextObserver] = undefined;

	if (edge !== first) {
		previous[Link.NextObserver] = following;
		(following ?? first)[Link.PreviousObserver] = previous;
		return false;
	}
	source[Slot.Observers] = following;
	if (following) {
		following[Link.PreviousObserver] = previous;
		return false;
	}

	const extras = source[Slot.Extras];
	if (extras && extras.hooks) extras.hooks.unwatch(source);
	return isLooseComputed(source);
}

/** Unsubscribes a computed that has lost both its owner and its observers. */
export function unsubscribeComputed(computed: Node): void {
	let waiting: Node[] | undefined;
	let node: Node | undefined = computed;
	while (node) {
		const status = node[Slot.Status];
		if (status <= Status.Clean && status >= Status.Stale) node[Slot.Status] = Status.StaleSpecial;
		else makeSpecial(node);

		let edge = node[Slot.Sources];
		while (edge) {
			if (remove(edge)) (waiting ??= []).push(edge[Link.Source]);
			edge = edge[Link.NextSource];
		}
		node = waiting && waiting.pop();
	}
}

/** An observer that read a source again in another order has a new edge. That one inherits the old one's turn. */
function handOver(edge: Edge): void {
	const following = edge[Link.NextObserver]!;
	const latest = edge[Link.Source][Slot.Observers]![Link.PreviousObserver]!;
	if (latest === following || latest[Link.Observer] !== edge[Link.Observer]) return;
	remove(latest);
	edge[Link.NextObserver] = latest;
	latest[Link.PreviousObserver] = edge;
	latest[Link.NextObserver] = following;
	following[Link.PreviousObserver] = latest;
}

/** Drops every edge after `cursor`. */
export function dropSources(cursor: Cursor): void {
	let edge = cursor[Link.NextSource];
	cursor[Link.NextSource] = undefined;
	while (edge) {
		if (edge[Link.NextObserver]) handOver(edge);
		if (remove(edge)) unsubscribeComputed(edge[Link.Source]);
		edge = edge[Link.NextSource];
	}
}

const earlier = new Set<Node>();

/** The position of `source` among an observer's distinct reads, counted from 1. */
export function positionOf(observer: Node, source: Node): number {
	let position = 1;
	for (let edge = observer[Slot.Sources]; edge && edge[Link.Source] !== source; edge = edge[Link.NextSource]) {
		if (!earlier.has(edge[Link.Source])) position += 1;
		earlier.add(edge[Link.Source]);
	}
	earlier.clear();
	return position;
}
