/** The server's copy of what players have of one value, and the patches that bring it up to date. */

import { describePath } from "../../../support/describe";
import { locate, messages, warnOf } from "../../../support/errors";
import { createComputed, destroy, Node, onStale, readUntracked } from "../../../graph";
import { closeFeed, containerOf, distanceFrom, isInStore, Raw, resetFeed, trackDeep } from "../../../store";
import { isTable, sweep, Table } from "../../wire/copy";
import { beginPatch, Channel, Encoded, finishPatch } from "../../wire/encode";
import { Compared, compareValue } from "./compare";
import { catchUp, Fed, feedTable } from "./feeds";
import { Pass } from "./edits";

export interface Sent {
	readonly name: string;
	readonly channel: Channel;
	readonly scope: Node;
	/** The table on the client that holds the value, and its key there. Here it holds nothing else. */
	readonly holder: Table;
	key: unknown;
	readonly orphans: Table[];

	readonly fed: Map<Raw, Fed>;
	pending: Fed[];
	readonly onFed: (feed: Fed) => void;
	readonly compared: Map<object, Compared>;
	/** Whether the value has to be looked at again, and not only what the feeds name. */
	isOutdated: boolean;
	readonly onChange: () => void;
	/** Hears of changes under the proxies that a compared value holds. */
	watcher?: Node;
}

/** How many paths one warning names. */
const MOST_PATHS = 3;

/** `onChange` is called within a write, and so must not run user code, write or throw. */
export function createSent(
	name: string,
	channel: Channel,
	scope: Node,
	holderId: number,
	key: unknown,
	onChange: () => void,
): Sent {
	const sent: Sent = {
		name,
		channel,
		scope,
		holder: { id: holderId, entries: new Map(), holders: 1 },
		key,
		orphans: [],
		fed: new Map(),
		pending: [],
		onFed: (feed) => {
			if (sent.pending.push(feed) === 1) onChange();
		},
		compared: new Map(),
		isOutdated: true,
		onChange,
	};
	return sent;
}

export function closeSent({ fed, watcher }: Sent): void {
	for (const [, feed] of fed) closeFeed(feed);
	if (watcher) destroy(watcher);
}

/** The value as the wire has it. */
export function sentValue({ holder, key }: Sent): unknown {
	return holder.entries.get(key);
}

function pathTo(from: Table, target: Table, seen: Set<Table>): defined[] | undefined {
	if (from === target) return [];
	seen.add(from);
	for (const [key, value] of from.entries) {
		const rest = isTable(value) && !seen.has(value) && pathTo(value, target, seen);
		if (rest) return [key as defined, ...rest];
	}
	return undefined;
}

/** One warning for each kind of fault, however many places have it. */
function warnOfRefusals({ name, holder }: Sent, refusals: NonNullable<Pass["refusals"]>): void {
	const byKind = new Map<string, { readonly paths: string[]; count: number }>();
	for (const [what, parent, key] of refusals) {
		const kind = byKind.get(what) ?? { paths: [], count: 0 };
		byKind.set(what, kind);
		if (++kind.count > MOST_PATHS) continue;
		const keys = [...(pathTo(holder, parent, new Set()) ?? []), key as defined];
		if (holder.id === 0) keys.shift();
		kind.paths.push(describePath(keys));
	}
	for (const [what, { paths, count }] of byKind) warnOf(locate(messages.unsendable(name, paths, count, what)));
}

function watchEmbedded(sent: Sent, proxies: object[] | undefined): void {
	if (sent.watcher) destroy(sent.watcher);
	sent.watcher =
		proxies &&
		createComputed(
			() => proxies.forEach((proxy) => containerOf(proxy) && trackDeep(containerOf(proxy)!)),
			sent.scope,
		);
	if (!sent.watcher) return;
	readUntracked(onStale(sent.watcher, () => [(sent.isOutdated = true), sent.onChange()]));
}

/** Makes the copy equal to `value`, and returns the patch that does the same for a player. Needs a hold. */
export function updateSent(sent: Sent, value: unknown): Encoded | undefined {
	const { channel, holder, pending, fed, compared } = sent;
	const pass: Pass = {
		sent,
		precision: channel.precision,
		firstNewId: channel.nextId,
		refusals: undefined,
		embedded: undefined,
	};
	// A table that is out of its store hears nothing of what is under it.
	let root = containerOf(value);
	if (root && !isInStore(root)) root = undefined;
	const isCompared = !root && (sent.isOutdated || !fed.isEmpty());
	sent.isOutdated = false;

	beginPatch(channel, channel.nextId);
	if (root) feedTable(pass, holder, sent.key, root);
	else if (isCompared) compareValue(pass, holder, sent.key, value);
	for (const feed of pending) {
		// A table that has left the share may have been given secrets since, and is about to be forgotten anyway.
		if (root && (feed.container.parent === root || distanceFrom(root, feed.container) !== undefined))
			catchUp(pass, feed);
		resetFeed(feed);
	}
	if (!pending.isEmpty()) sent.pending = [];
	const patch = finishPatch();

	if (!sent.orphans.isEmpty()) {
		sweep(sent.orphans, (forgotten) => {
			const { container, origin } = forgotten as Partial<Fed & Compared>;
			if (!container) return compared.delete(origin!);
			closeFeed(forgotten as Fed);
			fed.delete(container.raw);
		});
	}
	if (pass.refusals) warnOfRefusals(sent, pass.refusals);
	if (isCompared || (root && sent.watcher)) watchEmbedded(sent, root ? undefined : pass.embedded);
	return patch;
}
