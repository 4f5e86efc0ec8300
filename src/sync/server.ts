import { cancelTimer, currentTime, keepTicking, Phase, setTimer, Timer } from "../clock";
import { connect, Connection, disconnect, mend } from "../connection";
import { disposerOf, lifetime } from "../core/internal/disposer";
import { Disposer, Source } from "../core/types";
import { expectAmount, fail, messages } from "../errors";
import {
	addCleanup,
	assertWritable,
	callEngine,
	createScope,
	currentOwner,
	destroy,
	dispose,
	disposeAll,
	hasEnded,
	populate,
	report,
	runBatch,
	stopTracking,
} from "../graph";
import { findOverlap, sharesFor } from "./directory";
import { encodeNotice, joinPacket } from "./encode";
import { ANNOUNCEMENT, Message } from "./format";
import { addShare, collectMessages, createHub, forgetShares, Outbox, refreshAudiences, removeShare } from "./hub";
import { expectRemote, listenTo, ServerRemote } from "./remote";
import { createShare, currentPlayers, Share, ShareEvents } from "./share";

/** The options of `syncServer`. */
export interface SyncServerOptions {
	/** The least seconds between two sends. By default there is one in each frame in which something changed. */
	readonly interval?: number;
}

/** The server's end of replication. `P` is whatever the remote hands over as a player. */
export interface SyncServer<P = Player> {
	/**
	 * Shares a `Source`, a store or a view under a name, with everyone, one player, or a changing array of players.
	 * A name can be shared several times, with audiences that do not overlap.
	 */
	share(
		name: string,
		source: Source<unknown> | { readonly props: unknown },
		audience?: P | ReadonlyArray<P> | Source<ReadonlyArray<P>>,
	): Disposer;
	/** Sends what has changed now, instead of at the end of the frame. */
	flush(): void;
	/** Sends a player nothing more, until their client announces itself again. It happens when a player leaves. */
	drop(player: P): void;
	/** Ends every share, tells the clients so, and disconnects. */
	destroy(): void;
}

const SNAPSHOT_COOLDOWN = 1;

/** An announcement can still be in the remote's queue when its sender has gone. */
function hasLeft(player: unknown): boolean {
	return typeIs(player, "Instance") && player.IsA("Player") && player.Parent === undefined;
}

/** A remote of the user's own may be used where there is no Players service. */
function onPlayerRemoving(handler: (player: Player) => void): Connection | undefined {
	const [ok, connection] = pcall(() => connect(game.GetService("Players").PlayerRemoving, handler));
	return ok ? connection : undefined;
}

/** Needs a hold. One player's failure stops no other's packet. */
function send(remote: ServerRemote<defined>, outbox: Outbox): void {
	for (const [player, queued] of outbox) {
		const [bytes, sides] = joinPacket(queued);
		const [ok, problem] = callEngine(() => remote.FireClient(player, bytes, sides));
		if (!ok) report(undefined, problem);
	}
}

/**
 * Starts replicating to the clients that call `syncClient` on `remote`. It ends with the current owner, or by `destroy`.
 *
 * @example
 * const server = syncServer(remote);
 * server.share("round", round);
 * server.share("profile", profile, player);
 */
export function syncServer<P = Player>(remote: ServerRemote<P>, options?: SyncServerOptions): SyncServer<P>;
export function syncServer(remote: ServerRemote<defined>, options: SyncServerOptions = {}): SyncServer<defined> {
	expectRemote("syncServer", remote, "FireClient", "OnServerEvent");
	if (!typeIs(options, "table")) fail(messages.badArgument("syncServer", "options", "a table", options));
	const interval = expectAmount("syncServer", "interval", options.interval ?? 0);

	const hub = createHub();
	let nextShareId = 1;
	let timer: Timer | undefined;
	let lastFlush = -math.huge;
	let isFlushing = false;

	const flushHeld = (): void => {
		stopTracking();
		mend(listening);
		mend(leaving);
		cancelTimer(timer);
		timer = undefined;
		lastFlush = currentTime();
		isFlushing = true;
		const [ok, problem] = pcall(() => send(remote, collectMessages(hub, lastFlush)));
		isFlushing = false;
		if (!ok) error(problem, 0);
	};
	const flush = (): void => {
		assertWritable();
		// A remote of the user's own may call back at once, and packets must not overtake each other.
		if (!isFlushing && !hasEnded(life)) runBatch(flushHeld);
	};
	const schedule = (): void => {
		keepTicking();
		if (!timer && !hasEnded(life))
			timer = setTimer(math.max(lastFlush + interval - currentTime(), 0), Phase.Send, flush);
	};
	const events: ShareEvents = {
		onValue: (share) => {
			hub.changed.add(share);
			schedule();
		},
		onAudience: schedule,
	};

	const drop = (player: defined): void => {
		const peer = hub.peers.get(player);
		if (!peer) return;
		cancelTimer(peer.cooldown);
		forgetShares(player, peer);
		hub.peers.delete(player);
		hub.announced.delete(player);
		hub.unsettled.delete(player);
	};

	const listening = listenTo(remote.OnServerEvent, (player, message) => {
		if (message !== ANNOUNCEMENT || hasLeft(player)) return;
		const peer = hub.peers.get(player) ?? { shares: new Map(), lastSnapshot: -math.huge };
		hub.peers.set(player, peer);
		if (peer.cooldown || hub.announced.has(player)) return;

		const admit = (): void => {
			peer.cooldown = undefined;
			if (hasLeft(player)) return drop(player);
			hub.announced.add(player);
			schedule();
		};
		const wait = peer.lastSnapshot + SNAPSHOT_COOLDOWN - currentTime();
		if (wait > 0) peer.cooldown = setTimer(wait, Phase.Update, admit);
		else admit();
	});

	// A Player never comes back, so what was shared with them alone ends too.
	const leaving = onPlayerRemoving((player) => {
		drop(player);
		const own = new Array<Share>();
		for (const [name] of hub.directory) {
			for (const share of sharesFor(hub.directory, name, player)) {
				if (!share.audience && share.players?.size() === 1) own.push(share);
			}
		}
		disposeAll(own.map((share) => share.scope));
	});

	const life = lifetime(() => {
		disconnect(listening);
		disconnect(leaving);
		cancelTimer(timer);
		const farewells: Outbox = new Map();
		for (const [player, peer] of hub.peers) {
			if (!peer.shares.isEmpty()) farewells.set(player, [encodeNotice(Message.Reset)]);
			drop(player);
		}
		for (const share of hub.shares) destroy(share.scope);
		hub.changed.clear();
		send(remote, farewells);
	});

	return {
		share(name, source, audience) {
			if (!typeIs(name, "string")) fail(messages.badArgument("share", "name", "a string", name));
			if (hasEnded(life)) fail(messages.destroyed("share"));
			const scope = createScope(currentOwner());
			populate(scope, undefined, () => {
				const share = createShare(nextShareId++, name, source, audience, scope, events);
				if (share.audience) share.players = currentPlayers(share.audience);
				refreshAudiences(hub);
				const overlap = findOverlap(hub.directory, name, share.players);
				if (overlap !== undefined) fail(messages.overlap(name, overlap));
				addShare(hub, share);
				addCleanup(scope, () => {
					removeShare(hub, share);
					schedule();
				});
			});
			return disposerOf(scope);
		},
		flush() {
			flush();
		},
		drop(player) {
			drop(player);
		},
		destroy() {
			dispose(life);
		},
	};
}
