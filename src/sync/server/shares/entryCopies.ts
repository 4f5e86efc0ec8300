/**
 * The sent copies of `shareEntries`. Each entry's value has its own, so that its patches are encoded once for whoever
 * has it. A table keeps its copy under whichever key it is, and has one only while someone sees it.
 */

import { Channel } from "../../wire/channel";
import { beginPatch, finishPatch, writeSet } from "../../wire/encode";
import { Encoded } from "../../wire/format";
import { closeSent, createSent, SentCopy } from "../diff/sent";
import { updateSent } from "../diff/update";
import { Client, Send, Share } from "../records";

export interface EntryCopy {
	/** The store's table, or for any other value its entry. */
	readonly origin: object;
	readonly sent: SentCopy;
	value: unknown;
	/** Under how many keys each client has it. None means that the client loses it, unless this flush gives it back. */
	readonly viewers: Map<Client, number>;
}

export interface EntryCopies {
	readonly share: Share;
	/** The number of the table in which clients hold the entries. */
	readonly holderId: number;
	readonly byOrigin: Map<object, EntryCopy>;
	readonly changed: Set<EntryCopy>;
	/** Those that have lost a viewer since the last flush. */
	readonly released: Set<EntryCopy>;
}

export function createEntryCopies(share: Share): EntryCopies {
	return { share, holderId: share.channel.nextId++, byOrigin: new Map(), changed: new Set(), released: new Set() };
}

export function copyFor(copies: EntryCopies, origin: object, key: unknown, value: unknown): EntryCopy {
	const { share, holderId, byOrigin, changed } = copies;
	let copy = byOrigin.get(origin);
	if (!copy) {
		const sent = createSent(share, holderId, key, () => {
			changed.add(copy!);
			share.onChange();
		});
		copy = { origin, sent, value, viewers: new Map() };
		byOrigin.set(origin, copy);
		changed.add(copy);
	}
	return copy;
}

/** A patch that sets one key of the clients' table. With `isKnown`, they have the value's tables already. */
export function encodeEntry(
	{ holderId }: EntryCopies,
	channel: Channel,
	key: unknown,
	value: unknown,
	isKnown?: boolean,
): Encoded {
	beginPatch(channel, isKnown ? math.huge : 0);
	writeSet(holderId, key, value);
	return finishPatch()!;
}

export function releaseCopy({ released }: EntryCopies, copy: EntryCopy, client: Client): void {
	copy.viewers.set(client, copy.viewers.get(client)! - 1);
	released.add(copy);
}

/** Sends a copy's changes to those who keep it. */
export function updateCopy({ changed }: EntryCopies, copy: EntryCopy, send: Send): void {
	const patch = changed.delete(copy) && updateSent(copy.sent, copy.value);
	if (patch) for (const [client] of copy.viewers) send(client, patch);
}

/** Takes the copies from the clients that have lost them, and then sends the changes. */
export function updateCopies(copies: EntryCopies, send: Send): void {
	for (const { viewers } of copies.released)
		for (const [client, count] of viewers) if (count === 0) viewers.delete(client);
	for (const copy of copies.changed) if (!copy.viewers.isEmpty()) updateCopy(copies, copy, send);
}

/** Ends a flush, by dropping the copies that nobody has. */
export function dropUnseen({ byOrigin, changed, released }: EntryCopies): void {
	for (const copy of released) {
		if (!copy.viewers.isEmpty()) continue;
		closeSent(copy.sent);
		byOrigin.delete(copy.origin);
		changed.delete(copy);
	}
	released.clear();
}
