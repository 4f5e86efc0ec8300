/**
 * However a session ends, the order is the same: its root ends, its player leaves the list, the store is handed over
 * and closed to writes, and the lock is released. So all that cleanups write is saved.
 */

import { afterTransaction, lastValue, write } from "../graph";
import { containerOf } from "../store";
import { attempt, start } from "./apart";
import { SESSION_ENDED } from "./guard";
import { handOver } from "./handOver";
import { Session } from "./records";

export function setListed({ keeper, player }: Session, isListed: boolean): void {
	const players = (lastValue(keeper.players) as Player[]).filter((other) => other !== player);
	if (isListed) players.push(player);
	write(keeper.players, table.freeze(players));
}

function clean(session: Session, work: (() => void) | undefined): void {
	if (!work || session.isCleaning) return;
	session.isCleaning = true;
	attempt(work);
	session.isCleaning = false;
}

/** The store stays open, for the cleanups of other sessions and the game's own handlers. `endSession` must follow. */
export function endRoot(session: Session): void {
	session.isOver = true;
	afterTransaction(() => clean(session, session.endRoot));
}

/** Comes before any of their stores closes: a cleanup may write to another's, as when a trade is called off. */
export function endRoots(sessions: ReadonlyArray<Session>): void {
	for (const session of sessions) endRoot(session);
}

/** A transaction under way decides what the store last held, so this waits for it. */
export function endSession(session: Session): void {
	endRoot(session);
	afterTransaction(() => {
		const { open, isCleaning } = session;
		// A cleanup that leads here again leaves the rest to the end that called it.
		if (!open || isCleaning) return;
		clean(session, () => setListed(session, false));
		handOver(session);
		containerOf(open.data.props)!.tree.guard = SESSION_ENDED;
		[session.open, session.endRoot] = [undefined, undefined];
		attempt(open.lock.release);
	});
}

export function failSession(session: Session, problem: string): void {
	const { keeper, player, isOver } = session;
	endSession(session);
	if (!isOver) start(() => keeper.onFailed(player, problem));
}
