/**
 * Gives each player a saved store. `opening` starts a session, `guard` watches its writes, `handOver` gives the library
 * what to save, and `ending` ends it. One adapter for each library stands between those and the library.
 */

import { lifetime } from "../core/internal/disposer";
import { wrapReadable } from "../core/internal/handle";
import { connect, Connection, disconnect } from "../engine/connection";
import { createComputed, createSource, dispose, hasEnded, isHeld, isTracking, read } from "../graph";
import { Raw, snapshot, Store } from "../store";
import { expectFunction, fail, messages } from "../support/errors";
import { isIndex, isPlain, methodOf } from "../support/values";
import { Adapter } from "./adapter";
import { start } from "./apart";
import { endRoot, endRoots, endSession } from "./ending";
import { explainFlaw, Schema, toStored } from "./format";
import { explainRefusal, saveNow } from "./handOver";
import { adaptLapis, Collection } from "./lapis";
import { openSession } from "./opening";
import { adaptProfileStore, ProfileStore } from "./profileStore";
import { Keeper, Session } from "./records";
import { copySavable } from "./savable";
import { PlayerData, PlayerDataOptions, Storage } from "./types";

function checkSchema(options: PlayerDataOptions<object>): Schema {
	const template = snapshot(options.template as unknown);
	if (!isPlain(template)) fail(messages.badArgument("playerData", "options.template", "a plain table", template));
	const flaw = explainFlaw("playerData's template", template);
	if (flaw !== undefined) fail(flaw);

	const given: unknown = options.migrations ?? [];
	if (!isPlain(given)) fail(messages.badArgument("playerData", "options.migrations", "an array", given));
	for (const [position, migration] of given) {
		if (!isIndex(position, 1, given.size()))
			fail(messages.badArgument("playerData", "options.migrations", "an array without holes", given));
		expectFunction("playerData", `migration ${position}`, migration);
	}
	return { template: copySavable(template)[0], migrations: table.clone(given) as unknown as Callback[] };
}

/** A new key starts as the template with every migration counted, in the very write that makes it. */
function adapt(storage: Storage, schema: Schema): Adapter {
	const initial = toStored(schema, copySavable(schema.template)[0]);
	let adapter: Adapter;
	if (methodOf(storage, "StartSessionAsync")) adapter = adaptProfileStore(storage as object as ProfileStore, initial);
	else if (methodOf(storage, "load")) adapter = adaptLapis(storage as Collection, initial);
	else fail(messages.badArgument("playerData", "storage", "a ProfileStore store or a Lapis collection", storage));

	if (!adapter.setsDefault && !schema.migrations.isEmpty()) fail(messages.unknownDefault());
	const refusal = explainRefusal(adapter, "the template", copySavable(schema.template)[0]);
	return refusal === undefined ? adapter : fail(`playerData: ${refusal}`);
}

function followPlayers(keeper: Keeper, connections: Connection[]): void {
	const { sessions } = keeper;
	const onJoin = (player: Player): void => {
		if (sessions.has(player) || hasEnded(keeper.life)) return;
		const session: Session = { keeper, player, isOver: false };
		sessions.set(player, session);
		start(() => openSession(session));
	};
	const onGone = (player: Instance): void => {
		const session = sessions.get(player as Player);
		if (session) endSession(session);
		sessions.delete(player as Player);
	};
	// The root ends while the player still has a character, and the store only after the game's own handlers have run.
	const onLeaving = (player: Player): void => {
		const session = sessions.get(player);
		if (session) endRoot(session);
		task.defer(onGone, player);
	};

	const players = game.GetService("Players");
	connections.push(connect(players.PlayerAdded, onJoin));
	connections.push(connect(players.PlayerRemoving, onLeaving));
	// A batch that kicks its player is saved whole.
	connections.push(connect(players.ChildRemoved, (player) => isHeld() || onGone(player)));
	for (const player of players.GetPlayers()) onJoin(player);
}

function shutDown(keeper: Keeper, connections: Connection[]): void {
	for (const connection of connections) disconnect(connection);
	const sessions = [...keeper.sessions].map(([, session]) => session);
	endRoots(sessions);
	for (const session of sessions) endSession(session);
}

/** A computed of its own keeps a reader from waking when other players come and go. */
function readStore({ sessions, players }: Keeper, player: Player): Store<Raw> | undefined {
	const find = (): Store<Raw> | undefined => sessions.get(player)?.open?.data;
	if (!isTracking()) return find();
	const listed = createComputed(() => ((read(players) as Player[]).includes(player) ? find() : undefined), undefined);
	return read(listed) as Store<Raw> | undefined;
}

function kick(player: Player): void {
	player.Kick("Your data could not be loaded, or was opened on another server. Please rejoin.");
}

/**
 * Opens a saved store for each present and future player, on a ProfileStore store or a Lapis collection. `onLoaded` runs
 * in a root that ends with the player's session, and what its cleanups write is saved. It ends with the current owner.
 *
 * @example
 * const profiles = playerData(ProfileStore.New("Players", {}), { template: { gold: 0 } }, (player, data) => {
 * 	server.share("profile", data, player);
 * });
 */
export function playerData<T extends object>(
	storage: Storage,
	options: PlayerDataOptions<T>,
	onLoaded?: NoInfer<(player: Player, data: Store<T>) => void>,
): PlayerData<T>;
export function playerData(storage: Storage, options: PlayerDataOptions<object>, onLoaded?: Callback): unknown {
	if (!typeIs(options, "table")) fail(messages.badArgument("playerData", "options", "a table", options));
	const { key: keyOf = (player: Player) => `${player.UserId}`, onFailed = kick } = options;
	expectFunction("playerData", "options.key", keyOf);
	expectFunction("playerData", "options.onFailed", onFailed);
	if (onLoaded !== undefined) expectFunction("playerData", "onLoaded", onLoaded);
	const schema = checkSchema(options);
	const adapter = adapt(storage, schema);

	const connections = new Array<Connection>();
	let onEnd: (() => void) | undefined = undefined;
	const life = lifetime(() => onEnd?.());
	const players = createSource(table.freeze([]));
	const keeper: Keeper = {
		adapter,
		schema,
		keyOf,
		onLoaded,
		onFailed,
		life,
		sessions: new Map(),
		players,
		gapsWarnedOf: new Set(),
	};
	onEnd = () => shutDown(keeper, connections);
	if (!hasEnded(life)) followPlayers(keeper, connections);

	const methods = {
		players: wrapReadable(players),
		get: (given: unknown, player: Player) =>
			given === methods ? readStore(keeper, player) : fail(messages.needsColon("get")),
		save: (given: unknown, player: Player) =>
			given === methods ? saveNow(keeper.sessions.get(player)) : fail(messages.needsColon("save")),
		destroy: () => {
			// Inside `dispose`, the readers of `players` would run only once the stores had closed.
			shutDown(keeper, connections);
			dispose(life);
		},
	} as object;
	return methods;
}
