import { isReadable, nodeOf, wrapReadable } from "../core/internal/handle";
import { Derivable, Readable, Source } from "../core/types";
import { expectFunction, fail, messages } from "../errors";
import { createAlwaysNew, createSource, Node, read } from "../graph";
import { createRows, itemOf, listResults } from "./rows";

type KeyOf<T> = T extends ReadonlyMap<infer K, unknown> ? K : T extends ReadonlyArray<unknown> ? number : keyof T;
type ValueOf<T> = NonNullable<T extends ReadonlyMap<unknown, infer V> | ReadonlyArray<infer V> ? V : T[keyof T]>;

/** Returns a function that reads a list or map, tracked. Nil counts as an empty one. */
function collectionReader(call: string, given: unknown, owner: Node): () => object {
	let node: Node;
	if (typeIs(given, "function")) node = createAlwaysNew(given, owner);
	else node = isReadable(given) ? nodeOf(given) : createSource(given);

	return () => {
		const value = read(node);
		if (value === undefined) return {};
		// The engine's own userdata hide their metatables.
		const isProxy = typeIs(value, "userdata") && typeIs(getmetatable(value as object), "table");
		if (isProxy || typeIs(value, "table")) return value as object;
		fail(messages.badArgument(call, "its collection", "a table, a store's proxy or nil", value));
	};
}

/** A copy, because a builder may edit the list. A proxy tracks its length and each element read here. */
function elementsOf<T extends defined>(list: ReadonlyArray<T>): T[] {
	const elements = table.create<T>(list.size());
	if (typeIs(list, "table")) return list.move(0, list.size() - 1, 0, elements);
	for (const index of $range(1, (list as T[]).size())) elements[index - 1] = list[index - 1];
	return elements;
}

function keysOf<T extends defined>(items: T[], keyOf: (item: T) => unknown): defined[] {
	const keys = table.create<defined>(items.size());
	items.forEach((item, index) => (keys[index] = keyOf(item) ?? fail(messages.nilKey(index + 1))));
	return keys;
}

/**
 * Builds one row per element of an array, and gives the results in order. A row lasts as long as its key does: by
 * default the element itself. `build` gets the element and its index, from 1, as `Readable`s.
 *
 * @example
 * each(bag, (item, index) => create("TextLabel", { Text: () => item().name, LayoutOrder: index }), (item) => item.id);
 */
export function each<T extends defined, R>(
	list: Derivable<ReadonlyArray<T> | undefined>,
	build: (item: Readable<T>, index: Readable<number>) => R,
	key?: (item: T) => unknown,
): Readable<ReadonlyArray<NonNullable<R>>> {
	expectFunction("each", "build", build);
	if (key !== undefined) expectFunction("each", "key", key);
	const [parameters, isVariadic] = debug.info(build, "a");

	return createRows((owner) => {
		const readList = collectionReader("each", list, owner);
		return {
			want: () => {
				const items = elementsOf(readList() as T[]);
				return { keys: key ? keysOf(items, key) : items, items };
			},
			build: (row, item) => build(itemOf(row, item), (row.index && wrapReadable(row.index))!),
			isIndexed: parameters > 1 || isVariadic,
			collect: listResults,
		};
	}) as Readable<Array<NonNullable<R>>>;
}

/**
 * Builds one row per key of a `Map` or record, and gives the results by key. `build` gets the value as a `Readable`.
 *
 * @example
 * entries(scores, (score, name) => create("TextLabel", { Text: () => `${name}: ${score()}` }));
 */
export function entries<T extends object, R>(
	map: Source<T | undefined>,
	build: (value: Readable<ValueOf<T>>, key: KeyOf<T>) => R,
): Readable<ReadonlyMap<KeyOf<T>, NonNullable<R>>>;
/** Builds one row per key of a store's proxy or a fixed table, and gives the results by key. */
export function entries<T extends object, R>(
	map: T,
	build: (value: Readable<ValueOf<T>>, key: KeyOf<T>) => R,
): Readable<ReadonlyMap<KeyOf<T>, NonNullable<R>>>;
export function entries(map: unknown, build: (value: Readable<never>, key: never) => unknown): Readable<unknown> {
	expectFunction("entries", "build", build);
	return createRows((owner) => {
		const readMap = collectionReader("entries", map, owner);
		return {
			want: () => {
				const keys = new Array<defined>();
				const items = new Array<defined>();
				for (const [key, value] of readMap() as Map<defined, defined>) {
					keys.push(key);
					items.push(value);
				}
				return { keys, items };
			},
			build: (row, value) => build(itemOf(row, value), row.key as never),
			collect: (rows) => {
				const results = new Map<unknown, unknown>();
				for (const row of rows) results.set(row.key, row.result);
				return results;
			},
		};
	});
}
