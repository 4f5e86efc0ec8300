import { Derivable, Readable, Source } from "../core/types";
import { expectFunction } from "../support/errors";
import { spiedOn } from "../graph";
import { keepChoice } from "./choice";
import { itemOf } from "./rows";

type Truthy<T> = Exclude<T, undefined | false>;

function branchFor(value: unknown): true | undefined {
	return value === undefined || value === false ? undefined : true;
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
): Readable<ReadonlyArray<NonNullable<R | F>>>;
/** The same for a condition that may be a plain value, as a component's prop may. */
export function show<T, R, F = never>(
	condition: Derivable<T>,
	build: (value: Readable<Truthy<T>>) => R,
	fallback?: () => F,
): Readable<ReadonlyArray<NonNullable<R | F>>>;
export function show(condition: unknown, build: Callback, fallback?: () => unknown): Readable<unknown> {
	expectFunction("show", "build", build);
	return keepChoice("show", condition, branchFor, (row, value) => spiedOn(build)(itemOf(row, value)), fallback);
}
