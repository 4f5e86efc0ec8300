/** Makes a client's state or store equal to a received copy, changing no more of it than has changed. */

import { peek } from "../core/peek";
import { State } from "../core/types";
import { same } from "../graph";
import {
	childOf,
	Container,
	containerOfView,
	contains,
	copyOut,
	createContainer,
	put,
	Raw,
	rawOfView,
	View,
	writeView,
} from "../store/feed";
import { isPlain } from "../values";
import { weakKeys } from "../weak";
import { collectAncestors, isTable, Table } from "./copy";
import { Touched } from "./received";

export interface Target {
	/** Returns what would put back the present value. */
	readonly save: () => () => void;
	/** Takes the shared value. Without `touched`, any part of it may be new. */
	readonly update: (value: unknown, touched?: Touched) => void;
}

/** A state gets plain tables that are never edited: a changed one is a new table, and so are those that hold it. */
export function stateTarget(state: State<unknown>): Target {
	const built = weakKeys<Table, Raw>();

	const build = (value: unknown, old: unknown): unknown => {
		if (!isTable(value)) return value;
		const known = built.get(value);
		if (known) return known;

		const previous = isPlain(old) ? old : undefined;
		const plain = table.clone(value.entries);
		let isSame = previous !== undefined;
		for (const [key, entry] of plain) {
			if (isTable(entry)) plain.set(key, build(entry, previous?.get(key)));
			isSame &&= same(plain.get(key), previous!.get(key));
		}
		const result = isSame && previous!.size() === plain.size() ? previous! : plain;
		built.set(value, result);
		return result;
	};

	return {
		save: () => {
			const before = peek(state);
			return () => state(before);
		},
		update: (value, touched) => {
			const stale = new Set<Table>();
			if (touched) for (const [changed] of touched) collectAncestors(changed, stale);
			for (const changed of stale) built.delete(changed);
			state(build(value, peek(state)));
		},
	};
}

/** A store gets the same edits as the server's, so rows keep their identity and shared tables stay shared. */
export function storeTarget(view: View): Target {
	let containers = weakKeys<Table, Container>();

	/** `reused` is there if the tables that the store has already may stand for new ones, and lists those that do. */
	const copyKey = (container: Container, source: Table, key: unknown, reused?: Set<Container>): void => {
		const value = source.entries.get(key);
		if (!isTable(value)) return put(container, key, value);
		let child = containers.get(value);
		if (!child) {
			const old = container.raw.get(key);
			child = reused && isPlain(old) ? childOf(container, old) : undefined;
			if (!child || reused!.has(child)) child = createContainer(new Map(), container.tree);
			copyTable(child, value, reused);
		} else if (contains(child, container)) {
			// Only local edits can have arranged this, and it would be a cycle.
			return;
		}
		put(container, key, child.raw, child);
	};

	const copyTable = (container: Container, source: Table, reused?: Set<Container>): void => {
		containers.set(source, container);
		reused?.add(container);
		for (const [key] of container.raw) if (!source.entries.has(key)) put(container, key, undefined);
		for (const [key] of source.entries) copyKey(container, source, key, reused);
	};

	/** Returns false if local edits have taken one of the tables out of the store. */
	const copyTouched = (root: Container, touched: Touched): boolean => {
		const edited = new Map<Table, Container>();
		// Tables first leave their old places, so that a parent and a child can swap without making a cycle on the way.
		for (const [source, keys] of touched) {
			const container = containers.get(source);
			if (!container) continue;
			edited.set(source, container);
			for (const key of keys) {
				const [old, value] = [container.raw.get(key), source.entries.get(key)];
				if (isPlain(old) && !(isTable(value) && containers.get(value)?.raw === old)) put(container, key, false);
			}
		}
		for (const [source, container] of edited)
			for (const key of touched.get(source)!) copyKey(container, source, key);
		for (const [, container] of edited) if (!contains(root, container)) return false;
		return true;
	};

	return {
		save: () => {
			const before = copyOut(rawOfView(view));
			return () => writeView(view, before);
		},
		update: (value, touched) => {
			let root = containerOfView(view);
			// A store's root is always a table, so there nil means an empty one.
			if (!isTable(value)) return writeView(view, value === undefined && view._path.isEmpty() ? {} : value);
			if (root && touched && containers.get(value) === root && copyTouched(root, touched)) return;

			if (!root) writeView(view, {});
			root ??= containerOfView(view)!;
			containers = weakKeys();
			copyTable(root, value, new Set());
		},
	};
}
