/** The computeds and watchers that a store makes of its paths. */

import { disposerOf } from "../core/internal/disposer";
import { isSource, wrapReadable } from "../core/internal/handle";
import { listen, nodeFor } from "../core/subscribe";
import { Disposer, Readable, Source } from "../core/types";
import { expectFunction, fail, messages } from "../errors";
import { createAlwaysNew, createComputed, createScope, currentOwner, Node, populate, read } from "../graph";
import { isPlain } from "../values";
import { weakKeys } from "../weak";
import { childOf, Container, containerOf } from "./container";
import { keyIn, parse, Path } from "./path";
import { trackDeep } from "./tracking";
import type { WatchOptions } from "./types";
import { claim, readPath, View } from "./view";

const PLACEHOLDER = "{([^{}]+)}";

const objectNumbers = weakKeys<defined, number>();
let objects = 0;

function nameOfKey(key: defined): string {
	if (typeIs(key, "string")) return string.format("%q", key);
	if (typeIs(key, "number") || typeIs(key, "boolean")) return tostring(key);
	if (!objectNumbers.has(key)) objectNumbers.set(key, ++objects);
	return `#${objectNumbers.get(key)}`;
}

/** A name that is the same for all the ways to write one path. */
function nameOf(root: Container, path: Path): string {
	let container: Container | undefined = root;
	let name = "";
	for (const segment of path) {
		const key: defined = container ? keyIn(container, segment) : segment.key;
		const value: unknown = container?.raw.get(key);
		container = isPlain(value) ? childOf(container!, value) : undefined;
		name += `${nameOfKey(key)}.`;
	}
	return name;
}

export function bind({ _root: root, _bindings: bindings }: View, path: Path): Readable<unknown> {
	const name = nameOf(root, path);
	const binding = bindings.get(name) ?? wrapReadable(createComputed(() => readPath(root, path), undefined));
	bindings.set(name, binding);
	return binding;
}

export function format(view: View, template: unknown): Readable<string> {
	if (!typeIs(template, "string")) fail(messages.badArgument("store.format", "the template", "a string", template));
	const paths = new Map<string, Path>();
	for (const [text] of template.gmatch(PLACEHOLDER)) paths.set(text as string, parse("format", view._path, text));

	const fill = (text: string): string | undefined => {
		const value = readPath(view._root, paths.get(text)!);
		return value === undefined ? undefined : tostring(value);
	};
	return wrapReadable(createComputed(() => template.gsub(PLACEHOLDER, fill)[0], currentOwner()));
}

/** A source that also changes, without a new value, when anything under its table does. */
function deepen(source: Source<unknown>, owner: Node): Readable<unknown> {
	const shallow = nodeFor(source, owner);
	const deep = createAlwaysNew(() => {
		const value = read(shallow);
		const container = containerOf(value);
		if (container) trackDeep(container);
		return value;
	}, owner);
	return wrapReadable(deep);
}

export function watch(view: View, target: unknown, fn: Callback, options: WatchOptions = {}): Disposer {
	const path = isSource(target) ? undefined : parse("watch", view._path, target);
	expectFunction("store.watch", "fn", fn);
	if (!typeIs(options, "table")) fail(messages.badArgument("store.watch", "options", "a table", options));

	const source = path ? () => readPath(view._root, path) : (target as Source<unknown>);
	const group = claim(view, createScope(currentOwner()));
	populate(group, undefined, () =>
		listen(
			options.deep ? deepen(source, group) : source,
			(value, old) => fn(value, old),
			options.immediate === true,
			group,
		),
	);
	return disposerOf(group);
}
