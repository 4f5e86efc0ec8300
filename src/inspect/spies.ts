/** Lets any number of inspections watch callbacks run. While there is none, the graph runs them itself. */

import { explain, Node, setSpy } from "../graph";
import { caught, rethrow } from "../support/problems";

/** Called before a callback runs, with the arguments that it will get. What it returns is called afterwards. */
export type Watcher = (subject: Node | Callback, first: unknown, second: unknown) => (() => void) | undefined;

let watchers = new Array<Watcher>();

function call(fn: Callback, first: unknown, second: unknown): unknown {
	return first === undefined && second === undefined ? fn() : fn(first, second);
}

function spy(subject: Node | Callback, fn: Callback, first?: unknown, second?: unknown): unknown {
	const afterwards = watchers.mapFiltered((watcher) => watcher(subject, first, second));
	if (afterwards.isEmpty()) return call(fn, first, second);
	const [ok, result] = xpcall(call, explain, fn, first, second);
	const problem = ok ? undefined : caught(result);
	for (const index of $range(afterwards.size(), 1, -1)) afterwards[index - 1]();
	return problem ? rethrow(problem) : result;
}

/** Returns what stops it. */
export function watchRuns(watcher: Watcher): () => void {
	watchers = [...watchers, watcher];
	setSpy(spy);
	return () => {
		watchers = watchers.filter((other) => other !== watcher);
		if (watchers.isEmpty()) setSpy(undefined);
	};
}
