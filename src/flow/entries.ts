import { Readable, Source } from "../core/types";
import { expectFunction } from "../support/errors";
import { spiedOn } from "../graph";
import { expose } from "../store";
import { followCollection } from "./collection";
import { canComeBack, recall } from "./linger";
import { Builder, buildRow, dismiss, itemOf, keepRows, Row, Rows, updateItem } from "./rows";

type KeyOf<T> = T extends ReadonlyMap<infer K, unknown> | ReadonlySet<infer K>
	? K
	: T extends ReadonlyArray<unknown>
		? number
		: keyof T;
type ValueOf<T> = NonNullable<
	T extends ReadonlyMap<unknown, infer V> | ReadonlyArray<infer V>
		? V
		: T extends ReadonlySet<unknown>
			? true
			: T[keyof T]
>;

function keepByKey(rows: Rows, map: unknown, build: Builder): () => Map<unknown, unknown> {
	const readMap = followCollection("entries", map, rows);
	const byKey = new Map<unknown, Row>();
	const leavers = new Set<Row>();
	const results = new Map<unknown, unknown>();
	let output = table.clone(results);
	/** False while a key has no row, because its builder threw. */
	let isWhole = true;

	rows.shown = () => [...byKey].map(([, row]) => row);

	const remove = (row: Row | undefined): void => {
		if (!row) return;
		if (dismiss(rows, row)) {
			leavers.add(row);
		} else {
			leavers.delete(row);
			byKey.delete(row.key);
			results.delete(row.key);
		}
	};

	const keep = (key: unknown, value: unknown, isForced: boolean | undefined): void => {
		let row = byKey.get(key);
		if (row) {
			updateItem(row, value, isForced);
			if (leavers.delete(row)) recall(rows.lingerings.get(row.scope)!);
			return;
		}
		row = buildRow(rows, build, key, value, 0);
		isWhole &&= row !== undefined;
		byKey.set(key, row!);
		results.set(key, row?.result);
	};

	return () => {
		const contents = readMap();
		const { raw, container, changes } = contents;
		// The values are gathered first, because a builder or a cleanup may edit the map.
		const [keys, values, gone] = [new Array<defined>(), new Array<defined>(), [...leavers]];
		const wanted = new Set<unknown>();
		const want = (key: unknown, value: unknown): void => {
			keys.push(key as defined);
			values.push((container ? expose(container, value, key) : value) as defined);
			wanted.add(key);
		};
		if (changes && changes.shifts.isEmpty() && isWhole) {
			for (const key of changes.keys) {
				if (raw.has(key)) want(key, raw.get(key));
				else if (byKey.has(key)) gone.push(byKey.get(key)!);
			}
		} else {
			for (const [key, value] of raw) want(key, value);
			for (const [key, row] of byKey) if (!wanted.has(key)) gone.push(row);
		}

		isWhole = true;
		for (const { key, scope, result } of gone) {
			if (!wanted.has(key) || !canComeBack(rows.lingerings.get(scope), result)) remove(byKey.get(key));
		}
		keys.forEach((key, index) => keep(key, values[index], contents.isForced));
		if (!rows.added.isEmpty() || !rows.removed.isEmpty()) output = table.clone(results);
		return output;
	};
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
/** Builds one row per key of a store or view, and gives the results by key. */
export function entries<T extends object, R>(
	map: { readonly props: T; cleanup(): void },
	build: (value: Readable<ValueOf<T>>, key: KeyOf<T>) => R,
): Readable<ReadonlyMap<KeyOf<T>, NonNullable<R>>>;
/** Builds one row per key of a store's proxy or a fixed table, and gives the results by key. */
export function entries<T extends object, R>(
	map: T,
	build: (value: Readable<ValueOf<T>>, key: KeyOf<T>) => R,
): Readable<ReadonlyMap<KeyOf<T>, NonNullable<R>>>;
export function entries(map: unknown, build: (value: Readable<never>, key: never) => unknown): Readable<unknown> {
	expectFunction("entries", "build", build);
	return keepRows("entries", build, (rows) =>
		keepByKey(rows, map, (row, value) => spiedOn(build)(itemOf(row, value), row.key as never)),
	);
}
