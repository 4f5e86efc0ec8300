/** Replies and events wait here for the next flush, which puts them after the player's patches. */

import { locate, messages, warnOf } from "../../../support/errors";
import { encodeReply } from "../../wire/encode";
import { Encoded, Limit, Verdict } from "../../wire/format";
import { Client, Mailbox, Server } from "../records";
import { schedule, scheduleSoon } from "../send/flush";
import { canRead } from "../send/outbox";

/** A client that has been turned away this often in one flush is told no more. */
const MOST_REJECTIONS = 1024;

function mailboxOf({ mail }: Server, player: defined): Mailbox {
	if (!mail.has(player)) mail.set(player, { messages: [] });
	return mail.get(player)!;
}

/** Returns false if the oldest message had to make room. */
function add(server: Server, player: defined, message: Encoded): boolean {
	const waiting = mailboxOf(server, player).messages;
	waiting.push(message);
	const isHeard = canRead(server.clients.get(player));
	if (isHeard) scheduleSoon(server);
	if (isHeard || waiting.size() <= Limit.Waiting) return true;
	waiting.shift();
	return false;
}

export function addReply(server: Server, { player }: Client, reply: Encoded): void {
	add(server, player, reply);
}

export function addEvent(server: Server, player: defined, name: string, event: Encoded): void {
	if (add(server, player, event) || mailboxOf(server, player).hasOverflowed) return;
	mailboxOf(server, player).hasOverflowed = true;
	warnOf(locate(messages.eventsUnsent(name, player, Limit.Waiting)));
}

/** For a request that reached no handler. It hastens no flush, and pushes nothing else out. */
export function addRejection(server: Server, client: Client, id: number, verdict: Verdict): void {
	const waiting = mailboxOf(server, client.player).messages;
	if (waiting.size() >= (canRead(client) ? MOST_REJECTIONS : Limit.Waiting)) return;
	waiting.push(encodeReply(id, verdict));
	schedule(server);
}
