/**
 * What `shareEntries` sends: a unit is one entry's value, with a sent copy of its own, so that its patches are encoded
 * once for whoever has it. A table is the same unit under whichever key it is, and exists only while someone has it.
 */

import { beginPatch, Encoded, finishPatch, writeSet } from "../../wire/encode";
import { Peer } from "../send/outbox";
import { closeSent, createSent, Sent, updateSent } from "../diff/update";
import { Send, Share } from "../send/serve";

export interface Unit {
	/** The store's table, or for any other value its entry. */
	readonly origin: object;
	readonly sent: Sent;
	value: unknown;
	/** Under how many keys each peer has it. None means that the peer loses it, unless this flush gives it back. */
	readonly holders: Map<Peer, number>;
}

export interface Units {
	readonly share: Share;
	/** The number of the table in which clients hold the entries. */
	readonly holderId: number;
	readonly byOrigin: Map<object, Unit>;
	readonly changed: Set<Unit>;
	/** Those that have lost a holder since the last flush. */
	readonly released: Set<Unit>;
}

export function createUnits(share: Share): Units {
	return { share, holderId: share.channel.nextId++, byOrigin: new Map(), changed: new Set(), released: new Set() };
}

export function unitFor(
	{ share, holderId, byOrigin, changed }: Units,
	origin: object,
	key: unknown,
	value: unknown,
): Unit {
	let unit = byOrigin.get(origin);
	if (!unit) {
		const sent = createSent(share.name, share.channel, share.scope, holderId, key, () => [
			changed.add(unit!),
			share.onChange(),
		]);
		unit = { origin, sent, value, holders: new Map() };
		byOrigin.set(origin, unit);
		changed.add(unit);
	}
	return unit;
}

/** A patch that sets one key of the clients' table. With `isKnown`, they have the value's tables already. */
export function encodeEntry({ share, holderId }: Units, key: unknown, value: unknown, isKnown?: boolean): Encoded {
	beginPatch(share.channel, isKnown ? math.huge : 0);
	writeSet(holderId, key, value);
	return finishPatch()!;
}

export function releaseUnit({ released }: Units, unit: Unit, peer: Peer): void {
	unit.holders.set(peer, unit.holders.get(peer)! - 1);
	released.add(unit);
}

/** Sends a unit's changes to those who keep it. */
export function updateUnit({ changed }: Units, unit: Unit, send: Send): void {
	const patch = changed.delete(unit) && updateSent(unit.sent, unit.value);
	if (patch) for (const [peer] of unit.holders) send(peer, patch);
}

/** Takes their units from the peers who have lost them, and then sends the changes. */
export function updateUnits(units: Units, send: Send): void {
	for (const { holders } of units.released)
		for (const [peer, count] of holders) if (count === 0) holders.delete(peer);
	for (const unit of units.changed) if (!unit.holders.isEmpty()) updateUnit(units, unit, send);
}

/** Ends a flush, by dropping the units that nobody has. */
export function dropUnheld({ byOrigin, changed, released }: Units): void {
	for (const unit of released) {
		if (!unit.holders.isEmpty()) continue;
		closeSent(unit.sent);
		byOrigin.delete(unit.origin);
		changed.delete(unit);
	}
	released.clear();
}
