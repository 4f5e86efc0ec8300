/** The content of `shareEntries`: each player gets a table of just the entries that they may see. */

import { isSource } from "../../../core/internal/handle";
import { describe, describePath } from "../../../support/describe";
import { expectFunction, fail, locate, messages, warnOf } from "../../../support/errors";
import { createComputed, destroy, Node, onStale, read, readUntracked, report } from "../../../graph";
import { closeFeed, Container, containerOf, expose, Feed, followData, openFeed, Raw, resetFeed } from "../../../store";
import { Encoded, encodeSnapshot } from "../../wire/encode";
import { isKey } from "../../wire/format";
import { NOBODY, Players, playersIn } from "../audiences/players";
import { Hub } from "../send/flush";
import { Peer } from "../send/outbox";
import { closeSent, sentValue } from "../diff/update";
import { Content, Send, Share } from "../send/serve";
import {
	createUnits,
	dropUnheld,
	encodeEntry,
	releaseUnit,
	unitFor,
	Units,
	updateUnit,
	updateUnits,
} from "./entryCopies";

interface Entry {
	readonly key: unknown;
	/** Gives its audience. It says when it is stale, and is run again by the next flush. */
	readonly audience: Node;
	players: Players;
	/** What its viewers have under its key. */
	origin: object | undefined;
	value: unknown;
	readonly viewers: Set<Peer>;
}

interface Collection {
	readonly share: Share;
	readonly units: Units;
	readonly peers: ReadonlyMap<defined, Peer>;
	/** Gives the table of entries, as a proxy. */
	readonly map: Node;
	readonly playersFor: (key: unknown) => Players;
	readonly byKey: Map<unknown, Entry>;
	readonly byPlayer: Map<defined, Set<Entry>>;
	/** The keys to look at in the next flush. */
	stale: Set<unknown>;
	feed?: Feed;
}

/** Who is to be given each entry. */
type Arrivals = Map<Entry, Peer[]>;

function addArrival(arrivals: Arrivals, entry: Entry, peer: Peer): void {
	if (arrivals.has(entry)) arrivals.get(entry)!.push(peer);
	else arrivals.set(entry, [peer]);
}

/** Adds the keys that have come, gone or changed to the stale ones. */
function findStaleKeys(collection: Collection, container: Container | undefined): void {
	const { feed, stale, byKey, share } = collection;
	if (feed && feed.container === container && !feed.shifts) {
		if (feed.keys) for (const key of feed.keys) stale.add(key);
		return resetFeed(feed);
	}
	if (feed) closeFeed(feed);
	collection.feed = container && { container, onChange: share.onChange };
	if (collection.feed) openFeed(collection.feed);
	for (const [key] of byKey) stale.add(key);
	if (container) for (const [key] of container.raw) stale.add(key);
}

function setPlayers({ byPlayer }: Collection, entry: Entry, players: Players): void {
	for (const player of entry.players) {
		if (players.has(player)) continue;
		byPlayer.get(player)!.delete(entry);
		if (byPlayer.get(player)!.isEmpty()) byPlayer.delete(player);
	}
	for (const player of players) {
		if (!entry.players.has(player)) byPlayer.set(player, (byPlayer.get(player) ?? new Set<Entry>()).add(entry));
	}
	entry.players = players;
}

/** Takes an entry from those who have left its audience, and notes who is to be given it. */
function reviewEntry(collection: Collection, entry: Entry, value: unknown, arrivals: Arrivals, send: Send): void {
	const { share, units, peers } = collection;
	const [ok, players] = pcall(() => (value === undefined ? NOBODY : readUntracked(entry.audience)));
	if (!ok) report(share.scope, players);
	setPlayers(collection, entry, ok ? (players as Players) : NOBODY);

	const origin = containerOf(value) ?? entry;
	const unit = entry.origin && units.byOrigin.get(entry.origin);
	let removal: Encoded | undefined;
	for (const peer of entry.viewers) {
		const stays = entry.players.has(peer.player);
		if (stays && origin === entry.origin) continue;
		entry.viewers.delete(peer);
		releaseUnit(units, unit!, peer);
		send(peer, (removal ??= encodeEntry(units, entry.key, undefined)));
	}
	if (unit && origin === entry && entry.origin === entry) {
		unit.value = value;
		unit.sent.isOutdated = true;
		units.changed.add(unit);
	}
	[entry.origin, entry.value] = [origin, value];

	for (const player of entry.players) {
		const peer = peers.get(player);
		if (peer && share.viewers.has(peer) && !entry.viewers.has(peer)) addArrival(arrivals, entry, peer);
	}
}

