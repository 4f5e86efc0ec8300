/** Reads a whole packet into a client's replicas, or none of it. */

import { check, readByte, Reader, readNatural, splitPacket } from "./decode";
import { Message } from "./format";
import { sweep } from "./mirror";
import { applyPatch, Patch, readSnapshot, Replica, undoPatch } from "./replica";

export interface Delivery {
	/** The replicas by share id. It is a new table if any has come or gone. */
	replicas: ReadonlyMap<number, Replica>;
	readonly patches: Patch[];
	isReset: boolean;
	/** A patch did not follow from what this client has, and was skipped. */
	hasGap: boolean;
}

function readMessages(delivery: Delivery, readers: Reader[]): void {
	let copy: Map<number, Replica> | undefined;
	const editable = (): Map<number, Replica> => {
		copy ??= table.clone(delivery.replicas as Map<number, Replica>);
		delivery.replicas = copy;
		return copy;
	};

	for (const reader of readers) {
		const message = readByte(reader);
		const shareId = readNatural(reader);
		if (message === Message.Patch) {
			const replica = delivery.replicas.get(shareId);
			if (replica && readByte(reader) === (replica.sequence + 1) % 256) {
				const patch: Patch = { replica, touched: new Map(), undo: [] };
				delivery.patches.push(patch);
				applyPatch(patch, reader);
			} else {
				delivery.hasGap = true;
			}
		} else if (message === Message.Snapshot) {
			const replica = readSnapshot(reader);
			sweep(replica.mirror);
			editable().set(shareId, replica);
		} else if (message === Message.End) {
			editable().delete(shareId);
		} else {
			check(message === Message.Reset, "a message is of an unknown kind");
			delivery.isReset = true;
			editable().clear();
		}
	}
}

export function readPacket(replicas: Delivery["replicas"], bytes: unknown, sides: unknown): Delivery {
	if (!typeIs(bytes, "buffer")) error("it is no buffer", 0);
	const delivery: Delivery = { replicas, patches: [], isReset: false, hasGap: false };
	const [ok, reason] = pcall(readMessages, delivery, splitPacket(bytes, sides));

	for (const index of $range(delivery.patches.size(), 1, -1)) {
		const patch = delivery.patches[index - 1];
		if (ok) patch.replica.sequence = (patch.replica.sequence + 1) % 256;
		else undoPatch(patch);
	}
	for (const { replica } of delivery.patches) sweep(replica.mirror);
	return ok ? delivery : error(reason, 0);
}
