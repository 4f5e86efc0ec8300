import { cancelTimer, currentTime, keepTicking, Phase, setTimer, Timer } from "../../engine/clock";
import { connect, Connection, disconnect, mend } from "../../engine/connection";
import { disposerOf, lifetime } from "../../core/internal/disposer";
import { Disposer } from "../../core/types";
import { expectAmount, fail, locate, messages, warnOf } from "../../support/errors";
import { abort, assertWritable, destroy, dispose, flushIfIdle, hasEnded, runBatch, stopTracking } from "../../graph";
import { counted } from "../../support/varargs";
import { expectRemote, hasLeft, listenTo, ServerRemote } from "../remote";
import { encodeNotice } from "../wire/encode";
import { ANNOUNCEMENT, Message } from "../wire/format";
import { followEntries } from "./shares/entries";
import { collectMessages, createHub, removePeer } from "./send/flush";
import { openShare, removeLeaver, Request } from "./shares/open";
import { createPeer, Peer, post, sendAll } from "./send/outbox";
import { ShareOptions, SyncServer, SyncServerOptions } from "./types";
import { followValue } from "./shares/value";

const SNAPSHOT_COOLDOWN = 1;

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

/**
 * Starts replicating to the clients that call `syncClient` on `remote`. It ends with the current owner, or by `destroy`.
 *
 * @example
 * const server = syncServer<Player, Shares>(remote);
 * server.share("round", round);
 * server.share("profile", profile, player);
 */
export function syncServer<P = Player, Shares = unknown>(
	remote: ServerRemote<P>,
	options?: SyncServerOptions,
): SyncServer<P, Shares>;
export function syncServer(remote: ServerRemote<defined>, options: SyncServerOptions = {}): unknown {
	expectRemote("syncServer", remote, "FireClient", "OnServerEvent");
	if (!typeIs(options, "table")) fail(messages.badArgument("syncServer", "options", "a table", options));
	const interval = expectAmount("syncServer", "interval", options.interval ?? 0);
	if (remotesInUse.has(remote)) fail(messages.remoteInUse());

	const hub = createHub(typeIs(remote, "Instance"));
	let nextShareId = 1;
	let timer: Timer | undefined;
	let lastFlush = -math.huge;
	let isFlushing = false;

	const flushHeld = (): void => {
		stopTracking();
		for (const connection of connections) mend(connection);
		flushIfIdle();
		lastFlush = currentTime();
		isFlushing = true;
		const [ok, problem] = pcall(collectMessages, hub, lastFlush);
		cancelTimer(timer);
		timer = undefined;
		sendAll(remote, hub.posted);
		isFlushing = false;
		if (!hub.changed.isEmpty() || !hub.regrouped.isEmpty() || !hub.unsettled.isEmpty()) schedule();
		if (!ok) error(problem, 0);
	};
	const flush = (): void => {
		assertWritable();
		// A remote of the user's own may call back at once, and packets must not overtake each other.
		if (!isFlushing && !hasEnded(life)) runBatch(flushHeld);
	};
	const schedule = (): void => {
		if (timer) keepTicking();
		else if (!hasEnded(life))
			timer = setTimer(math.max(lastFlush + interval - currentTime(), 0), Phase.Send, flush);
	};

	const drop = (player: defined): void => {
		const peer = hub.peers.get(player);
		if (peer) removePeer(hub, peer);
	};

	const onAnnouncement = (player: defined, message?: unknown): void => {
		if (message !== ANNOUNCEMENT || hasLeft(player)) return;
		const peer = hub.peers.get(player) ?? createPeer(player);
		hub.peers.set(player, peer);
		if (peer.cooldown || hub.announced.has(peer)) return;

		const admit = (): void => {
			peer.cooldown = undefined;
			if (hasLeft(player)) return drop(player);
			hub.announced.add(peer);
			schedule();
		};
		const wait = peer.lastSnapshot + SNAPSHOT_COOLDOWN - currentTime();
		if (wait > 0) peer.cooldown = setTimer(wait, Phase.Update, admit);
		else admit();
	};

	// A remote that has kept announcements may hand them over as soon as it is listened to.
	const connections = new Array<Connection>();
	const life = lifetime(() => {
		remotesInUse.delete(remote);
		for (const connection of connections) disconnect(connection);
		cancelTimer(timer);
		const [goodbye, told] = [encodeNotice(Message.Goodbye), new Array<Peer>()];
		for (const [, peer] of hub.peers) {
			removePeer(hub, peer);
			post(told, peer, goodbye);
		}
		for (const [, shares] of hub.directory.all) for (const share of shares) destroy(share.scope);
		sendAll(remote, told);
	});
	if (!hasEnded(life)) {
		const [ok, listening] = pcall(() => listenTo(remote.OnServerEvent, onAnnouncement));
		if (!ok) abort(life, listening);
		remotesInUse.add(remote);
		connections.push(listening);
		for (const leaving of onPlayerLeaving((player) => [drop(player), removeLeaver(hub, player)]))
			connections.push(leaving);
	}

	const open = (request: Request): Disposer => {
		if (hasEnded(life)) fail(messages.destroyed(request.call));
		return disposerOf(openShare(hub, nextShareId++, request, schedule));
	};

	return {
		share: counted(
			(count: number, _: unknown, name: string, source: unknown, audience: unknown, given?: ShareOptions) => {
				const follow: Request["follow"] = (scope, onChange) => followValue(source, scope, onChange);
				const stop = open({ call: "share", name, audience, options: given, follow });
				if (count > 3 && audience === undefined && given === undefined)
					warnOf(locate(messages.nilAudience(name)));
				return stop;
			},
		),
		shareEntries: (_: unknown, name: string, map: unknown, audienceOf: Callback, given?: ShareOptions) => {
			const follow: Request["follow"] = (scope, onChange) => followEntries(map, audienceOf, hub, scope, onChange);
			return open({ call: "shareEntries", name, audience: undefined, options: given, follow });
		},
		flush,
		drop: (_: unknown, player: defined) => drop(player),
		destroy: () => dispose(life),
	};
}
