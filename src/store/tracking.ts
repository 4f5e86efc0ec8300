/**
 * The graph's side of a store. Nodes are made by tracked reads only, and a write touches only those of its key.
 *
 * This file goes past the graph's door. Every read of a proxy comes through here, and the benchmark's nested read is
 * mostly calls, so it cannot afford one more to ask whether it is tracked, or to set a node's value.
 */

import { isInTransaction, isSpiedOn, logValue, onUndo } from "../graph";
import { mark, publish, touch } from "../graph/mark";
import { createSource, extrasOf, Hooks, Node, Slot, Status } from "../graph/node";
import { now, Now } from "../graph/now";
import { read } from "../graph/read";
import { revise } from "../graph/revision";
import { isIndex } from "../support/values";
import { weakValues } from "../support/weak";
import { Container, lengthOf, ProxyTraits, Raw } from "./container";
import { bump, createCounter, note, trackCounter } from "./counter";
import { addOutsider, listenFromOutside } from "./links";
import { isInStore } from "./places";

/** The node of a missing key is held strongly only while it is observed, so that keys can come and go for ever. */
interface Vacancy extends Hooks {
	readonly container: Container;
	readonly key: unknown;
}

function hold(container: Container, key: unknown, node: Node): void {
	(container.nodes ??= new Map()).set(key, node);
	container.idleNodes?.delete(key);
	node[Slot.Status] = node[Slot.Extras] ? Status.CleanSpecial : Status.Clean;
}

function watch(node: Node): void {
	const { container, key } = node[Slot.Extras]!.hooks as Vacancy;
	hold(container, key, node);
}

function unwatch(node: Node): void {
	const { container, key } = node[Slot.Extras]!.hooks as Vacancy;
	container.nodes?.delete(key);
	(container.idleNodes ??= weakValues()).set(key, node);
	node[Slot.Status] = Status.Unwatched;
}

/** Writes find an idle node too, so it is always current. */
function poll(): void {}

function vacate(container: Container, key: unknown, node: Node): void {
	const hooks: Vacancy = { watch, unwatch, poll, container, key };
	extrasOf(node).hooks = hooks;
	if (!node[Slot.Observers]) unwatch(node);
}

/** Reads a node whose value may be behind a silent write to the raw table. */
function readAs(node: Node, value: unknown): void {
	const extras = node[Slot.Extras];
	if (extras && node[Slot.Value] !== value) extras.token = value;
	node[Slot.Value] = value;
	read(node);
}

function trackKey(container: Container, key: unknown, value: unknown): void {
	let node = container.nodes?.get(key) ?? container.idleNodes?.get(key);
	if (!node) {
		if (key === undefined || key !== key) return;
		node = createSource(value);
		if (value === undefined) vacate(container, key, node);
		else hold(container, key, node);
	}
	readAs(node, value);
}

/** Reads the raw value of a key, tracked. */
export function readKey(container: Container, key: unknown): unknown {
	const value = container.raw.get(key);
	if (now[Now.Run] !== undefined) trackKey(container, key, value);
	return value;
}

/** Makes the `__index` of proxies. It calls `finish` only for a table that has no proxy yet, or a missing key. */
export function createIndexer(finish: (container: Container, key: unknown, value: unknown) => unknown): Callback {
	const registers = now;
	return (proxy: object, key: unknown) => {
		const container = (getmetatable(proxy) as ProxyTraits).container!;
		const value = container.raw.get(key);
		const run = registers[Now.Run];
		if (run !== undefined) {
			const nodes = container.nodes;
			const node = nodes && nodes.get(key);
			if (!node || node[Slot.ReadIn] !== run) trackKey(container, key, value);
		}
		if (typeIs(value, "table")) {
			const children = container.children;
			const child = children && children.get(value as Raw);
			return (child && child.proxy) || finish(container, key, value);
		}
		return value === undefined ? finish(container, key, value) : value;
	};
}

export function readLength(container: Container): number {
	const length = lengthOf(container.raw);
	if (now[Now.Run] !== undefined) readAs((container.length ??= createSource(length)), length);
	return length;
}

