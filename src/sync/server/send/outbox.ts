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
	for (const client of server.posted) sendPacket(server, client);
	server.posted.clear();
}
