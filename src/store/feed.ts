/**
 * The seam between stores and replication: a feed of what changed, and a way to write tables whose identity matters.
 *
 * A feed hears only of the tables that it watches, so a store that is not shared pays for one nil test per write.
 */

import { isIndex } from "../values";
import { Container, Listener, Raw, Tree } from "./container";
import { findTable, follow } from "./path";
import { readPath, View, writePath } from "./view";

export { childOf, containerOf, distanceFrom, lengthOf, proxyTraitsOf } from "./container";
export { copyOut } from "./copy";
export { trackDeep } from "./tracking";
export { isView } from "./view";
export { put } from "./write";
export type { Container, Raw, Tree } from "./container";
export type { View } from "./view";

/** The `count` elements from index `from` moved by `delta`. */
export type Shift = readonly [from: number, count: number, delta: number];

/** To catch up with a table, make the shifts in order, then look at the keys. */
export interface Changes {
	readonly shifts: Shift[];
	/** Nil once so much has moved that it is cheaper to look at every key. */
	keys: Set<unknown> | undefined;
}

export interface Feed {
	watch(tree: Tree, raw: Raw): void;
	unwatch(raw: Raw): void;
	/** Returns the changes since the last call. */
	take(): Map<Container, Changes>;
	close(): void;
}

const MOST_SHIFTS = 512;

function shiftKeys(keys: Set<unknown>, [from, count, delta]: Shift): Set<unknown> {
	const moved = new Set<unknown>();
	for (const key of keys) {
		moved.add(isIndex(key, from, from + count - 1) ? key + delta : key);
	}
	return moved;
}

/** `onChange` is called within the write that first changes each table, and so must not write, throw or yield. */
export function createFeed(onChange: () => void): Feed {
	const watched = new Map<Raw, Tree>();
	let pending = new Map<Container, Changes>();

	const changesOf = (container: Container): Changes => {
		let changes = pending.get(container);
		if (!changes) {
			changes = { shifts: [], keys: new Set() };
			pending.set(container, changes);
			onChange();
		}
		return changes;
	};

	const listener: Listener = {
		changed(container, key) {
			changesOf(container).keys?.add(key);
		},
		shifted(container, from, count, delta) {
			const changes = changesOf(container);
			if (!changes.keys) return;
			const shift: Shift = [from, count, delta];
			changes.keys = changes.shifts.push(shift) < MOST_SHIFTS ? shiftKeys(changes.keys, shift) : undefined;
		},
	};
	const alone = [listener];

	return {
		watch(tree, raw) {
			const others = (tree.listeners ??= new Map()).get(raw);
			tree.listeners.set(raw, others ? [...others, listener] : alone);
			watched.set(raw, tree);
		},
		unwatch(raw) {
			const listeners = watched.get(raw)!.listeners!;
			const others = listeners.get(raw)!.filter((other) => other !== listener);
			listeners.set(raw, others.isEmpty() ? undefined! : others);
			watched.delete(raw);
		},
		take() {
			const taken = pending;
			pending = new Map();
			return taken;
		},
		close() {
			const trees = new Set<Tree>();
			for (const [raw, tree] of watched) {
				trees.add(tree);
				this.unwatch(raw);
			}
			for (const tree of trees) if (tree.listeners!.isEmpty()) tree.listeners = undefined;
			pending = new Map();
		},
	};
}

/** Reads what a store or view is rooted at, tracked. A table comes as its proxy. */
export function readView(view: View): unknown {
	return readPath(view._root, view._path);
}

export function rawOfView(view: View): unknown {
	return follow(view._root, view._path, false)[0];
}

export function containerOfView(view: View): Container | undefined {
	return findTable(view._root, view._path, false);
}

export function writeView(view: View, value: unknown): void {
	writePath(view._root, view._path, value);
}
