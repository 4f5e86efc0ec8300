/** A client's listeners, and the events that wait for the first listener of their name. */

import { lifetime } from "../../core/internal/disposer";
import { afterTransaction, hasEnded, Node } from "../../graph";
import { locate, messages, warnOf } from "../../support/errors";
import { takeOverflow } from "../queue";
import { logError, startHandler } from "../threads";
import { Limit } from "../wire/format";

export interface Event {
	readonly name: string;
	readonly value: unknown;
}

interface Listener {
	readonly fn: Callback;
	readonly scope: Node;
}

export interface Listeners {
	/** Has every name that has ever had a listener. A list is replaced, never edited, as it may be being called. */
	readonly byName: Map<string, ReadonlyArray<Listener>>;
	waiting: Event[];
	hasOverflowed?: boolean;
}

function notify({ fn, scope }: Listener, value: unknown): void {
	if (hasEnded(scope)) return;
	startHandler(
		scope,
		() => fn(value),
		(problem) => problem && logError(scope, problem),
	);
}

export function dispatch(all: Listeners, event: Event): void {
	const listeners = all.byName.get(event.name);
	if (listeners) return listeners.forEach((listener) => notify(listener, event.value));
	all.waiting.push(event);
	const oldest = takeOverflow(all.waiting);
	if (!oldest) return;
	if (!all.hasOverflowed) warnOf(locate(messages.eventsUnheard(oldest.name, Limit.Waiting)));
	all.hasOverflowed = true;
}

/** Returns the scope whose end ends the listener. */
export function listen(all: Listeners, name: string, fn: Callback): Node {
	const { byName } = all;
	const scope = lifetime(() => {
		const others = byName.get(name)?.filter((listener) => !hasEnded(listener.scope));
		byName.set(name, others!);
	});
	if (hasEnded(scope)) return scope;
	byName.set(name, [...(byName.get(name) ?? []), { fn, scope }]);

	const due = all.waiting.filter((event) => event.name === name);
	if (due.isEmpty()) return scope;
	all.waiting = all.waiting.filter((event) => event.name !== name);
	all.hasOverflowed = undefined;
	// An event comes once, so no undo may take back what its listener writes.
	afterTransaction(() => due.forEach((event) => dispatch(all, event)));
	return scope;
}
