/** Turns each way of naming an audience into a set of players. */

import { isSource } from "../../../core/internal/handle";
import { fail, messages } from "../../../support/errors";
import { createComputed, read } from "../../../graph";
import { containerOf, followData, isView, proxyTraitsOf, Raw, readIsInStore, readView } from "../../../store";
import { isPlain } from "../../../support/values";
import { Client, KnownGroup, Players, Server } from "../records";

/** Stands in a set of players for all of them, those who have yet to join too. */
export const ANYONE: defined = {};
export const EVERYONE: Players = new Set([ANYONE]);
export const NOBODY: Players = new Set();

export function isAmong(players: Players, player: defined): boolean {
	return players === EVERYONE || players.has(player);
}

/** Calls `visit` with the client of one member of a set of players, or for `ANYONE` with each client. */
export function forClientsOf({ clients }: Server, member: defined, visit: (client: Client) => void): void {
	if (member === ANYONE) for (const [, client] of clients) visit(client);
	else if (clients.has(member)) visit(clients.get(member)!);
}

function expectPlayer({ hasRealPlayers }: Server, call: string, player: unknown): defined {
	if (!hasRealPlayers || (typeIs(player, "Instance") && player.IsA("Player"))) return player as defined;
	fail(messages.badArgument(call, "the audience", "true, a Player, or an array or a set of them", player));
}

/** The members of an array or a set. Nil for any other table, which may be a player of another remote's. */
function membersOf(server: Server, call: string, group: Raw): Players | undefined {
	let [isSet, isArray] = [true, true];
	for (const [key, value] of group) {
		isSet &&= typeIs(value, "boolean");
		isArray &&= typeIs(key, "number");
	}
	if (!isSet && !isArray) return undefined;
	const players = new Set<defined>();
	for (const [key, value] of group) if (value !== false) players.add(expectPlayer(server, call, isSet ? key : value));
	return players;
}

/** Nil and false are nobody. */
function playersIn(server: Server, call: string, audience: unknown): Players {
	if (audience === undefined || typeIs(audience, "boolean")) return audience === true ? EVERYONE : NOBODY;
	const isGroup = proxyTraitsOf(audience) !== undefined || (isPlain(audience) && !server.clients.has(audience));
	const members = isGroup ? membersOf(server, call, audience as Raw) : undefined;
	return members ?? new Set([expectPlayer(server, call, audience)]);
}

/** The players in an audience that cannot change. Only one that can may be false. */
export function fixedPlayers(server: Server, call: string, audience: unknown): Players {
	// An empty table may be a player who has yet to announce themselves.
	const isOne = audience === false || (!server.hasRealPlayers && isPlain(audience) && audience.isEmpty());
	return isOne ? new Set([expectPlayer(server, call, audience)]) : playersIn(server, call, audience);
}

export function canChange(audience: unknown): boolean {
	return isSource(audience) || isView(audience) || proxyTraitsOf(audience) !== undefined;
}

function isUnchanged(group: Raw, { copy, size }: KnownGroup): boolean {
	let count = 0;
	for (const [key, value] of group) {
		if (!rawequal(copy.get(key), value)) return false;
		count += 1;
	}
	return count === size;
}

/** A plain table can be edited in place, so its set is used again only while it is as it was. */
function playersInTable(server: Server, call: string, group: Raw): Players {
	const known = server.playersByTable.get(group);
	if (known && isUnchanged(group, known)) return known.players;
	const players = playersIn(server, call, group);
	if (!players.has(group))
		server.playersByTable.set(group, { copy: table.clone(group), size: group.size(), players });
	return players;
}

function playersInProxy(server: Server, call: string, proxy: object): Players {
	let node = server.playersByProxy.get(proxy);
	if (!node) {
		const follow = followData(proxy, true)!;
		node = createComputed(() => {
			const audience = follow();
			// A removed row is still followed, but who was in it has no claim to anything.
			const container = containerOf(audience);
			return container && !readIsInStore(container) ? NOBODY : playersIn(server, call, audience);
		}, undefined);
		server.playersByProxy.set(proxy, node);
	}
	return read(node) as Players;
}

/** The players in any audience, tracked. All who name the same table get the same set, which is built once. */
export function readPlayers(server: Server, call: string, given: unknown): Players {
	const value = isSource(given) ? given() : given;
	const audience = isView(value) ? readView(value) : value;
	if (proxyTraitsOf(audience)) return playersInProxy(server, call, audience as object);
	const isGroup = isPlain(audience) && !server.clients.has(audience);
	return isGroup ? playersInTable(server, call, audience) : playersIn(server, call, audience);
}

/** The members of `players` that `others` lacks. */
export function without(players: Players, others: Players): defined[] {
	const rest = new Array<defined>();
	if (players !== others) for (const player of players) if (!others.has(player)) rest.push(player);
	return rest;
}
