/** Which shares each player may see under each name. */

import { NOBODY, Players, Share } from "./share";

interface Listing {
	readonly forEveryone: Share[];
	readonly byPlayer: Map<defined, Share[]>;
	count: number;
}

export type Directory = Map<string, Listing>;

export function list(directory: Directory, share: Share): void {
	const listing = directory.get(share.name) ?? { forEveryone: [], byPlayer: new Map(), count: 0 };
	directory.set(share.name, listing);
	listing.count += 1;
	if (!share.players) listing.forEveryone.push(share);
	else
		for (const player of share.players)
			listing.byPlayer.set(player, [...(listing.byPlayer.get(player) ?? []), share]);
}

export function unlist(directory: Directory, share: Share): void {
	const listing = directory.get(share.name)!;
	listing.count -= 1;
	if (listing.count === 0) directory.delete(share.name);
	if (!share.players) listing.forEveryone.remove(listing.forEveryone.indexOf(share));
	for (const player of share.players ?? NOBODY) {
		const others = listing.byPlayer.get(player)!.filter((other) => other !== share);
		listing.byPlayer.set(player, others.isEmpty() ? undefined! : others);
	}
}

/** The shares of a name that include a player. More than one is an overlap. */
export function sharesFor(directory: Directory, name: string, player: defined): Share[] {
	const listing = directory.get(name);
	return listing ? [...listing.forEveryone, ...(listing.byPlayer.get(player) ?? [])] : [];
}

/** Someone for whom a new share would overlap with a listed one. */
export function findOverlap(directory: Directory, name: string, players: Players | undefined): defined | undefined {
	const listing = directory.get(name);
	if (!listing) return undefined;
	if (!players) return listing.forEveryone.isEmpty() ? next(listing.byPlayer)[0] : "everyone";
	for (const player of players) if (!sharesFor(directory, name, player).isEmpty()) return player;
	return undefined;
}
