/** A source for a value that lives outside the graph. It is kept current only while observed, and polled otherwise. */

import { notePoll } from "./evaluate";
import { touch } from "./mark";
import { createSource, extrasOf, Hooks, Node, Slot, Status } from "./node";
import { tryUnder } from "./protect";
import { revise } from "./revision";

interface OnDemand extends Hooks {
	readonly current: () => unknown;
	readonly start: (node: Node) => () => void;
	stop: (() => void) | undefined;
}

/** This runs inside the graph and must not throw. If asking fails, readers are made to run and find out. */
function ask(node: Node): void {
	const [ok, value] = tryUnder(undefined, undefined, (node[Slot.Extras]!.hooks as OnDemand).current);
	revise(node, ok ? value : undefined, !ok);
}

function poll(node: Node): void {
	ask(node);
	notePoll();
}

function watch(node: Node): void {
	const hooks = node[Slot.Extras]!.hooks as OnDemand;
	hooks.stop = hooks.start(node);
	ask(node);
	node[Slot.Status] = Status.CleanSpecial;
}

function unwatch(node: Node): void {
	const hooks = node[Slot.Extras]!.hooks as OnDemand;
	const stop = hooks.stop;
	hooks.stop = undefined;
	node[Slot.Status] = Status.Unwatched;
	stop?.();
	// What was computed from it while it was observed must now be checked on each read.
	touch();
}

/** `start` is called for the first observer. Until what it returns is called, each change must be written to the node. */
export function createOnDemand(current: () => unknown, start: OnDemand["start"]): Node {
	const hooks: OnDemand = { watch, unwatch, poll, current, start, stop: undefined };
	const node = createSource(undefined);
	extrasOf(node).hooks = hooks;
	node[Slot.Status] = Status.Unwatched;
	return node;
}
