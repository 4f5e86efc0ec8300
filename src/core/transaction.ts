import { expectFunction, messages } from "../support/errors";
import { flushIfIdle, hold, release } from "../graph/flush";
import { Cursor, Edge, Link, tokenOf } from "../graph/node";
import { now, Now, Transaction } from "../graph/now";
import { report } from "../graph/owners";
import { protect, tryUnder } from "../graph/protect";
import { freshen } from "../graph/read";
import { isTracking, runBatch } from "../graph/run";
import { caught, noteTrace, rethrow, warnWithTrace } from "../support/problems";
import { checkFinished } from "../support/promises";
import { capture, Captured, spread } from "../support/varargs";

/** Needs a hold. */
function undoSince({ undos }: Transaction, start: number): void {
	now[Now.Transaction] = undefined;
	while (undos.size() > start) {
		const [ok, problem] = tryUnder(undefined, undefined, undos.pop()!);
		if (!ok) warnWithTrace(caught(problem));
	}
}

/** What the running effect read in its own failed transaction is no reason to run it, and so fail, again. */
function acceptReadsSince(cursor: Cursor): void {
	// Effects are held, so this only lets selectors hear of the undo.
	flushIfIdle();
	while (cursor !== now[Now.Cursor]) {
		const edge: Edge | undefined = cursor[Link.NextSource];
		if (!edge) return;
		freshen(edge[Link.Source]);
		edge[Link.Seen] = tokenOf(edge[Link.Source]);
		cursor = edge;
	}
}

function callWhole(fn: Callback): Captured {
	const results = capture(fn);
	checkFinished(results[1], fn, messages.transactionWaits);
	return results;
}

/** Needs a hold. */
function attempt(transaction: Transaction, fn: Callback): unknown {
	const [outer, start, cursor] = [now[Now.Transaction], transaction.undos.size(), now[Now.Cursor]];
	now[Now.Transaction] = transaction;
	const [ok, results] = protect(callWhole, fn);
	const problem = ok ? undefined : caught(results);
	if (problem) undoSince(transaction, start);
	now[Now.Transaction] = outer;
	if (!problem) return results;
	if (isTracking()) acceptReadsSince(cursor);
	rethrow(problem);
}

function runEndings({ endings }: Transaction): void {
	hold();
	for (const ending of endings) {
		const [ok, problem] = tryUnder(undefined, undefined, ending);
		if (!ok) report(undefined, problem);
	}
	release();
}

/**
 * Runs `fn` as a batch that is all or nothing, and returns its result. If `fn` throws, its writes to states, Vals and
 * stores are undone, no effect runs because of them, and the error goes on to the caller.
 *
 * @example
 * transaction(() => {
 * 	gold(gold() - price);
 * 	if (gold() < 0) error("too poor");
 * 	swords(swords() + 1);
 * });
 */
export function transaction<T>(fn: () => T): T {
	expectFunction("transaction", "fn", fn);
	const outer = now[Now.Transaction];
	const shared = outer ?? { undos: [], endings: [] };
	const [ok, results] = xpcall(() => runBatch(() => attempt(shared, fn)), noteTrace);
	const problem = ok ? undefined : caught(results);
	if (!outer && !shared.endings.isEmpty()) {
		const [hasEnded, thrown] = xpcall(runEndings, noteTrace, shared);
		if (!hasEnded && !problem) error(thrown, 0);
		if (!hasEnded) warnWithTrace(caught(thrown));
	}
	if (problem) rethrow(problem);
	return spread(results as Captured) as T;
}
