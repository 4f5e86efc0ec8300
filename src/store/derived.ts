/** The computeds and watchers that a store makes of its paths. */

import { disposerOf } from "../core/internal/disposer";
import { isSource, wrapReadable } from "../core/internal/handle";
import { listen, nodeFor } from "../core/subscribe";
import { Disposer, Readable, Source } from "../core/types";
import { describe } from "../support/describe";
import { expectFunction, expectString, fail, messages } from "../support/errors";
import {
	ASK,
	createAlwaysNew,
	createComputed,
	createRelay,
	createScope,
	currentOwner,
	Node,
	populate,
	read,
	same,
} from "../graph";
import { isPlain } from "../support/values";
import { weakKeys } from "../support/weak";
import { Container, containerOf } from "./container";
import { follow, parse, Path, show } from "./path";
import { trackDeep } from "./tracking";
import { WatchOptions } from "./types";
import { claim, PathBinding, readPath, View } from "./view";

const PLACEHOLDER = "{([^{}]+)}";

const objectNumbers = weakKeys<defined, number>();
let objects = 0;

function nameOfKey(key: defined): string {
	if (typeIs(key, "string")) return string.format("%q", key);
	if (typeIs(key, "number") || typeIs(key, "boolean")) return tostring(key);
	if (!objectNumbers.has(key)) objectNumbers.set(key, ++objects);
	return `#${objectNumbers.get(key)}`;
}

function nameOf(path: Path, keepsDigits: boolean): string {
	return path
		.map(({ key, digits }) => (keepsDigits && digits !== undefined ? `~${digits}` : nameOfKey(key)))
		.join(".");
}

/** Whether every number in a path, written as digits or not, is a key that exists. */
function hasItsNumbers(root: Container, path: Path): boolean {
	let value: unknown = root.raw;
	return path.every(({ key }) => {
		value = isPlain(value) ? value.get(key) : undefined;
		return value !== undefined || !typeIs(key, "number");
	});
}

export function bind({ _root: root, _bindings: bindings }: View, path: Path): PathBinding {
	const name = nameOf(path, true);
	const known = bindings.get(name);
	if (known && same(follow(root, known._path, false)[0], follow(root, path, false)[0])) return known;

	// "bag.1" and ["bag", 1] are one Readable only if they are known to agree, which before the data loads they are not.
	const commonName = hasItsNumbers(root, path) ? `=${nameOf(path, false)}` : name;
	let binding = commonName === name ? undefined : bindings.get(commonName);
	if (binding) {
		binding._path = binding._path.map((segment, index) => (segment.digits === undefined ? path[index] : segment));
	} else {
		const created: PathBinding = wrapReadable(
			createRelay(() => readPath(root, created._path), undefined, `bind(${show(path)})`),
		) as unknown as PathBinding;
		rawset(created, "_path", path);
		binding = created;
	}
	bindings.set(name, binding).set(commonName, binding);
	return binding;
}

export function format(view: View, template: unknown): Readable<string> {
	expectString("store.format", "the template", template);
	const paths = new Map<string, Path>();
	for (const [text] of template.gmatch(PLACEHOLDER)) paths.set(text as string, parse("format", view._path, text));

	const fill = (text: string): string | undefined => {
		const value = readPath(view._root, paths.get(text)!);
		return value === undefined ? undefined : tostring(value);
	};
	return wrapReadable(
		createComputed(
			(ask?: unknown) => (ask === ASK ? `format(${describe(template)})` : template.gsub(PLACEHOLDER, fill)[0]),
			currentOwner(),
		),
	);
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
			fn,
			(value, old) => fn(value, old),
			options.immediate === true,
			group,
		),
	);
	return disposerOf(group);
}
