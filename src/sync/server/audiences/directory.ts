/** Which shares each player may see under each name. Every operation costs what it touches, however many there are. */

import { Players } from "./players";
import { Share } from "../send/serve";

/** Shares by name. More than one under a name is an overlap. */
type ByName = Map<string, Set<Share>>;

export interface Directory {
	readonly forEveryone: ByName;
	readonly byPlayer: Map<defined, ByName>;
	/** All the shares, whatever their audience. */
	readonly all: ByName;
}

const NO_SHARES: ReadonlySet<Share> = new Set();

export function createDirectory(): Directory {
	return { forEveryone: new Map(), byPlayer: new Map(), all: new Map() };
}

export function addByName(byName: ByName, share: Share): void {
	byName.set(share.name, (byName.get(share.name) ?? new Set<Share>()).add(share));
}

export function removeByName(byName: ByName, share: Share): void {
	const shares = byName.get(share.name);
	shares?.delete(share);
	if (shares?.isEmpty()) byName.delete(share.name);
}

export function list({ byPlayer }: Directory, share: Share, player: defined): void {
	if (!byPlayer.has(player)) byPlayer.set(player, new Map());
	addByName(byPlayer.get(player)!, share);
}

export function unlist({ byPlayer }: Directory, share: Share, player: defined): void {
	removeByName(byPlayer.get(player)!, share);
	if (byPlayer.get(player)!.isEmpty()) byPlayer.delete(player);
}

export function sharesFor({ forEveryone, byPlayer }: Directory, name: string, player: defined): Share[] {
	return [...(forEveryone.get(name) ?? NO_SHARES), ...(byPlayer.get(player)?.get(name) ?? NO_SHARES)];
}

/** Someone for whom a new share would overlap with a listed one. */
export function findOverlap(directory: Directory, name: string, players: Players | undefined): defined | undefined {
	if (players) {
		for (const player of players) if (!sharesFor(directory, name, player).isEmpty()) return player;
		return undefined;
	}
	for (const other of directory.all.get(name) ?? NO_SHARES) {
		if (!other.players || !other.players.isEmpty()) return other.players ? next(other.players)[0] : "everyone";
	}
	return undefined;
}
