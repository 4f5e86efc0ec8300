import { ASK } from "../../graph/subject";
import { Node } from "../../graph/node";
import { currentOwner } from "../../graph/now";
import { addCleanup, createScope, hasEnded } from "../../graph/owners";
import { dispose } from "../../graph/run";
import { Disposer } from "../types";

/** Every `Disposer` comes from here, so that `isDisposer` can know one by its place in the source, at no cost. */
export function disposerOf(node: Node): Disposer {
	return (ask?: unknown) => {
		if (ask === ASK) return node;
		dispose(node);
	};
}

const [SCRIPT, LINE] = debug.info(disposerOf(undefined!), "sl");

export function isDisposer(fn: Callback): boolean {
	const [name, line] = debug.info(fn, "sl");
	return line === LINE && name === SCRIPT;
}

export function nodeOfDisposer(disposer: Disposer): Node {
	return (disposer as unknown as (ask: unknown) => Node)(ASK);
}

/** Makes a scope under the current owner whose end calls `release`. */
export function lifetime(release: () => void): Node {
	const owner = currentOwner();
	const scope = createScope(owner);
	addCleanup(scope, release);
	if (hasEnded(owner)) dispose(scope);
	return scope;
}
