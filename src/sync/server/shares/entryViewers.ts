/** Gives the entries of `shareEntries` to those who may see them, and takes them from those who no longer may. */

import { Node } from "../../../graph";
import { containerOf } from "../../../store";
import { Channel, unobtrusive } from "../../wire/channel";
import { encodeSnapshot } from "../../wire/encode";
import { Encoded } from "../../wire/format";
import { ANYONE, forClientsOf, isAmong, without } from "../audiences/players";
import { sentValue } from "../diff/sent";
import { Client, Players, Send, Server, Share } from "../records";
import { copyFor, dropUnseen, encodeEntry, EntryCopies, releaseCopy, updateCopy } from "./entryCopies";

export interface Entry {
	readonly key: unknown;
	/** Gives its players. It says when it is stale, and is run again by the next flush. */
	readonly audience: Node;
	players: Players;
	/** What its viewers have under its key. */
	origin: object | undefined;
	value: unknown;
	readonly viewers: Set<Client>;
}

export interface EntryViewers {
	readonly server: Server;
	readonly share: Share;
	readonly copies: EntryCopies;
	readonly byPlayer: Map<defined, Set<Entry>>;
}

/** How one set of players differs from a newer one. */
interface Turnover {
	readonly newer: Players;
	readonly left: ReadonlyArray<defined>;
	readonly joined: ReadonlyArray<defined>;
}

/** What one flush has found so far. */
export interface Review {
	readonly send: Send;
	/** Who is to be given each entry. */
	readonly arrivals: Map<Entry, Client[]>;
	/** By the older set. All the entries of a zone go from one set to one other, so the two are compared once. */
	readonly turnovers: Map<Players, Turnover>;
}

export function createReview(send: Send): Review {
	return { send, arrivals: new Map(), turnovers: new Map() };
}

function addArrival({ arrivals }: Review, entry: Entry, client: Client): void {
	if (arrivals.has(entry)) arrivals.get(entry)!.push(client);
	else arrivals.set(entry, [client]);
}

function setPlayers({ byPlayer }: EntryViewers, { turnovers }: Review, entry: Entry, newer: Players): Turnover {
	const older = entry.players;
	let turnover = turnovers.get(older);
	if (turnover?.newer !== newer) {
		turnover = { newer, left: without(older, newer), joined: without(newer, older) };
		turnovers.set(older, turnover);
	}
	for (const member of turnover.left) {
		byPlayer.get(member)!.delete(entry);
		if (byPlayer.get(member)!.isEmpty()) byPlayer.delete(member);
	}
	for (const member of turnover.joined) byPlayer.set(member, (byPlayer.get(member) ?? new Set<Entry>()).add(entry));
	entry.players = newer;
	return turnover;
}

/** Gives an entry its players and its value. It is taken from those who lose it, and noted for those who gain it. */
export function setEntry(all: EntryViewers, review: Review, entry: Entry, players: Players, value: unknown): void {
	const { server, share, copies } = all;
	const { left, joined } = setPlayers(all, review, entry, players);
	const origin = containerOf(value) ?? entry;
	const isReplaced = origin !== entry.origin;
	const copy = entry.origin && copies.byOrigin.get(entry.origin);

	let removal: Encoded | undefined;
	const take = (client: Client): void => {
		if ((!isReplaced && isAmong(players, client.player)) || !entry.viewers.delete(client)) return;
		releaseCopy(copies, copy!, client);
		review.send(client, (removal ??= encodeEntry(copies, share.channel, entry.key, undefined)));
	};
	const give = (client: Client): void => {
		if (share.viewers.has(client) && !entry.viewers.has(client)) addArrival(review, entry, client);
	};
	if (isReplaced) {
		for (const client of entry.viewers) take(client);
		for (const member of players) forClientsOf(server, member, give);
	} else {
		for (const member of left) forClientsOf(server, member, take);
		for (const member of joined) forClientsOf(server, member, give);
	}

	if (copy && !isReplaced && origin === entry) {
		copy.value = value;
		copy.sent.isOutdated = true;
		copies.changed.add(copy);
	}
	[entry.origin, entry.value] = [origin, value];
}

/** Sends the arrivals: by number to those who have the table under another key, else whole unless `onlyKnown`. */
export function giveEntries({ share, copies }: EntryViewers, { arrivals, send }: Review, onlyKnown: boolean): void {
	for (const [{ key, origin, value, viewers }, clients] of arrivals) {
		const copy = onlyKnown ? copies.byOrigin.get(origin!) : copyFor(copies, origin!, key, value);
		if (!copy) continue;
		if (!onlyKnown) updateCopy(copies, copy, send);
		const held = sentValue(copy.sent);
		let whole: Encoded | undefined;
		for (const client of clients) {
			const count = copy.viewers.get(client);
			if (viewers.has(client) || (onlyKnown && count === undefined)) continue;
			if (count === undefined) send(client, (whole ??= encodeEntry(copies, share.channel, key, held)));
			else send(client, encodeEntry(copies, share.channel, key, held, true));
			copy.viewers.set(client, (count ?? 0) + 1);
			viewers.add(client);
		}
	}
}

function forEntriesOf({ byPlayer }: EntryViewers, client: Client, visit: (entry: Entry) => void): void {
	byPlayer.get(ANYONE)?.forEach(visit);
	byPlayer.get(client.player)?.forEach(visit);
}

function encodeEmpty({ share, copies }: EntryViewers, channel: Channel): Encoded {
	return encodeSnapshot(channel, share.name, { id: copies.holderId, entries: new Map(), holders: 1 });
}

export function sendEntries(all: EntryViewers, clients: ReadonlySet<Client>, send: Send): void {
	const review = createReview(send);
	for (const client of clients) {
		send(client, encodeEmpty(all, all.share.channel));
		forEntriesOf(all, client, (entry) => addArrival(review, entry, client));
	}
	giveEntries(all, review, false);
	dropUnseen(all.copies);
}

export function sendEntriesAgain(all: EntryViewers, client: Client, send: Send): void {
	const [channel, known] = [unobtrusive(all.share.channel), new Set<object>()];
	send(client, encodeEmpty(all, channel));
	forEntriesOf(all, client, ({ key, origin }) => {
		const held = sentValue(all.copies.byOrigin.get(origin!)!.sent);
		send(client, encodeEntry(all.copies, channel, key, held, known.has(origin!)));
		known.add(origin!);
	});
}

export function forgetViewer(all: EntryViewers, client: Client): void {
	forEntriesOf(all, client, ({ viewers, origin }) => {
		if (viewers.delete(client)) releaseCopy(all.copies, all.copies.byOrigin.get(origin!)!, client);
	});
	all.share.onChange();
}
