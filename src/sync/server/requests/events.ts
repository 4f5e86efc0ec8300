/** One-off events from the server. */

import { untrack } from "../../../graph";
import { expectString } from "../../../support/errors";
import { hasLeft } from "../../remote";
import { createLoneChannel } from "../../wire/channel";
import { encodeEvent } from "../../wire/encode";
import { EVERYONE, readPlayers } from "../audiences/players";
import { copyOnce } from "../diff/update";
import { Players, Server } from "../records";
import { addEvent } from "./mail";

/** Those who are here now, whether or not their client has announced itself. */
function everyoneHere({ clients, hasRealPlayers }: Server): Players {
	const players = new Set<defined>(hasRealPlayers ? game.GetService("Players").GetPlayers() : []);
	for (const [player] of clients) players.add(player);
	return players;
}

function playersNow(server: Server, audience: unknown): Players {
	const players = untrack(() => readPlayers(server, "emit", audience));
	return players === EVERYONE ? everyoneHere(server) : players;
}

/** The value and the audience are taken as they are now. `warned` has the faults that events have been warned of. */
export function emit(server: Server, warned: Set<string>, name: string, value: unknown, audience: unknown): void {
	expectString("emit", "name", name);
	const players = playersNow(server, audience);
	if (players.isEmpty()) return;
	const channel = createLoneChannel(server.dictionary);
	const event = encodeEvent(channel, name, copyOnce({ call: "emit", name, channel, warned }, value));
	for (const player of players) if (!hasLeft(player)) addEvent(server, player, name, event);
}
