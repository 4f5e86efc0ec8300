/** A source for each of any number of keys. A key costs nothing unless something observes it. */

import { publish } from "../../graph/mark";
import { ASK } from "../../graph/subject";
import { Node } from "../../graph/node";
import { createOnDemand } from "../../graph/onDemand";
import { printValue } from "../../support/printing";
import { asKey } from "../../support/values";
import { weakValues } from "../../support/weak";

export interface Keyed {
	/** A key can be any value. */
	readonly sourceOf: (key: unknown) => Node;
	/** Publishes a key's present value to its observers. Effects wait for `flushIfIdle`. */
	readonly refresh: (key: unknown) => void;
	readonly refreshAll: () => void;
}

/**
 * `call` names the sources, and `valueAt` must not throw. `start` is called for the first observer of any key, and its
 * result after the last.
 */
export function createKeyed(call: string, valueAt: (key: unknown) => unknown, start?: () => () => void): Keyed {
	const nodes = weakValues<unknown, Node>();
	// A node holds its observers, which must last for as long as they can be woken.
	const refreshers = new Map<unknown, () => void>();
	let observed = 0;
	let stop: (() => void) | undefined;

	const createNode = (key: unknown, slot: unknown): Node =>
		createOnDemand(
			(ask?: unknown) => (ask === ASK ? `${call}(${printValue(key)})` : valueAt(key)),
			(node) => {
				refreshers.set(slot, () => publish(node, valueAt(key)));
				if (++observed === 1) stop = start?.();
				return () => {
					refreshers.delete(slot);
					if (--observed === 0) stop?.();
				};
			},
		);

	return {
		sourceOf: (key) => {
			const slot = asKey(key);
			const node = nodes.get(slot) ?? createNode(key, slot);
			nodes.set(slot, node);
			return node;
		},
		refresh: (key) => refreshers.get(asKey(key))?.(),
		refreshAll: () => refreshers.forEach((refresh) => refresh()),
	};
}
