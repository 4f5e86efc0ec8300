/** The content of `shareEntries`: each player gets a table of just the entries that they may see. */

import { expectFunction, fail, messages } from "../../../support/errors";
import { createComputed, destroy, Node, onStale, read, readUntracked, report } from "../../../graph";
import { closeFeed, Container, containerOf, expose, Feed, followData, openFeed, Raw, resetFeed } from "../../../store";
import { isKey } from "../../wire/format";
import { NOBODY, readPlayers } from "../audiences/players";
import { closeSent } from "../diff/sent";
import { warnOfKey } from "../diff/warnings";
import { Content, Players, Send, Server, Share } from "../records";
import { createEntryCopies, updateCopies } from "./entryCopies";
import {
	createReview,
	Entry,
	EntryViewers,
	forgetViewer,
	giveEntries,
	Review,
	sendEntries,
	sendEntriesAgain,
	setEntry,
} from "./entryViewers";

interface Entries extends EntryViewers {
	/** Gives the table of entries, as a proxy. */
	readonly map: Node;
	readonly playersFor: (key: unknown) => Players;
	readonly byKey: Map<unknown, Entry>;
	/** The keys to look at in the next flush. */
	stale: Set<unknown>;
	feed?: Feed;
}

/** Adds the keys that have come, gone or changed to the stale ones. */
function findStaleKeys(all: Entries, container: Container | undefined): void {
	const { feed, stale, byKey, share } = all;
	if (feed && feed.container === container && !feed.shifts) {
		if (feed.keys) for (const key of feed.keys) stale.add(key);
		return resetFeed(feed);
	}
	if (feed) closeFeed(feed);
	all.feed = container && { container, onChange: share.onChange };
	if (all.feed) openFeed(all.feed);
	for (const [key] of byKey) stale.add(key);
	if (container) for (const [key] of container.raw) stale.add(key);
}

function createEntry(all: Entries, key: unknown): Entry {
	const { share, byKey, playersFor } = all;
	const audience = createComputed(() => playersFor(key), share.scope);
	onStale(audience, () => {
		all.stale.add(key);
		share.onChange();
	});
	const entry: Entry = { key, audience, players: NOBODY, origin: undefined, value: undefined, viewers: new Set() };
	byKey.set(key, entry);
	return entry;
}

/** Makes, updates or ends the entry under a stale key. */
function reviewKey(all: Entries, review: Review, key: unknown, value: unknown): void {
	const { share, byKey } = all;
	const known = byKey.get(key);
	if (value === undefined) {
		if (!known) return;
		setEntry(all, review, known, NOBODY, undefined);
		byKey.delete(key);
		destroy(known.audience);
	} else if (isKey(key)) {
		const entry = known ?? createEntry(all, key);
		const [ok, players] = pcall(readUntracked, entry.audience);
		if (!ok) report(share.scope, players);
		setEntry(all, review, entry, ok ? (players as Players) : NOBODY, value);
	} else {
		warnOfKey(share, key as defined);
	}
}

function sendChanges(all: Entries, send: Send): boolean {
	const container = containerOf(readUntracked(all.map));
	findStaleKeys(all, container);
	const [stale, review] = [all.stale, createReview(send)];
	all.stale = new Set();
	for (const key of stale) reviewKey(all, review, key, container && expose(container, container.raw.get(key), key));
	// A table that has only changed its key is kept, so its viewers must be known before its patch goes out.
	giveEntries(all, review, true);
	updateCopies(all.copies, send);
	giveEntries(all, review, false);
	return true;
}

function close({ feed, copies, byKey }: Entries): void {
	if (feed) closeFeed(feed);
	for (const [, copy] of copies.byOrigin) closeSent(copy.sent);
	for (const [, entry] of byKey) destroy(entry.audience);
}

export function followEntries(
	server: Server,
	given: unknown,
	audienceOf: Callback,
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
		return readPlayers(server, "shareEntries", audience);
	};

	return (share) => {
		const all: Entries = {
			server,
			share,
			copies: createEntryCopies(share),
			map,
			playersFor,
			byKey: new Map(),
			byPlayer: new Map(),
			stale: new Set(),
		};
		return {
			sendChanges: (send) => sendChanges(all, send),
			sendValue: (clients, send) => sendEntries(all, clients, send),
			sendAgain: (client, send) => {
				sendEntriesAgain(all, client, send);
				return true;
			},
			forget: (client) => forgetViewer(all, client),
			close: () => close(all),
		};
	};
}
