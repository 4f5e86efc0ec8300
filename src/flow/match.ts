import { Derivable, Readable, Source } from "../core/types";
import { expectFunction, fail, messages } from "../support/errors";
import { spiedOn } from "../graph";
import { keepChoice } from "./choice";

/** A builder for each value that has one. */
export type Cases<K, R> = ReadonlyMap<K, () => R> | { readonly [Key in Extract<K, string | number>]?: () => R };

/** An object of cases that has no key but the values'. TypeScript infers no result through `Cases`. */
type Only<K, C> = C & { readonly [Key in keyof C]: Key extends K ? unknown : never };
type ResultOf<Build> = Build extends () => infer R ? R : never;

/**
 * Builds the case for the source's value, else `fallback`. Gives an array, empty when nothing is shown.
 *
 * @example
 * match(screen, { shop: Shop, bag: Bag }, Hud);
 */
export function match<K, C extends { readonly [key: string]: (() => unknown) | undefined }, F = never>(
	source: Derivable<K>,
	cases: Only<NoInfer<K>, C>,
	fallback?: () => F,
): Readable<ReadonlyArray<NonNullable<ResultOf<C[keyof C]> | F>>>;
/** The same for a `Map` of cases. */
export function match<K, R, F = never>(
	source: Source<K>,
	cases: Cases<NoInfer<K>, R>,
	fallback?: () => F,
): Readable<ReadonlyArray<NonNullable<R | F>>>;
/** The same for a value that may be plain, as a component's prop may. */
export function match<K, R, F = never>(
	source: Derivable<K>,
	cases: Cases<NoInfer<K>, R>,
	fallback?: () => F,
): Readable<ReadonlyArray<NonNullable<R | F>>>;
export function match(source: unknown, cases: unknown, fallback?: () => unknown): Readable<unknown> {
	if (!typeIs(cases, "table")) fail(messages.badArgument("match", "cases", "a table of functions", cases));
	const builders = cases as ReadonlyMap<unknown, () => unknown>;
	for (const [key, build] of builders) expectFunction("match", `the case ${key}`, build);
	const choose = (value: unknown): unknown => (builders.has(value) ? value : undefined);
	return keepChoice("match", source, choose, (row) => spiedOn(builders.get(row.key)!)(), fallback);
}
