/** What is waiting to go to each client, as one packet. */

import { callEngine, report } from "../../../graph";
import { encodeKey } from "../../wire/encode";
import { Encoded } from "../../wire/format";
import { joinPacket } from "../../wire/packet";
import { Client, Server } from "../records";

/** Adds a message to a client's next packet, after the keys that it needs for it. */
export function post({ posted }: Server, client: Client, message: Encoded): void {
	const { outbox, keys } = client;
	if (outbox.isEmpty()) posted.push(client);
	for (const key of message.keys) {
		if (keys.get(key.number) === key) continue;
		keys.set(key.number, key);
		outbox.push((key.definition ??= encodeKey(key)));
	}
	outbox.push(message);
}

function fire({ remote }: Server, client: Client): void {
	const [bytes, sides] = joinPacket(client.outbox, client.sequence);
	client.sequence = (client.sequence + 1) % 256;
	// A new array, as clearing takes as long as the longest that it has been.
	client.outbox = [];
	remote.FireClient(client.player, bytes, sides);
}

/** Needs a hold. One player's failure stops no other's. */
export function sendPacket(server: Server, client: Client): void {
	if (client.outbox.isEmpty()) return;
	const [ok, problem] = callEngine(fire, server, client);
	if (!ok) report(undefined, problem);
}

export function sendAllPackets(server: Server): void {
	const { posted } = server;
	if (posted.isEmpty()) return;
	server.posted = [];
	for (const client of posted) sendPacket(server, client);
}

/** A client that waits for a snapshot skips every packet until that one. */
export function canRead(client: Client | undefined): client is Client {
	return client !== undefined && !client.timer;
}

/** Takes the replies and events of the clients that can read them. */
export function takeMail({ mail, clients }: Server): Map<Client, Encoded[]> {
	const taken = new Map<Client, Encoded[]>();
	for (const [player, { messages }] of mail) {
		const client = clients.get(player);
		if (!canRead(client)) continue;
		mail.delete(player);
		taken.set(client, messages);
	}
	return taken;
}

export function postMail(server: Server, mail: ReadonlyMap<Client, Encoded[]>): void {
	for (const [client, messages] of mail) {
		if (server.clients.get(client.player) === client) for (const message of messages) post(server, client, message);
	}
}
