/** Reads a whole packet into a client's copies, or none of it. */

import { sweep } from "./copy";
import { check, readByte, Reader, readNatural, splitPacket } from "./decode";
import { Message } from "./format";
import { applyPatch, Patch, readSnapshot, Received, undoPatch } from "./received";

export interface Delivery {
	/** The copies by share id. It is a new table if any has come or gone. */
	copies: ReadonlyMap<number, Received>;
	readonly patches: Patch[];
	isReset: boolean;
	/** A patch did not follow from what this client has, and was skipped. */
	hasGap: boolean;
}

function readMessages(delivery: Delivery, readers: Reader[]): void {
	let copy: Map<number, Received> | undefined;
	const editable = (): Map<number, Received> => {
		copy ??= table.clone(delivery.copies as Map<number, Received>);
		delivery.copies = copy;
		return copy;
	};

	for (const reader of readers) {
		const message = readByte(reader);
		const shareId = readNatural(reader);
		if (message === Message.Patch) {
			const received = delivery.copies.get(shareId);
			if (received && readByte(reader) === (received.sequence + 1) % 256) {
				const patch: Patch = { received, touched: new Map(), undo: [] };
				delivery.patches.push(patch);
				applyPatch(patch, reader);
			} else {
				delivery.hasGap = true;
			}
		} else if (message === Message.Snapshot) {
			const received = readSnapshot(reader);
			sweep(received.copy);
			editable().set(shareId, received);
		} else if (message === Message.End) {
			editable().delete(shareId);
		} else {
			check(message === Message.Reset, "a message is of an unknown kind");
			delivery.isReset = true;
			editable().clear();
		}
	}
}

export function readPacket(copies: Delivery["copies"], bytes: unknown, sides: unknown): Delivery {
	if (!typeIs(bytes, "buffer")) error("it is no buffer", 0);
	const delivery: Delivery = { copies, patches: [], isReset: false, hasGap: false };
	const [ok, reason] = pcall(readMessages, delivery, splitPacket(bytes, sides));

	for (const index of $range(delivery.patches.size(), 1, -1)) {
		const patch = delivery.patches[index - 1];
		if (ok) patch.received.sequence = (patch.received.sequence + 1) % 256;
		else undoPatch(patch);
	}
	for (const { received } of delivery.patches) sweep(received.copy);
	return ok ? delivery : error(reason, 0);
}
