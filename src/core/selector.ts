import { createComputed, createInside, onStale } from "../graph/create";
import { ASK } from "../graph/subject";
import { currentOwner } from "../graph/now";
import { createScope, destroy } from "../graph/owners";
import { read, readUntracked } from "../graph/read";
import { same } from "../graph/revision";
import { isTracking } from "../graph/run";
import { expectSource } from "./internal/handle";
import { createKeyed, Keyed } from "./internal/keyed";
import { Source } from "./types";

/**
 * Makes a tracked test of whether `source` equals a key. A change wakes only the readers of the old key and of the new
 * one, however many rows ask.
 *
 * @example
 * const isSelected = selector(selectedId);
 * each(bag, (item) => create("Frame", { Visible: () => isSelected(item().id) }));
 */
export function selector<T>(source: Source<T>): (key: T) => boolean {
	expectSource("selector", "source", source);
	const selected = createInside((ask?: unknown) => (ask === ASK ? source : source()), currentOwner());

	// While the source throws, its error stands in for every answer, so that all the readers wake and meet it.
	const answer = (key: unknown): unknown => {
		const [ok, value] = pcall(readUntracked, selected);
		return ok ? same(value, key) : tostring(value);
	};

	const keys: Keyed = createKeyed("selector", answer, () => {
		const scope = createScope(undefined);
		const watcher = createComputed(() => read(selected), scope);
		let [wasOk, last] = pcall(readUntracked, watcher);
		// Not an effect: a computed that has asked about a key must be stale as soon as the write is done.
		onStale(watcher, () => {
			const [ok, value] = pcall(readUntracked, watcher);
			if (!ok || !wasOk) keys.refreshAll();
			keys.refresh(last);
			keys.refresh(value);
			[wasOk, last] = [ok, value];
		});
		return () => destroy(scope);
	});

	return (key) => {
		if (isTracking()) read(keys.sourceOf(key));
		return same(readUntracked(selected), key);
	};
}
