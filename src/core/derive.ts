import { expectFunction } from "../support/errors";
import { prepareDerived } from "../graph/create";
import { currentOwner } from "../graph/now";
import { freshen } from "../graph/read";
import { launch } from "../graph/run";
import { writeState } from "../graph/write";
import { disposerOf } from "./internal/disposer";
import { defineState } from "./state";
import { Disposer, State } from "./types";

// A run that is already due comes first, or it would overwrite a value written after its cause.
const DERIVED = defineState((node, value, force) => {
	freshen(node);
	return writeState(node, value, force);
});

/**
 * Makes an eager computed: `fn` runs now and after each change, read or not, and may write other states. A value
 * written to the result lasts until the next run. Once disposed, it keeps its last value.
 *
 * @example
 * const [doubled, stop] = derive(() => count() * 2);
 */
export function derive<T>(fn: () => T): LuaTuple<[State<T>, Disposer]> {
	expectFunction("derive", "fn", fn);
	const node = launch(prepareDerived(fn, currentOwner()));
	return $tuple(setmetatable({ _node: node }, DERIVED) as unknown as State<T>, disposerOf(node));
}
