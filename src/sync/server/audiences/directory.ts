/** Which shares each player may see under each name. Every operation costs what it touches, however many there are. */

import { readUntracked } from "../../../graph";
import { Client, Players, Server, Share, SharesByName } from "../records";
import { ANYONE, EVERYONE, forClientsOf, NOBODY, without } from "./players";

const NO_SHARES: ReadonlySet<Share> = new Set();

function addByName(byName: SharesByName, share: Share): SharesByName {
	return byName.set(share.name, (byName.get(share.name) ?? new Set<Share>()).add(share));
}

function removeByName(byName: SharesByName, share: Share): void {
	const shares = byName.get(share.name);
	shares?.delete(share);
	if (shares?.isEmpty()) byName.delete(share.name);
}

function markName({ changedNames }: Server, client: Client, name: string): void {
	changedNames.set(client, (changedNames.get(client) ?? new Set<string>()).add(name));
}

/** Has the next flush look at every name under which a new client may get a share. */
export function markAllNames(server: Server, client: Client): void {
	for (const member of [ANYONE, client.player])
		server.sharesByPlayer.get(member)?.forEach((_, name) => markName(server, client, name));
}

export function setPlayers(server: Server, share: Share, players: Players): void {
	const { sharesByPlayer } = server;
	const mark = (client: Client): void => markName(server, client, share.name);
	for (const member of without(share.players, players)) {
		removeByName(sharesByPlayer.get(member)!, share);
		if (sharesByPlayer.get(member)!.isEmpty()) sharesByPlayer.delete(member);
		forClientsOf(server, member, mark);
	}
	for (const member of without(players, share.players)) {
		sharesByPlayer.set(member, addByName(sharesByPlayer.get(member) ?? new Map(), share));
		forClientsOf(server, member, mark);
	}
	share.players = players;
}

export function addShare(server: Server, share: Share, players: Players): void {
	addByName(server.shares, share);
	server.changedShares.add(share);
	setPlayers(server, share, players);
}

export function removeShare(server: Server, share: Share): void {
	removeByName(server.shares, share);
	server.changedShares.delete(share);
	server.changedAudiences.delete(share);
	setPlayers(server, share, NOBODY);
}

/** Audiences are read afresh, so that nothing leaks from a flush in mid-batch. If one cannot be told, it is nobody. */
export function refreshAudiences(server: Server): void {
	const shares = server.changedAudiences;
	if (shares.isEmpty()) return;
	server.changedAudiences = new Set();
	for (const share of shares) {
		const [ok, players] = pcall(readUntracked, share.audience!);
		setPlayers(server, share, ok ? (players as Players) : NOBODY);
	}
}

export function sharesFor({ sharesByPlayer }: Server, name: string, player: defined): Share[] {
	return [
		...(sharesByPlayer.get(ANYONE)?.get(name) ?? NO_SHARES),
		...(sharesByPlayer.get(player)?.get(name) ?? NO_SHARES),
	];
}

/** Someone for whom a new share would overlap with another. */
export function findOverlap(server: Server, name: string, players: Players): defined | undefined {
	if (players !== EVERYONE) return [...players].find((player) => !sharesFor(server, name, player).isEmpty());
	for (const other of server.shares.get(name) ?? NO_SHARES) {
		if (!other.players.isEmpty()) return other.players === EVERYONE ? "everyone" : next(other.players)[0];
	}
	return undefined;
}
