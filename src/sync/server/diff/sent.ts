/** The sent copy: what the server knows that players have of one value. */

import { destroy, Node } from "../../../graph";
import { closeFeed, Feed, Raw } from "../../../store";
import { Table } from "../../wire/copy";
import { Channel } from "../../wire/channel";

/** On whose behalf a value is sent. */
export interface Sender {
	/** The call and the name by which warnings know it. */
	readonly call: string;
	readonly name: string;
	readonly channel: Channel;
	readonly scope?: Node;
	/** The faults that it has been warned of. */
	warned?: Set<string>;
}

/** The copy of a store's table, whose feed says which keys to look at. */
export interface FedTable extends Table, Feed {}

/** The copy of any other table, which has to be compared whole. */
export interface ComparedTable extends Table {
	/** What identifies the user's table, and that table as it was last compared. */
	origin: object;
	source: object | undefined;
	/** The id that the user gave it, which is not its number. */
	rowId: unknown;
	/** The last comparison that reached it, and whether that is still inside it. */
	reachedIn: number;
	isOpen: boolean;
	/** How many tables deep it is. */
	height: number;
}

export interface SentCopy {
	readonly sender: Sender;
	/** The table on the client that holds the value, and its key there. Here it holds nothing else. */
	readonly holder: Table;
	readonly key: unknown;
	readonly orphans: Table[];
	readonly onChange: () => void;

	readonly fed: Map<Raw, FedTable>;
	/** The tables whose feeds have heard of a change. */
	pending: FedTable[];
	readonly onFed: (feed: FedTable) => void;

	readonly compared: Map<object, ComparedTable>;
	/** Whether the value has to be looked at again, and not only what the feeds name. */
	isOutdated: boolean;
	/** Hears of changes under the proxies that a compared value holds. */
	watcher?: Node;

	/** An Instance may have arrived as nil, so a forced write sends each one again. */
	hasHeldInstance?: boolean;
	wasForced?: boolean;
}

/** One update of a sent copy. */
export interface Diff {
	readonly sent: SentCopy;
	readonly precision: number | undefined;
	/** A table made in this update is written whole where it is first placed, so edits to it need no record. */
	readonly firstNewId: number;
	/** What could not be sent, and where. */
	withheld: Array<readonly [what: string, parent: Table, key: unknown]> | undefined;
	/** The proxies that were found inside compared tables. No feed covers them. */
	embedded: object[] | undefined;
}

/** `onChange` is called within a write, and so must not run user code, write or throw. */
export function createSent(sender: Sender, holderId: number, key: unknown, onChange: () => void): SentCopy {
	const sent: SentCopy = {
		sender,
		holder: { id: holderId, entries: new Map(), holders: 1 },
		key,
		orphans: [],
		onChange,
		fed: new Map(),
		pending: [],
		onFed: (feed) => {
			if (sent.pending.push(feed) === 1) onChange();
		},
		compared: new Map(),
		isOutdated: true,
	};
	return sent;
}

export function closeSent({ fed, watcher }: SentCopy): void {
	for (const [, feed] of fed) closeFeed(feed);
	if (watcher) destroy(watcher);
}

/** The value as the wire has it. */
export function sentValue({ holder, key }: SentCopy): unknown {
	return holder.entries.get(key);
}

export function createDiff(sent: SentCopy): Diff {
	const { precision, nextId } = sent.sender.channel;
	return { sent, precision, firstNewId: nextId, withheld: undefined, embedded: undefined };
}
