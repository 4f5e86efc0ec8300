/** What a server knows, and the flush that turns what has changed into one packet per player. */

import { cancelTimer } from "../../../engine/clock";
import { locate, messages } from "../../../support/errors";
import { hasEnded, readUntracked, report } from "../../../graph";
import { encodeNotice } from "../../wire/encode";
import { Message } from "../../wire/format";
import { createDictionary, Dictionary, renew } from "../../wire/keys";
import { NOBODY, Players, Roster } from "../audiences/players";
import { addByName, createDirectory, Directory, list, removeByName, sharesFor, unlist } from "../audiences/directory";
import { Peer, post } from "./outbox";
import { removeViewer, Send, serveShare, Share } from "./serve";

export interface Hub extends Roster {
	readonly peers: Map<defined, Peer>;
	readonly directory: Directory;
	readonly dictionary: Dictionary;

	// The work for the next flush.
	changed: Set<Share>;
	/** The shares whose audience may have changed. */
	regrouped: Set<Share>;
	announced: Set<Peer>;
	/** The names under which a peer may have gained or lost a share. */
	unsettled: Map<Peer, Set<string>>;
	readonly posted: Peer[];
}

export function createHub(areInstances: boolean): Hub {
	return {
		areInstances,
		peers: new Map(),
		directory: createDirectory(),
		dictionary: createDictionary(),
		changed: new Set(),
		regrouped: new Set(),
		announced: new Set(),
		unsettled: new Map(),
		posted: [],
	};
}

function unsettle(hub: Hub, peer: Peer | undefined, name: string): void {
	if (peer) hub.unsettled.set(peer, (hub.unsettled.get(peer) ?? new Set<string>()).add(name));
}

/** Gives a share that is not for everyone another audience. */
export function setAudience(hub: Hub, share: Share, players: Players): void {
	const old = share.players!;
	share.players = players;
	for (const player of old) {
		if (players.has(player)) continue;
		unlist(hub.directory, share, player);
		unsettle(hub, hub.peers.get(player), share.name);
	}
	for (const player of players) {
		if (old.has(player)) continue;
		list(hub.directory, share, player);
		unsettle(hub, hub.peers.get(player), share.name);
	}
}

/** Nil for `players` is everyone. */
export function addShare(hub: Hub, share: Share, players: Players | undefined): void {
	addByName(hub.directory.all, share);
	hub.changed.add(share);
	share.players = players && NOBODY;
	if (players) return setAudience(hub, share, players);
	addByName(hub.directory.forEveryone, share);
	for (const [, peer] of hub.peers) unsettle(hub, peer, share.name);
}

export function removeShare(hub: Hub, share: Share): void {
	removeByName(hub.directory.all, share);
	hub.changed.delete(share);
	hub.regrouped.delete(share);
	if (share.players) return setAudience(hub, share, NOBODY);
	removeByName(hub.directory.forEveryone, share);
	for (const [, peer] of hub.peers) unsettle(hub, peer, share.name);
}

/** Audiences are read afresh, so that nothing leaks from a flush in mid-batch. If one cannot be told, it is nobody. */
export function refreshAudiences(hub: Hub): void {
	if (hub.regrouped.isEmpty()) return;
	const regrouped = hub.regrouped;
	hub.regrouped = new Set();
	for (const share of regrouped) {
		const [ok, players] = pcall(readUntracked, share.audience!);
		setAudience(hub, share, ok ? (players as Players) : NOBODY);
	}
}

function forgetShares(peer: Peer): void {
	for (const [, share] of peer.shares) if (!hasEnded(share.scope)) removeViewer(share, peer);
	peer.shares.clear();
}

export function removePeer(hub: Hub, peer: Peer): void {
	cancelTimer(peer.cooldown);
	forgetShares(peer);
	peer.outbox.clear();
	hub.peers.delete(peer.player);
	hub.announced.delete(peer);
	hub.unsettled.delete(peer);
}

function resetPeer(hub: Hub, peer: Peer, time: number, send: Send): void {
	peer.lastSnapshot = time;
	peer.keys.clear();
	forgetShares(peer);
	send(peer, encodeNotice(Message.Reset));
	for (const [name] of hub.directory.forEveryone) unsettle(hub, peer, name);
	hub.directory.byPlayer.get(peer.player)?.forEach((_, name) => unsettle(hub, peer, name));
}

/** Ends the share that a peer has lost under a name, and lets it wait for the one that it has gained. */
function settle(hub: Hub, peer: Peer, name: string, send: Send): void {
	const candidates = sharesFor(hub.directory, name, peer.player);
	if (candidates.size() > 1) report(undefined, locate(messages.overlap(name, peer.player)));
	const [old, share] = [peer.shares.get(name), candidates.size() === 1 ? candidates[0] : undefined];
	if (share === old) return;
	peer.shares.set(name, share!);
	if (old && (hasEnded(old.scope) ? old.viewers.has(peer) : removeViewer(old, peer))) {
		send(peer, encodeNotice(Message.End, old.channel.id));
	}
	if (!share) return;
	share.waiting.add(peer);
	hub.changed.add(share);
}

/** Works out what each player is to be sent, and leaves it in `posted`. Needs a hold. */
export function collectMessages(hub: Hub, time: number): void {
	const send: Send = (peer, message) => post(hub.posted, peer, message);
	renew(hub.dictionary);
	refreshAudiences(hub);
	for (const peer of hub.announced) resetPeer(hub, peer, time, send);
	hub.announced = new Set();

	// Those who lose a share go before its patch, and those who gain it come after.
	const unsettled = hub.unsettled;
	hub.unsettled = new Map();
	for (const [peer, names] of unsettled) for (const name of names) settle(hub, peer, name, send);
	const changed = hub.changed;
	hub.changed = new Set();
	for (const share of changed) if (!hasEnded(share.scope)) serveShare(share, time, send);
}
