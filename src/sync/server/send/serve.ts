/** What one share sends in a flush: who has it, and when they may be sent more. */

import { Phase, setTimer, SLACK } from "../../../engine/clock";
import { hasEnded, report } from "../../../graph";
import { locate, messages } from "../../../support/errors";
import { encodeNotice } from "../../wire/encode";
import { Message } from "../../wire/format";
import { sharesFor } from "../audiences/directory";
import { Client, Send, Server, Share } from "../records";

/** Returns true if the client had it. */
export function removeViewer(share: Share, client: Client): boolean {
	share.waiting.delete(client);
	share.backlog?.delete(client);
	if (!share.viewers.delete(client)) return false;
	if (!hasEnded(share.scope)) share.content.forget?.(client);
	return true;
}

/** Ends the share that a client has lost under a name, and lets it wait for the one that it has gained. */
export function assignShare(server: Server, client: Client, name: string, send: Send): void {
	const candidates = sharesFor(server, name, client.player);
	if (candidates.size() > 1) report(undefined, locate(messages.overlap(name, client.player)));
	const [old, share] = [client.shares.get(name), candidates.size() === 1 ? candidates[0] : undefined];
	if (share === old) return;
	client.shares.set(name, share!);
	if (old && removeViewer(old, client)) send(client, encodeNotice(Message.End, old.channel.id));
	if (!share) return;
	share.waiting.add(client);
	server.changedShares.add(share);
}

/** Sends a client its shares as they were last sent. */
export function sendSharesAgain(client: Client, send: Send): void {
	for (const [, share] of client.shares) {
		if (!share.viewers.has(client) || hasEnded(share.scope)) continue;
		share.backlog?.delete(client);
		if (share.content.sendAgain(client, send)) continue;
		share.viewers.delete(client);
		share.waiting.add(client);
	}
}

function serve(share: Share, time: number, send: Send): void {
	const { content, viewers, waiting } = share;
	const wait = share.lastPatch + share.interval - time;
	const isDue = wait <= SLACK;
	if (!isDue && !share.timer?.isPending) share.timer = setTimer(wait, Phase.Update, share.onChange);
	if (!isDue && waiting.isEmpty()) return;

	const sendPatch: Send = (client, message) => {
		if (isDue) {
			share.lastPatch = time;
			return send(client, message);
		}
		const backlog = (share.backlog ??= new Map());
		if (backlog.has(client)) backlog.get(client)!.push(message);
		else backlog.set(client, [message]);
	};
	if (isDue && share.backlog) {
		for (const [client, held] of share.backlog) for (const message of held) sendPatch(client, message);
		share.backlog = undefined;
	}
	if (!content.sendChanges(share.interval === 0 ? send : sendPatch)) return;
	for (const client of waiting) viewers.add(client);
	content.sendValue(waiting, send);
	waiting.clear();
}

/** Sends what is due of one share. If that fails, it starts afresh at its next change, and the others go on. */
export function serveShare(share: Share, time: number, send: Send): void {
	const [ok, problem] = pcall(serve, share, time, send);
	if (ok) return;
	report(share.scope, problem);
	for (const client of share.viewers) {
		send(client, encodeNotice(Message.End, share.channel.id));
		share.waiting.add(client);
	}
	share.viewers.clear();
	share.backlog = undefined;
	share.content.close();
	share.content = share.createContent(share);
}
