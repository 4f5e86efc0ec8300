/**
 * How clients come and go.
 *
 * An announcement earns a snapshot. Each hasty one doubles the wait for the next such, so that no client can keep the
 * server encoding, while a script that starts again at each respawn is served at once. A reminder, from a client that
 * has yet to see the answer, earns none if that is already on its way.
 */

import { cancelTimer, currentTime, Phase, setTimer } from "../../engine/clock";
import { hasLeft } from "../remote";
import { encodeNotice } from "../wire/encode";
import { Message } from "../wire/format";
import { markAllNames } from "./audiences/directory";
import { Client, Server } from "./records";
import { schedule } from "./send/flush";
import { post } from "./send/outbox";
import { removeViewer } from "./send/serve";

const ANSWERED = encodeNotice(Message.Reply);
const FIRST_COOLDOWN = 1;
/** An announcement is hasty within this many seconds of the last. */
const HASTY_WITHIN = 5;
/** A client that asks for nothing for this many seconds starts again from the first. */
const FORGIVEN_AFTER = 120;

function addClient(server: Server, player: defined): Client {
	const client: Client = {
		player,
		shares: new Map(),
		keys: new Map(),
		outbox: [],
		sequence: 0,
		lastAnnouncement: -math.huge,
		lastSnapshot: -math.huge,
		cooldown: 0,
	};
	server.clients.set(player, client);
	markAllNames(server, client);
	return client;
}

export function removeClient(server: Server, player: defined): void {
	server.mail.delete(player);
	const client = server.clients.get(player);
	if (!client) return;
	cancelTimer(client.timer);
	for (const [, share] of client.shares) removeViewer(share, client);
	client.shares.clear();
	client.outbox.clear();
	server.clients.delete(player);
	server.announced.delete(client);
	server.changedNames.delete(client);
}

function admit(server: Server, client: Client): void {
	client.timer = undefined;
	if (hasLeft(client.player)) return removeClient(server, client.player);
	server.announced.add(client);
	schedule(server);
}

export function onAnnouncement(server: Server, player: defined): void {
	if (hasLeft(player)) return;
	const client = server.clients.get(player) ?? addClient(server, player);
	const time = currentTime();
	const silence = time - client.lastAnnouncement;
	const isHasty = silence < HASTY_WITHIN;
	client.lastAnnouncement = time;
	if ((isHasty && client.timer) || server.announced.has(client)) return;

	const wait = client.lastSnapshot + (isHasty ? client.cooldown : FIRST_COOLDOWN) - time;
	if (isHasty) client.cooldown *= 2;
	else if (silence > FORGIVEN_AFTER) client.cooldown = FIRST_COOLDOWN;
	cancelTimer(client.timer);
	if (wait > 0) client.timer = setTimer(wait, Phase.Update, () => admit(server, client));
	else admit(server, client);
}

export function onReminder(server: Server, player: defined): void {
	const client = server.clients.get(player);
	if (!client) return onAnnouncement(server, player);
	if (client.timer || server.announced.has(client)) return;
	if (client.outbox.includes(ANSWERED)) return;
	// This follows the snapshot, so a client that gets it without one knows that it was lost.
	post(server, client, ANSWERED);
	schedule(server);
}
