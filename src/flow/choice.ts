/** One branch at a time, for `show` and `match`. */

import { isSource } from "../core/internal/handle";
import { nodeFor } from "../core/subscribe";
import { Readable } from "../core/types";
import { expectFunction } from "../support/errors";
import { createSource, read, sawForcedWrite, spiedOn } from "../graph";
import { followData } from "../store";
import { Builder, keepRows } from "./rows";
import { begin, createSequence, fill, vacateAll } from "./sequence";

/** The key of the branch that is shown when no other is. */
const FALLBACK = {};

/** `choose` gives the key of the branch for a value, or nil for the fallback. The value is that branch's item. */
export function keepChoice<T>(
	call: string,
	given: unknown,
	choose: (value: unknown) => unknown,
	build: Builder,
	fallback: (() => unknown) | undefined,
): Readable<T> {
	if (fallback !== undefined) expectFunction(call, "fallback", fallback);
	return keepRows(call, undefined, (rows) => {
		const data = isSource(given) ? given : followData(given);
		const node = data ? nodeFor(data, rows.group) : createSource(given);
		const sequence = createSequence(rows, (row, item) =>
			row.key === FALLBACK ? spiedOn(fallback!)() : build(row, item),
		);
		return () => {
			const isForced = sawForcedWrite(rows.driver);
			const value = read(node);
			let key = choose(value);
			if (key === undefined && fallback) key = FALLBACK;
			const places = key === undefined ? [] : [1];
			begin(sequence);
			vacateAll(sequence);
			return fill(sequence, {
				length: places.size(),
				places,
				keys: new Map([[1, key]]),
				items: new Map([[1, value]]),
				isForced,
			});
		};
	});
}
