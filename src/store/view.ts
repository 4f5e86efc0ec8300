/** A store and its views are the same kind of object: a tree, and a path into it. */

import { Handle } from "../core/internal/handle";
import { fail, messages } from "../support/errors";
import { assertWritable, flushIfIdle, Node } from "../graph";
import { printValue } from "../support/printing";
import { isPlain } from "../support/values";
import { register, Registry, weakKeys } from "../support/weak";
import { assign, putDifference } from "./commit";
import { Container, containerOf, Raw } from "./container";
import { findTable, follow, keyToWrite, Path, rawAt, requireTable } from "./path";
import { createProxy, expose, iterateProxy, len, proxyOf } from "./proxy";
import { readKey } from "./tracking";

/** The `Readable` of a path. */
export interface PathBinding extends Handle {
	_path: Path;
}

export interface View {
	readonly _root: Container;
	readonly _path: Path;
	/** The view that this one was made from. */
	readonly _outer?: View;
	/** The watchers and computeds made through this view, or through one made from it. */
	_made?: Registry<Node>;
	/** The results of `bind`, which all of a store's views share. */
	readonly _bindings: Map<string, PathBinding>;
	props?: object;
	_name?: string;
}

export function isView(value: unknown): value is View {
	return typeIs(value, "table") && rawget(value, "_bindings") !== undefined;
}

export function narrow(view: View, path: Path): View {
	const inner: View = { _root: view._root, _path: path, _outer: view, _bindings: view._bindings };
	return setmetatable(inner, getmetatable(view) as object);
}

/** Notes a node for `cleanup` to dispose. */
export function claim(view: View, node: Node): Node {
	for (let current: View | undefined = view; current; current = current._outer) {
		register((current._made ??= weakKeys()), node);
	}
	return node;
}

/** Reads a whole path, tracked. A table comes as its proxy. */
export function readPath(root: Container, path: Path): unknown {
	const [value, parent, key] = follow(root, path, true);
	return parent ? expose(parent, value, key) : value === undefined ? undefined : proxyOf(root);
}

/** Reads what a store or view is rooted at, tracked. A table comes as its proxy. */
export function readView(view: View): unknown {
	return readPath(view._root, view._path);
}

/** A plain shallow copy of a table, whose nested tables are proxies. */
export function shallowCopy(container: Container): Raw {
	const copy = table.clone(container.raw);
	for (const [key, value] of copy) if (typeIs(value, "table")) copy.set(key, expose(container, value, key));
	return copy;
}

/** The root keeps its identity, so it is replaced key by key. */
function replaceRoot(call: string, root: Container, value: unknown): void {
	assertWritable();
	const given = containerOf(value);
	const contents = given ? shallowCopy(given) : value;
	if (!isPlain(contents)) fail(messages.badArgument(`store.${call}`, "the root", "a plain table", value));
	putDifference(root, shallowCopy(root), contents);
	flushIfIdle();
}

export function writePath(call: string, root: Container, path: Path, value: unknown): void {
	if (path.isEmpty()) return replaceRoot(call, root, value);
	const container = requireTable(call, root, path, path.size() - 1);
	assign(container, keyToWrite(call, container, path, value), value);
}

/** The `props` of a view: a proxy of whichever table is at the view's path at the time. */
export function followingProxy({ _root: root, _path: path }: View): object {
	const findContainer = (): Container | undefined => findTable(root, path, true);
	return createProxy({
		findContainer,
		__index: (_: object, key: unknown) => {
			const container = findContainer();
			const value = container && expose(container, readKey(container, key), key);
			return value === undefined && key === "len" ? len : value;
		},
		__newindex: (_: object, key: unknown, value: unknown) => assign(requireTable("scope", root, path), key, value),
		__len: len,
		__iter: iterateProxy,
		__tostring: printValue,
		portray: () => ({ value: rawAt(root, path) }),
	});
}
