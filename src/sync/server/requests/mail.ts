/** Replies and events wait here for the next flush, which puts them after the player's patches. */

import { locate, messages, warnOf } from "../../../support/errors";
import { enqueue, takeOverflow } from "../../queue";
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

/** Asks for a flush, unless the client cannot read yet. Returns false if the oldest message then had to make room. */
function sendOrKeep(server: Server, player: defined, waiting: Encoded[]): boolean {
	if (!canRead(server.clients.get(player))) return takeOverflow(waiting) === undefined;
	scheduleSoon(server);
	return true;
}

/** A handler can end within someone else's transaction. If that is undone, so are its writes, and it has failed. */
export function addReply(server: Server, client: Client, id: number, reply: Encoded): void {
	if (server.clients.get(client.player) !== client) return;
	const waiting = mailboxOf(server, client.player).messages;
	enqueue(waiting, reply, (wasKept) => {
		if (wasKept) sendOrKeep(server, client.player, waiting);
		else addReply(server, client, id, encodeReply(id, Verdict.Failed));
	});
}

export function addEvent(server: Server, player: defined, name: string, event: Encoded): void {
	const mailbox = mailboxOf(server, player);
	enqueue(mailbox.messages, event, (wasKept) => {
		if (!wasKept || sendOrKeep(server, player, mailbox.messages) || mailbox.hasOverflowed) return;
		mailbox.hasOverflowed = true;
		warnOf(locate(messages.eventsUnsent(name, player, Limit.Waiting)));
	});
}

/** For a request that reached no handler. It hastens no flush, and pushes nothing else out. */
export function addRejection(server: Server, client: Client, id: number, verdict: Verdict): void {
	const waiting = mailboxOf(server, client.player).messages;
	if (waiting.size() >= (canRead(client) ? MOST_REJECTIONS : Limit.Waiting)) return;
	waiting.push(encodeReply(id, verdict));
	schedule(server);
}
