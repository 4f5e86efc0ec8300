/** A player whose client has announced itself, and what is waiting to go to them. */

import { Timer } from "../../../engine/clock";
import { callEngine, report } from "../../../graph";
import { ServerRemote } from "../../remote";
import { Encoded, encodeKey } from "../../wire/encode";
import { Key } from "../../wire/keys";
import { joinPacket } from "../../wire/packet";
import { Share } from "./serve";

export interface Peer {
	readonly player: defined;
	/** The share that it has, or is waiting for, under each name. */
	readonly shares: Map<string, Share>;
	/** The numbered keys that it has been told. */
	readonly keys: Map<number, Key>;
	outbox: Encoded[];
	sequence: number;
	lastSnapshot: number;
	/** Exists while its next snapshot is held back. */
	cooldown?: Timer;
}

export function createPeer(player: defined): Peer {
	return { player, shares: new Map(), keys: new Map(), outbox: [], sequence: 0, lastSnapshot: -math.huge };
}

/** Adds a message to a peer's next packet, after the keys that it needs for it. `posted` lists the peers with one. */
export function post(posted: Peer[], peer: Peer, message: Encoded): void {
	const { outbox, keys } = peer;
	if (outbox.isEmpty()) posted.push(peer);
	for (const key of message.keys) {
		if (keys.get(key.number) === key) continue;
		keys.set(key.number, key);
		outbox.push((key.definition ??= encodeKey(key)));
	}
	outbox.push(message);
}

function fire(remote: ServerRemote<defined>, peer: Peer): void {
	const [bytes, sides] = joinPacket(peer.outbox, peer.sequence);
	peer.sequence = (peer.sequence + 1) % 256;
	// A new array, as clearing takes as long as the longest that it has been.
	peer.outbox = [];
	remote.FireClient(peer.player, bytes, sides);
}

/** Sends each of these peers its packet. Needs a hold. One player's failure stops no other's. */
export function sendAll(remote: ServerRemote<defined>, posted: Peer[]): void {
	for (const peer of posted) {
		if (peer.outbox.isEmpty()) continue;
		const [ok, problem] = callEngine(fire, remote, peer);
		if (!ok) report(undefined, problem);
	}
	posted.clear();
}
