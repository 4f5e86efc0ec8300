import { Methods, wrapReadable } from "../core/internal/handle";
import { expectFunction, fail, messages } from "../support/errors";
import { createInside, currentOwner, disposeAll } from "../graph";
import { printValue } from "../support/printing";
import { isPlain } from "../support/values";
import { newestFirst, weakValues } from "../support/weak";
import { insert, remove } from "./arrays";
import { Container, containerOf, createContainer, lengthOf, Raw, Tree } from "./container";
import { copyIn, copyOut } from "./copy";
import { bind, format, watch } from "./derived";
import { edit } from "./edit";
import { listTree } from "./names";
import { findTable, follow, parse, Path, rawAt, refuseLeaf, ROOT } from "./path";
import { expose, iterate, proxyOf } from "./proxy";
import { readKey, readLength, trackDeep } from "./tracking";
import { Store, WatchOptions } from "./types";
import { update } from "./update/update";
import { claim, followingProxy, isView, narrow, readPath, View, writePath } from "./view";

function receiver(view: View, method: string): View {
	return isView(view) ? view : fail(messages.needsColon(method));
}

function pathIn(view: View, method: string, given: unknown): Path {
	return parse(method, receiver(view, method)._path, given);
}

/** The table to loop over, tracked. A missing one has no elements. */
function loopTarget(view: View, method: string, path: Path): Container | undefined {
	const container = findTable(view._root, path, true);
	const [value] = follow(view._root, path, false);
	if (container || value === undefined) return container;
	refuseLeaf(method, path, path.size(), value);
}

const NOTHING: Raw = new Map();

function mapViews(view: View, method: string, given: unknown, fn?: Callback): unknown[] {
	if (typeIs(given, "function") && !fn) return mapViews(view, method, undefined, given);
	const path = pathIn(view, method, given);
	expectFunction(`store.${method}`, "fn", fn);
	const container = loopTarget(view, method, path);
	const results = new Array<unknown>();
	for (const index of $range(1, container ? readLength(container) : 0)) {
		// `fn` may have shortened the array, or put another in its place.
		if (index > lengthOf(findTable(view._root, path, false)?.raw ?? NOTHING)) break;
		results[index - 1] = fn!(narrow(view, [...path, { key: index }]), index);
	}
	return results;
}

function cleanup(view: View): void {
	const made = receiver(view, "cleanup")._made;
	view._made = undefined;
	if (made) disposeAll(newestFirst(made));
}

const METHODS: Methods = {
	get: (view: View, given: unknown) => {
		const path = pathIn(view, "get", given);
		return readPath(view._root, path);
	},
	set: (view: View, given: unknown, value: unknown) => {
		const path = pathIn(view, "set", given);
		writePath("set", view._root, path, value);
	},
	update: (view: View, given: unknown, fn?: Callback, field?: unknown) => {
		const isRoot = typeIs(given, "function");
		const path = pathIn(view, "update", isRoot ? undefined : given);
		update(view._root, path, isRoot ? given : fn!, isRoot ? fn : field);
	},
	getRaw: (view: View, given: unknown) => {
		const path = pathIn(view, "getRaw", given);
		return follow(view._root, path, false)[0];
	},
	getRawDeep: (view: View, given: unknown) => {
		const path = pathIn(view, "getRawDeep", given);
		const container = findTable(view._root, path, true);
		if (container) trackDeep(container);
		return copyOut(follow(view._root, path, false)[0]);
	},

	bind: (view: View, given: unknown) => bind(view, pathIn(view, "bind", given)),
	format: (view: View, template: unknown) => format(receiver(view, "format"), template),
	computedInline: (view: View, fn: () => unknown) => {
		receiver(view, "computedInline");
		expectFunction("store.computedInline", "fn", fn);
		return wrapReadable(claim(view, createInside(fn, currentOwner())));
	},
	watch: (view: View, target: unknown, fn: Callback, options?: WatchOptions) =>
		watch(receiver(view, "watch"), target, fn, options),
	scope: (view: View, given: unknown) => narrow(view, pathIn(view, "scope", given)),

	ipairs: (view: View, given: unknown) => {
		const container = loopTarget(view, "ipairs", pathIn(view, "ipairs", given));
		let index = 0;
		return () => {
			const value = container && readKey(container, ++index);
			if (value !== undefined) return $tuple(index, expose(container!, value, index));
		};
	},
	pairs: (view: View, given: unknown) => iterate(loopTarget(view, "pairs", pathIn(view, "pairs", given))),
	forEach: (view: View, given: unknown, fn?: Callback) => {
		mapViews(view, "forEach", given, fn);
	},
	map: (view: View, given: unknown, fn?: Callback) => mapViews(view, "map", given, fn),

	push: (view: View, given: unknown, value: unknown) => {
		const path = pathIn(view, "push", given);
		insert("push", view._root, path, undefined, value);
	},
	insert: (view: View, given: unknown, index: unknown, value: unknown) => {
		const path = pathIn(view, "insert", given);
		insert("insert", view._root, path, index, value);
	},
	remove: (view: View, given: unknown, which: unknown) => {
		const path = pathIn(view, "remove", given);
		return remove(view._root, path, which);
	},
	edit: (view: View, given: unknown, fn?: Callback) => {
		const isRoot = typeIs(given, "function") && !fn;
		const path = pathIn(view, "edit", isRoot ? undefined : given);
		edit(view._root, path, isRoot ? given : fn!);
	},
	cleanup,
};

const VIEW: object = {
	release: cleanup,
	// Most views are made by `forEach` and never asked for their `props`.
	__index: (view: View, key: string) => (key === "props" ? (view.props = followingProxy(view)) : METHODS[key]),
	__iter: () => fail(messages.cannotLoop("a store or view", "its data, x.props")),
	portray: (view: View) => {
		const name = rawget(view, "_name");
		return { title: name === undefined ? "Store" : `Store ${name}`, value: rawAt(view._root, view._path) };
	},
	__tostring: printValue,
};

/** The one view that is rooted at a table. */
export function viewOf(root: Container): View {
	if (root.view) return root.view as View;
	const outer = root.tree.root.view as View | undefined;
	const view: View = { _root: root, _path: ROOT, _outer: outer, _bindings: weakValues(), props: proxyOf(root) };
	return (root.view = setmetatable(view, VIEW));
}

/**
 * Makes a deeply reactive tree from a copy of `initial`. Read and write it through `props`, or by path.
 *
 * @example
 * const profile = store({ gold: 0, bag: new Array<string>() });
 * profile.props.gold += 10;
 * profile.push("bag", "sword");
 */
export function store<T extends object>(initial: T): Store<T>;
/** Makes an empty, deeply reactive tree. Read and write it through `props`, or by path. */
export function store<T extends object = Record<string, unknown>>(): Store<T>;
export function store(initial: unknown = {}): unknown {
	const contents = containerOf(initial)?.raw ?? initial;
	if (!isPlain(contents)) fail(messages.badArgument("store", "its argument", "a plain table", initial));

	const tree = { hasDeepReaders: false } as Tree;
	tree.root = createContainer(new Map(), tree);
	tree.root = createContainer(copyIn(tree.root, undefined, contents).value as Raw, tree);
	listTree(tree);
	return viewOf(tree.root);
}
