/**
 * The undo log of the transaction under way.
 *
 * Undoing gives each written node its old value and token back, so an observer that has not looked since finds no
 * change. For a computed or derive that did look, see `undoRun`.
 */

import { mark, touch } from "./mark";
import { Node, Slot } from "./node";
import { now, Now } from "./now";

export function isInTransaction(): boolean {
	return now[Now.Transaction] !== undefined;
}

/**
 * If the transaction under way throws, calls `undo`, after those that were added later. Effects are held meanwhile,
 * and what `undo` writes is not logged. Outside a transaction this does nothing.
 */
export function onUndo(undo: () => void): void {
	now[Now.Transaction]?.undos.push(undo);
}

/**
 * Calls `fn` once the outermost transaction has ended and released its effects, or now if there is none. `wasKept` is
 * false if the transaction that is running now, or one around it, was undone.
 */
export function afterTransaction(fn: (wasKept: boolean) => void): void {
	const transaction = now[Now.Transaction];
	if (!transaction) return fn(true);
	let wasKept = true;
	onUndo(() => (wasKept = false));
	transaction.endings.push(() => fn(wasKept));
}

/** Returns what gives a node the value that it has now, and lets its observers find out whether that is news to them. */
export function keepValue(node: Node): () => void {
	const [value, before] = [node[Slot.Value], node[Slot.Extras]];
	const token = before ? before.token : value;
	const [forces, failure, silenced] = [before?.forces, before?.failure, before?.silenced];
	return () => {
		const extras = node[Slot.Extras];
		// Each write clears this, so it tells of a silent one since, which stays.
		if (!extras?.silenced) node[Slot.Value] = value;
		if (extras) {
			[extras.token, extras.forces, extras.failure] = [token, forces, failure];
			extras.silenced ??= silenced;
		}
		touch();
		if (node[Slot.Observers]) mark(node[Slot.Observers]);
	};
}

/** Call it before a change of a node that a transaction should undo. */
export function logValue(node: Node): void {
	if (isInTransaction()) onUndo(keepValue(node));
}
