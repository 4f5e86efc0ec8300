/**
 * The server's end. A change travels through these folders, in this order:
 *
 * 1. `shares` hears of the write, and asks for a flush.
 * 2. `audiences` says who may see it.
 * 3. `diff` brings the sent copy up to date, and writes each edit into a patch.
 * 4. `send` runs the flush, and joins each client's patches into one packet.
 *
 * `requests` is the way in for a client's request. Its reply, like an event, joins that packet after the patches.
 */

import { cancelTimer } from "../../engine/clock";
import { connect, Connection, disconnect } from "../../engine/connection";
import { disposerOf } from "../../core/internal/disposer";
import { Disposer } from "../../core/types";
import { expectAmount, fail, locate, messages, warnOf } from "../../support/errors";
import { abort, addCleanup, createScope, currentOwner, destroy, dispose, hasEnded, Node } from "../../graph";
import { counted } from "../../support/varargs";
import { weakKeys, weakPairs } from "../../support/weak";
import { expectRemote, listenTo, ServerRemote } from "../remote";
import { encodeNotice } from "../wire/encode";
import { ANNOUNCEMENT, Message, REMINDER, VERSION } from "../wire/format";
import { createDictionary } from "../wire/keys";
import { onAnnouncement, onReminder, removeClient } from "./clients";
import { warnOnce } from "./diff/warnings";
import { Server } from "./records";
import { emit } from "./requests/events";
import { addHandler, Handlers, onRequest } from "./requests/handlers";
import { flush } from "./send/flush";
import { post, sendAllPackets } from "./send/outbox";
import { followEntries } from "./shares/entries";
import { openShare, removeLeaver, ShareCall } from "./shares/open";
import { followValue } from "./shares/value";
import { HandlerOptions, ShareOptions, SyncServer, SyncServerOptions } from "./types";

/** A client cannot tell two servers on one remote apart. */
const remotesInUse = new Set<unknown>();

/**
 * A remote of the user's own may be used where there is no Players service. A share can be made while
 * `PlayerRemoving` is firing, so the Player's removal is listened to as well.
 */
function onPlayerLeaving(handler: (player: Instance) => void): Connection[] {
	const [ok, players] = pcall(() => game.GetService("Players"));
	return ok ? [connect(players.PlayerRemoving, handler), connect(players.ChildRemoved, handler)] : [];
}

function createServer(remote: ServerRemote<defined>, interval: number, life: Node): Server {
	return {
		remote,
		hasRealPlayers: typeIs(remote, "Instance"),
		life,
		connections: [],
		clients: new Map(),
		dictionary: createDictionary(),
		shares: new Map(),
		sharesByPlayer: new Map(),
		playersByProxy: weakPairs(),
		playersByTable: weakKeys(),
		changedShares: new Set(),
		changedAudiences: new Set(),
		changedNames: new Map(),
		announced: new Set(),
		mail: new Map(),
		posted: [],
		interval,
		lastSend: -math.huge,
		hasNews: false,
		isFlushing: false,
	};
}

function listen(server: Server, handlers: Handlers): void {
	const { remote, connections } = server;
	const onMessage = (player: defined, message?: unknown, name?: unknown, id?: unknown, argument?: unknown): void => {
		if (message === VERSION) onRequest(handlers, player, name, id, argument);
		else if (message === ANNOUNCEMENT) onAnnouncement(server, player);
		else if (message === REMINDER) onReminder(server, player);
	};
	const [ok, listening] = pcall(() => listenTo(remote.OnServerEvent, onMessage));
	if (!ok) abort(server.life, listening);
	remotesInUse.add(remote);
	connections.push(listening);

	const onLeaving = (player: Instance): void => {
		removeClient(server, player);
		removeLeaver(server, player);
	};
	for (const leaving of onPlayerLeaving(onLeaving)) connections.push(leaving);
}

function shutDown(server: Server, handlers: Handlers): void {
	remotesInUse.delete(server.remote);
	for (const connection of server.connections) disconnect(connection);
	cancelTimer(server.timer);
	const goodbye = encodeNotice(Message.Goodbye);
	for (const [player, client] of server.clients) {
		removeClient(server, player);
		post(server, client, goodbye);
	}
	for (const [, shares] of server.shares) for (const share of shares) destroy(share.scope);
	for (const [, { scope }] of handlers.byName) destroy(scope);
	server.mail.clear();
	sendAllPackets(server);
}

/**
 * Starts replicating to the clients that call `syncClient` on `remote`. It ends with the current owner, or by `destroy`.
 *
 * @example
 * const server = syncServer<Player, Shares>(remote);
 * server.share("round", round);
 * server.share("profile", profile, player);
 */
export function syncServer<P = Player, Shares = unknown, Requests = unknown, Events = unknown>(
	remote: ServerRemote<P>,
	options?: SyncServerOptions,
): SyncServer<P, Shares, Requests, Events>;
export function syncServer(remote: ServerRemote<defined>, options: SyncServerOptions = {}): unknown {
	expectRemote("syncServer", remote, "FireClient", "OnServerEvent");
	if (!typeIs(options, "table")) fail(messages.badArgument("syncServer", "options", "a table", options));
	const interval = expectAmount("syncServer", "interval", options.interval ?? 0);
	if (remotesInUse.has(remote)) fail(messages.remoteInUse());

	const life = createScope(currentOwner());
	const server = createServer(remote, interval, life);
	const handlers: Handlers = { server, byName: new Map(), warned: new Set() };
	addCleanup(life, () => shutDown(server, handlers));
	if (hasEnded(currentOwner())) dispose(life);
	else listen(server, handlers);

	const expectAlive = (call: string): void => {
		if (hasEnded(life)) fail(messages.destroyed(call));
	};
	const eventFaults = new Set<string>();
	let nextShareId = 1;
	const open = (given: ShareCall): Disposer => {
		expectAlive(given.call);
		return disposerOf(openShare(server, nextShareId++, given));
	};

	return {
		share: counted(
			(count: number, _: unknown, name: string, source: unknown, audience: unknown, given?: ShareOptions) => {
				const follow: ShareCall["follow"] = (scope, onChange) => followValue(source, scope, onChange);
				const stop = open({ call: "share", name, audience: audience ?? true, options: given, follow });
				if (count > 3 && audience === undefined && given === undefined)
					warnOf(locate(messages.nilAudience(name)));
				return stop;
			},
		),
		shareEntries: (_: unknown, name: string, map: unknown, audienceOf: Callback, given?: ShareOptions) => {
			const follow: ShareCall["follow"] = (scope, onChange) =>
				followEntries(server, map, audienceOf, scope, onChange);
			return open({ call: "shareEntries", name, audience: true, options: given, follow });
		},
		handle: (_: unknown, name: string, check: Callback, handler: Callback, given?: HandlerOptions) => {
			expectAlive("handle");
			return disposerOf(addHandler(handlers, name, check, handler, given));
		},
		emit: counted((count: number, _: unknown, name: string, value: unknown, audience: unknown) => {
			expectAlive("emit");
			emit(server, eventFaults, name, value, count > 3 ? audience : true);
			if (count > 3 && audience === undefined) warnOnce(eventFaults, messages.nilEventAudience(name));
		}),
		flush: () => flush(server, true),
		drop: (_: unknown, player: defined) => removeClient(server, player),
		destroy: () => dispose(life),
	};
}