export function trackKeys(container: Container): void {
	if (now[Now.Run] !== undefined) trackCounter((container.keys ??= createCounter()));
}

/** Tracks everything in and under a table, with one edge. */
export function trackDeep(container: Container): void {
	if (now[Now.Run] === undefined) return;
	container.tree.hasDeepReaders = true;
	if (!isInStore(container)) listenFromOutside(container);
	trackCounter((container.deep ??= createCounter()));
}

export function notifyKey(container: Container, key: unknown, value: unknown): void {
	const node = container.nodes?.get(key) ?? container.idleNodes?.get(key);
	if (!node) return;
	const extras = node[Slot.Extras];
	if (value === undefined) {
		vacate(container, key, node);
	} else if (extras) {
		// A node that was ever forced stays special, as its readers may remember a revision.
		if (extras.forces === undefined) node[Slot.Extras] = undefined;
		else extras.hooks = undefined;
		hold(container, key, node);
	}
	if (extras?.forces === undefined) publish(node, value);
	else publishRevision(node, value, false);
}

function publishRevision(node: Node, value: unknown, isForced: boolean): void {
	revise(node, value, isForced);
	touch();
	if (node[Slot.Observers]) mark(node[Slot.Observers]);
}

/** Wakes the readers of a key whose value is the same one, as a forced write does. */
export function notifyRewrite(container: Container, key: unknown): void {
	const node = container.nodes?.get(key);
	if (!node) return;
	logValue(node);
	publishRevision(node, container.raw.get(key), true);
}

/** Up to this many places, asking each for its node is quicker than going through the nodes. */
const SHORT_RANGE = 32;

/** Tells the readers of the indexes from `first` to `last` what is there now. */
export function notifyRange(container: Container, first: number, last: number): void {
	const { raw, nodes, idleNodes } = container;
	if (!nodes && !idleNodes) return;
	// Notifying moves nodes between the two maps, so the keys are gathered first.
	const tracked = new Array<number>();
	if (last - first < SHORT_RANGE) {
		for (const index of $range(first, last)) tracked.push(index);
	} else {
		if (nodes) for (const [key] of nodes) if (isIndex(key, first, last)) tracked.push(key);
		if (idleNodes) for (const [key] of idleNodes) if (isIndex(key, first, last)) tracked.push(key);
	}
	for (const index of tracked) notifyKey(container, index, raw.get(index));
}

/** Tells the readers of a table's shape that `key` has come or gone. */
export function notifyShape(container: Container, key: unknown, isPresent: boolean): void {
	if (container.keys) note(container.keys, container, key, !isPresent, isPresent);
	const { length, raw } = container;
	if (length && length[Slot.Value] !== lengthOf(raw)) publish(length, lengthOf(raw));
}

/** A change that is undone wakes nobody, so they will not ask again. */
function logOutsiders(container: Container, outsiders: Map<Container, true>): void {
	onUndo(() => outsiders.forEach((_, outsider) => addOutsider(outsider, container)));
}

/** Tells the deep readers of `from` and of its ancestors about a change in `place`. Without a key, it is final. */
export function notifyDeep(
	from: Container | undefined,
	place: Container,
	key?: unknown,
	old?: unknown,
	value?: unknown,
	visited?: Set<Container>,
): void {
	for (let container = from; container && !visited?.has(container); container = container.parent) {
		if (container.deep)
			container.deep.detail = isSpiedOn() && key !== undefined ? { place, key, old, value } : undefined;
		if (container.deep && key === undefined) bump(container.deep);
		else if (container.deep) note(container.deep, place, key, old, value);

		const { otherParents, outsiders } = container;
		if (otherParents || outsiders) visited ??= new Set();
		visited?.add(container);
		if (otherParents) for (const parent of otherParents) notifyDeep(parent, place, key, old, value, visited);
		if (outsiders) {
			// Those that are still read will ask again, and the discarded ones cost nothing more.
			container.outsiders = undefined;
			if (isInTransaction()) logOutsiders(container, outsiders);
			for (const [outsider] of outsiders) notifyDeep(outsider, place, undefined, old, value, visited);
		}
	}
}
