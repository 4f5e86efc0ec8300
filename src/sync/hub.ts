/** What a server knows, and the flush that turns what has changed into one packet per player. */

import { Timer } from "../clock";
import { locate, messages } from "../errors";
import { report } from "../graph";
import { Directory, list, sharesFor, unlist } from "./directory";
import { Encoded, encodeNotice } from "./encode";
import { Message } from "./format";
import { currentPlayers, patchOf, Share, snapshotOf } from "./share";

/** A player whose client has announced itself. */
export interface Peer {
	/** The share that it has under each name. */
	readonly shares: Map<string, Share>;
	lastSnapshot: number;
	/** Exists while its next snapshot is held back. */
	cooldown?: Timer;
}

export interface Hub {
	readonly peers: Map<defined, Peer>;
	readonly directory: Directory;
	readonly shares: Set<Share>;
	readonly withAudience: Set<Share>;

	// The work for the next flush.
	changed: Set<Share>;
	announced: Set<defined>;
	/** The names under which a peer may have gained or lost a share. */
	unsettled: Map<defined, Set<string>>;
}

export type Outbox = Map<defined, Encoded[]>;

export function createHub(): Hub {
	return {
		peers: new Map(),
		directory: new Map(),
		shares: new Set(),
		withAudience: new Set(),
		changed: new Set(),
		announced: new Set(),
		unsettled: new Map(),
	};
}

function unsettle(hub: Hub, player: defined, name: string): void {
	if (hub.peers.has(player)) hub.unsettled.set(player, (hub.unsettled.get(player) ?? new Set<string>()).add(name));
}

function unsettleAudience(hub: Hub, share: Share): void {
	if (share.players) for (const player of share.players) unsettle(hub, player, share.name);
	else for (const [player] of hub.peers) unsettle(hub, player, share.name);
}

export function addShare(hub: Hub, share: Share): void {
	hub.shares.add(share);
	if (share.audience) hub.withAudience.add(share);
	list(hub.directory, share);
	unsettleAudience(hub, share);
}

export function removeShare(hub: Hub, share: Share): void {
	hub.shares.delete(share);
	hub.withAudience.delete(share);
	unlist(hub.directory, share);
	unsettleAudience(hub, share);
}

/** Audiences are read afresh, not left to their effects, so that nothing leaks from a flush in mid-batch. */
export function refreshAudiences(hub: Hub): void {
	for (const share of hub.withAudience) {
		const players = currentPlayers(share.audience!);
		if (players === share.players) continue;
		unsettleAudience(hub, share);
		unlist(hub.directory, share);
		share.players = players;
		list(hub.directory, share);
		unsettleAudience(hub, share);
	}
}

export function forgetShares(player: defined, peer: Peer): void {
	for (const [, share] of peer.shares) share.viewers.delete(player);
	peer.shares.clear();
}

function append<K, V extends defined>(lists: Map<K, V[]>, key: K, value: V): void {
	const values = lists.get(key);
	if (values) values.push(value);
	else lists.set(key, [value]);
}

/** Ends the shares that players have lost. Returns those that they have gained, with the players who did. */
function settle(hub: Hub, outbox: Outbox): Map<Share, defined[]> {
	const gained = new Map<Share, defined[]>();
	for (const [player, names] of hub.unsettled) {
		const { shares } = hub.peers.get(player)!;
		for (const name of names) {
			const candidates = sharesFor(hub.directory, name, player);
			if (candidates.size() > 1) report(undefined, locate(messages.overlap(name, player)));
			const [old, share] = [shares.get(name), candidates.size() === 1 ? candidates[0] : undefined];
			if (share === old) continue;
			shares.set(name, share!);
			if (old) {
				old.viewers.delete(player);
				append(outbox, player, encodeNotice(Message.End, old.sent.shareId));
			}
			if (share) append(gained, share, player);
		}
	}
	hub.unsettled = new Map();
	return gained;
}

/** Works out what each player is to be sent. Needs a hold. */
export function collectMessages(hub: Hub, time: number): Outbox {
	const outbox: Outbox = new Map();
	refreshAudiences(hub);
	for (const player of hub.announced) {
		const peer = hub.peers.get(player)!;
		peer.lastSnapshot = time;
		forgetShares(player, peer);
		append(outbox, player, encodeNotice(Message.Reset));
		for (const [name] of hub.directory) unsettle(hub, player, name);
	}
	hub.announced = new Set();

	// Those who lose a share go before its patch, and those who gain it come after.
	const gained = settle(hub, outbox);
	const changed = hub.changed;
	hub.changed = new Set();
	for (const share of changed) {
		const patch = hub.shares.has(share) && patchOf(share);
		if (patch) for (const player of share.viewers) append(outbox, player, patch);
	}
	for (const [share, players] of gained) {
		const snapshot = snapshotOf(share);
		for (const player of players) {
			share.viewers.add(player);
			append(outbox, player, snapshot);
		}
	}
	return outbox;
}