/** Gives entries to peers: by number to those who have the table under another key, else whole unless `onlyKnown`. */
function giveEntries({ units }: Collection, arrivals: Arrivals, onlyKnown: boolean, send: Send): void {
	for (const [entry, peers] of arrivals) {
		const { key, origin, value, viewers } = entry;
		const unit = onlyKnown ? units.byOrigin.get(origin!) : unitFor(units, origin!, key, value);
		if (!unit) continue;
		if (!onlyKnown) updateUnit(units, unit, send);
		let whole: Encoded | undefined;
		for (const peer of peers) {
			const count = unit.holders.get(peer);
			if (viewers.has(peer) || (onlyKnown && count === undefined)) continue;
			const held = sentValue(unit.sent);
			send(
				peer,
				count === undefined ? (whole ??= encodeEntry(units, key, held)) : encodeEntry(units, key, held, true),
			);
			unit.holders.set(peer, (count ?? 0) + 1);
			viewers.add(peer);
		}
	}
}

function createEntry(collection: Collection, key: unknown): Entry {
	const { share, byKey, playersFor } = collection;
	const audience = createComputed(() => playersFor(key), share.scope);
	onStale(audience, () => [collection.stale.add(key), share.onChange()]);
	const entry: Entry = { key, audience, players: NOBODY, origin: undefined, value: undefined, viewers: new Set() };
	byKey.set(key, entry);
	return entry;
}

/** Makes, reviews or ends the entry under a stale key. */
function reviewKey(collection: Collection, key: unknown, value: unknown, arrivals: Arrivals, send: Send): void {
	const { share, byKey } = collection;
	if (value === undefined) {
		const gone = byKey.get(key);
		if (!gone) return;
		reviewEntry(collection, gone, value, arrivals, send);
		byKey.delete(key);
		destroy(gone.audience);
	} else if (isKey(key)) {
		reviewEntry(collection, byKey.get(key) ?? createEntry(collection, key), value, arrivals, send);
	} else {
		const path = describePath([key as defined]);
		warnOf(locate(messages.unsendable(share.name, [path], 1, `under a key that is ${describe(key)}`)));
	}
}

function refresh(collection: Collection, send: Send): boolean {
	const container = containerOf(readUntracked(collection.map));
	findStaleKeys(collection, container);
	const [stale, arrivals] = [collection.stale, new Map() as Arrivals];
	collection.stale = new Set();
	for (const key of stale) {
		reviewKey(collection, key, container && expose(container, container.raw.get(key)), arrivals, send);
	}
	// A table that has only changed its key is kept, so its holders must be known before its patch goes out.
	giveEntries(collection, arrivals, true, send);
	updateUnits(collection.units, send);
	giveEntries(collection, arrivals, false, send);
	return true;
}

function welcome(collection: Collection, peers: ReadonlySet<Peer>, send: Send): void {
	const { share, units, byPlayer } = collection;
	const arrivals: Arrivals = new Map();
	for (const peer of peers) {
		send(peer, encodeSnapshot(share.channel, share.name, { id: units.holderId, entries: new Map(), holders: 1 }));
		byPlayer.get(peer.player)?.forEach((entry) => addArrival(arrivals, entry, peer));
	}
	giveEntries(collection, arrivals, false, send);
	dropUnheld(units);
}

function forget({ share, units, byPlayer }: Collection, peer: Peer): void {
	byPlayer.get(peer.player)?.forEach((entry) => {
		if (entry.viewers.delete(peer)) releaseUnit(units, units.byOrigin.get(entry.origin!)!, peer);
	});
	share.onChange();
}

function close({ feed, units, byKey }: Collection): void {
	if (feed) closeFeed(feed);
	for (const [, unit] of units.byOrigin) closeSent(unit.sent);
	for (const [, entry] of byKey) destroy(entry.audience);
}

/** Returns what makes the content. Call it under the share's scope. */
export function followEntries(
	given: unknown,
	audienceOf: Callback,
	roster: Hub,
	scope: Node,
	onChange: () => void,
): (share: Share) => Content {
	const data =
		followData(given) ?? fail(messages.badArgument("shareEntries", "map", "a store, a view or a proxy", given));
	expectFunction("shareEntries", "audienceOf", audienceOf);
	const map = onStale(createComputed(data, scope), onChange);
	const first = readUntracked(map);
	if (first !== undefined && !containerOf(first))
		fail(messages.badArgument("shareEntries", "what its view holds", "a table", first));

	const playersFor = (key: unknown): Players => {
		const audience = audienceOf((read(map) as Raw).get(key), key) as unknown;
		return playersIn(roster, isSource(audience) ? audience() : audience);
	};

	return (share) => {
		const collection: Collection = {
			share,
			units: createUnits(share),
			peers: roster.peers,
			map,
			playersFor,
			byKey: new Map(),
			byPlayer: new Map(),
			stale: new Set(),
		};
		return {
			refresh: (send) => refresh(collection, send),
			welcome: (peers, send) => welcome(collection, peers, send),
			forget: (peer) => forget(collection, peer),
			close: () => close(collection),
		};
	};
}
