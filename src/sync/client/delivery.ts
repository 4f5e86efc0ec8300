/** Reads a whole packet into what a client has, or none of it. */

import { Reply } from "../types";
import { check, readByte, Reader, readNatural, readString } from "../wire/decode";
import { Limit, Message, Verdict, VERDICTS } from "../wire/format";
import { splitPacket } from "../wire/packet";
import { Event } from "./events";
import { createPatch, Patch, readLoneValue, readPatch, readSnapshot, Received, sweepPatch } from "./received";

export interface Inbox {
	readonly byId: Map<number, Received>;
	readonly byName: Map<string, Received>;
	readonly keys: Map<number, string>;
	/** The number of the packet that must come next. Nil while only a reset will do. */
	expected: number | undefined;
}

export interface Delivery {
	/** The names whose share has come, gone or been sent afresh. */
	readonly replaced: Set<string>;
	readonly patches: Map<Received, Patch>;
	/** The replies and events, in order. */
	readonly mail: Array<Event | { readonly id: number; readonly reply: Reply<unknown> }>;
	/**
	 * The packet started everything afresh, or ended it, or did not follow from the last and was skipped. It is
	 * "unanswered" if it was skipped, and shows that the snapshot before it was lost.
	 */
	outcome?: Message.Reset | Message.Goodbye | "skipped" | "unanswered";
}

type Undo = Array<() => void>;

export function createInbox(): Inbox {
	return { byId: new Map(), byName: new Map(), keys: new Map(), expected: undefined };
}

function change<K, V>(undo: Undo, map: Map<K, V>, key: K, value: V | undefined): void {
	const old = map.get(key);
	map.set(key, value!);
	undo.push(() => map.set(key, old!));
}

function endShare(inbox: Inbox, delivery: Delivery, undo: Undo, received: Received | undefined): void {
	if (!received) return;
	change(undo, inbox.byId, received.id, undefined);
	change(undo, inbox.byName, received.name, undefined);
	delivery.replaced.add(received.name);
}

function readReply(reader: Reader, { keys }: Inbox): Reply<unknown> {
	const verdict = readByte(reader);
	const [value] = readLoneValue(reader, keys, false);
	if (verdict === Verdict.Done) return { ok: true, value };
	const isSound = verdict === Verdict.Refused ? typeIs(value, "string") : value === undefined;
	check(isSound && verdict <= Verdict.Failed, "a reply makes no sense");
	return { ok: false, problem: VERDICTS[verdict], reason: value } as Reply<unknown>;
}

function readMessage(inbox: Inbox, delivery: Delivery, undo: Undo, reader: Reader): void {
	const head = readNatural(reader);
	const [kind, id] = [head % Message.Kinds, head.idiv(Message.Kinds)];
	if (kind === Message.Patch) {
		const received = inbox.byId.get(id) ?? error("it names an unknown share", 0);
		if (!delivery.patches.has(received)) delivery.patches.set(received, createPatch(received, inbox.keys, undo));
		readPatch(reader, delivery.patches.get(received)!);
	} else if (kind === Message.Key) {
		check(id < Limit.Keys, "a key's number is out of range");
		change(undo, inbox.keys, id, readString(reader));
	} else if (kind === Message.Snapshot) {
		const received = readSnapshot(reader, id, inbox.keys);
		endShare(inbox, delivery, undo, inbox.byId.get(id));
		change(undo, inbox.byId, id, received);
		change(undo, inbox.byName, received.name, received);
		delivery.replaced.add(received.name);
	} else if (kind === Message.End) {
		endShare(inbox, delivery, undo, inbox.byId.get(id));
	} else if (kind === Message.Reply) {
		if (id !== 0) delivery.mail.push({ id, reply: readReply(reader, inbox) });
	} else if (kind === Message.Event) {
		const [value, name] = readLoneValue(reader, inbox.keys, true);
		check(typeIs(name, "string"), "an event has no name");
		delivery.mail.push({ name: name as string, value });
	} else {
		delivery.outcome = kind;
		for (const [, received] of inbox.byId) endShare(inbox, delivery, undo, received);
	}
	check(reader.cursor === reader.limit, "its length is wrong");
}

function headOf(reader: Reader): number {
	return readByte({ ...reader });
}

/** Throws a short reason if the packet is damaged. */
export function readPacket(inbox: Inbox, bytes: unknown, sides: unknown): Delivery {
	const [readers, sequence] = splitPacket(bytes, sides);
	const delivery: Delivery = { replaced: new Set(), patches: new Map(), mail: [] };
	const first = headOf(readers[0]);
	if (sequence !== inbox.expected && first !== Message.Reset && first !== Message.Goodbye) {
		inbox.expected = undefined;
		delivery.outcome = readers.some((reader) => headOf(reader) === Message.Reply) ? "unanswered" : "skipped";
		return delivery;
	}

	const undo: Undo = [];
	const [ok, reason] = pcall(() => readers.forEach((reader) => readMessage(inbox, delivery, undo, reader)));
	if (ok) inbox.expected = (sequence + 1) % 256;
	else for (const index of $range(undo.size(), 1, -1)) undo[index - 1]();
	for (const [, patch] of delivery.patches) sweepPatch(patch);
	return ok ? delivery : error(reason, 0);
}
