import { expectSource } from "../core/internal/handle";
import { nodeFor } from "../core/subscribe";
import { Readable, Source } from "../core/types";
import { expectFunction, fail, messages } from "../errors";
import { read } from "../graph";
import { createRows, itemOf, listResults, Wanted } from "./rows";

type Truthy<T> = Exclude<T, undefined | false>;

/** A builder for each value that has one. */
export type Cases<K, R> = ReadonlyMap<K, () => R> | { readonly [Key in Extract<K, string | number>]?: () => R };

const FALLBACK = {};
const NOTHING: Wanted = { keys: [], items: [] };
const ONLY_FALLBACK: Wanted = { keys: [FALLBACK], items: [] };

function otherwise(call: string, fallback: unknown): Wanted {
	if (fallback === undefined) return NOTHING;
	expectFunction(call, "fallback", fallback);
	return ONLY_FALLBACK;
}

/**
 * Builds `build` while the condition is neither nil nor false, else `fallback`, and rebuilds only when that flips.
 * `build` gets the condition's value, which never turns nil. Gives an array, empty when nothing is shown.
 *
 * @example
 * show(target, (enemy) => create("TextLabel", { Text: () => enemy().name }));
 */
export function show<T, R, F = never>(
	condition: Source<T>,
	build: (value: Readable<Truthy<T>>) => R,
	fallback?: () => F,
): Readable<ReadonlyArray<NonNullable<R | F>>> {
	expectSource("show", "the condition", condition);
	expectFunction("show", "build", build);
	const hidden = otherwise("show", fallback);

	return createRows((owner) => {
		const node = nodeFor(condition, owner);
		return {
			want: () => {
				const value = read(node);
				return value === undefined || value === false ? hidden : { keys: [true], items: [value] };
			},
			build: (row, value) => (row.key === FALLBACK ? fallback!() : build(itemOf(row, value))),
			collect: listResults,
			forwardsForce: true,
		};
	}) as Readable<Array<NonNullable<R | F>>>;
}

/**
 * Builds the case for the source's value, else `fallback`. Gives an array, empty when nothing is shown.
 *
 * @example
 * match(screen, { shop: Shop, bag: Bag }, Hud);
 */
export function match<K, R, F = never>(
	source: Source<K>,
	cases: Cases<NoInfer<K>, R>,
	fallback?: () => F,
): Readable<ReadonlyArray<NonNullable<R | F>>> {
	expectSource("match", "source", source);
	if (!typeIs(cases, "table")) fail(messages.badArgument("match", "cases", "a table of functions", cases));
	const builders = cases as ReadonlyMap<unknown, () => R>;
	for (const [key, build] of builders) expectFunction("match", `the case ${key}`, build);
	const unmatched = otherwise("match", fallback);

	return createRows((owner) => {
		const node = nodeFor(source, owner);
		return {
			want: () => {
				const key = read(node);
				return builders.has(key) ? { keys: [key as defined], items: [] } : unmatched;
			},
			build: (row) => (row.key === FALLBACK ? fallback!() : builders.get(row.key)!()),
			collect: listResults,
		};
	}) as Readable<Array<NonNullable<R | F>>>;
}
