/**
 * On one server, a key has one session at a time, from before its load until the library has made its last save.
 * ProfileStore would hand a player who rejoins the old data while that save is being retried, and then drop the save.
 */

import { messages } from "../support/errors";
import { LONGEST_WAIT } from "./adapter";
import { Session } from "./records";

const claims = new Map<string, Session>();

function fullKey({ keeper }: Session, key: string): string {
	return `${keeper.adapter.name}\0${key}`;
}

export function isPresent({ isOver, player }: Session): boolean {
	return !isOver && player.Parent !== undefined;
}

/** Someone who has lost their connection may be back before the server has removed their old Player. */
function isOnItsWayOut(other: Session, { player }: Session): boolean {
	return !isPresent(other) || (other.player !== player && other.player.UserId === player.UserId);
}

/** Yields until the key is this session's. Returns false if its player leaves first. */
export function claimKey(session: Session, key: string): boolean {
	const name = fullKey(session, key);
	const deadline = os.clock() + LONGEST_WAIT;
	for (let other = claims.get(name); other && isPresent(session); other = claims.get(name)) {
		if (!isOnItsWayOut(other, session) || os.clock() > deadline) error(messages.keyInUse(key), 0);
		task.wait();
	}
	if (isPresent(session)) claims.set(name, session);
	return claims.get(name) === session;
}

/** The sessions of every `playerData` on this server that have a key. */
export function listClaimants(): Session[] {
	return [...claims].map(([, session]) => session);
}

export function freeKey(session: Session, key: string): void {
	if (claims.get(fullKey(session, key)) === session) claims.delete(fullKey(session, key));
}
