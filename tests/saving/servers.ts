/** Servers of the test host that run `playerData` on one of the two real libraries. */

import type ProfileStore from "@rbxts/profile-store";
import type { PlayerData, Store } from "@rbxts/rill";
import type { TestServer } from "@rbxts/rill/testing";
import { DataStoreService, ReplicatedStorage } from "@rbxts/services";
import { untyped } from "../support/assert";
import { host, Library } from "../support/host";

export interface Data {
	gold: number;
	bag: Array<{ id: string; name: string }>;
	slots: Record<string, string | undefined>;
}

export const TEMPLATE: Data = { gold: 0, bag: [], slots: {} };

type Fields = Record<string, unknown>;
type Arguments<T extends object> = Parameters<typeof import("@rbxts/rill").playerData<T>>;

export function findPackage(name: string) {
	return ReplicatedStorage.FindFirstChild("@rbxts", true)!
		.FindFirstChild(name)!
		.FindFirstChildOfClass("ModuleScript")!;
}

export function loadLapis(server: TestServer) {
	return server.require<typeof import("./lapis")>(script.Parent!.FindFirstChild("lapis") as ModuleScript);
}

/** A saving library, and the record that it keeps around a player's data. */
export interface Saver {
	readonly name: "ProfileStore" | "Lapis";
	readonly field: string;
	readonly open: (server: TestServer, name: string, standard?: object) => Arguments<Data>[0];
	readonly wrap: (data: object) => Fields;
	readonly isLocked: (record: Fields) => boolean;
	readonly unlock: (record: Fields) => void;
}

export const PROFILE_STORE: Saver = {
	name: "ProfileStore",
	field: "Data",
	open: (server, name, standard = {}) =>
		server.require<typeof ProfileStore>(findPackage("profile-store")).New(name, standard),
	wrap: (Data) => ({ Data, MetaData: { SessionLoadCount: 1, MetaTags: {} }, GlobalUpdates: [0, []] }),
	isLocked: (record) => (record.MetaData as Fields).ActiveSession !== undefined,
	unlock: (record) => ((record.MetaData as Fields).ActiveSession = undefined),
};

export const LAPIS: Saver = {
	name: "Lapis",
	field: "data",
	open: (server, name, defaultData = {}) => loadLapis(server).createCollection(name, { defaultData }),
	wrap: (data) => ({ data, migrationVersion: 0, lastCompatibleVersion: 0 }),
	isLocked: (record) => record.lockId !== undefined,
	unlock: (record) => (record.lockId = undefined),
};

export const SAVERS = [PROFILE_STORE, LAPIS];

export function waitUntil(isDone: () => unknown, seconds = 60) {
	const deadline = os.clock() + seconds;
	while (!isDone()) {
		if (os.clock() > deadline) error(`still waiting after ${seconds} seconds`, 2);
		task.wait();
	}
}

/** Lets time pass in long frames, which is quick. */
export function pass(seconds: number) {
	for (const _ of $range(1, seconds * 2)) host.frame(0.5);
}

/** Calls `fn` on a thread of its own. The result has its result once there is one. */
export function begin<T>(fn: () => T) {
	const outcome: { value?: T } = {};
	task.spawn(() => (outcome.value = fn()));
	return outcome;
}

export interface Setup<T extends object> extends Partial<Arguments<T>[1]> {
	readonly storage?: (server: TestServer, name: string) => Arguments<T>[0];
	readonly onLoaded?: (data: Store<T>, rill: Library, player: Player, profiles: PlayerData<T>) => void;
}

let games = 0;
let restoreAnswers: (() => void) | undefined;
let running = new Array<TestServer>();

export function play() {
	const server = host.play();
	running.push(server);
	// Each client gets a copy of what is left, which is most of the time that a join takes.
	const storage = server.game.GetService("ReplicatedStorage");
	const unused = [storage.FindFirstChild("Rill")!, storage.FindFirstChild("@rbxts-js", true)!];
	for (const child of [...unused, ...storage.FindFirstChild("Tests")!.GetChildren()]) {
		if (child.Name !== "saving") child.Parent = undefined;
	}
	return { server, rill: server.require<Library>(findPackage("rill")) };
}

/** For `afterEach`. */
export function stopServers() {
	host.onDataStoreRequest();
	onAnswer();
	host.setDeferred();
	for (const server of running) server.shutdown();
	running = [];
}

/** A game with a DataStore of its own. Its player is the one with UserId 1, unless another is named. */
export function createGame(saver: Saver, name = `Game${++games}`) {
	const dataStore = DataStoreService.GetDataStore(name);
	const record = (key: string) => dataStore.GetAsync<Fields>(key)[0];

	const start = <T extends object = Data>(setup: Setup<T> = {}) => {
		const { server, rill } = play();
		const problems = new Array<string>();
		const storage = (setup.storage ?? saver.open)(server, name);
		const onFailed = (_: Player, problem: string) => problems.push(problem);
		const profiles: PlayerData<T> = rill.playerData<T>(
			storage,
			{ template: TEMPLATE as T, onFailed, ...setup },
			(player, data) => setup.onLoaded?.(data, rill, player, profiles),
		);
		const arrive = (userId = 1) => server.join(`Player${userId}`, userId).player;
		/** Joins, and waits for the data. */
		const join = (userId = 1) => {
			const [player, failures] = [arrive(userId), problems.size()];
			waitUntil(() => profiles.get(player) ?? problems.size() > failures);
			return { player, data: profiles.get(player) ?? error(problems[failures], 2) };
		};
		/** Joins, and waits for `onFailed`. Gives its problem, and the warnings. */
		const failToJoin = (userId = 1) => {
			const failures = problems.size();
			const { warnings } = host.capture(() => {
				const player = arrive(userId);
				for (const _ of $range(1, 200)) if (problems.size() === failures) pass(1);
				assert(!profiles.get(player), "the data was opened");
				pass(2);
				host.leave(player);
			});
			return { problem: problems[failures], warnings };
		};
		return { server, rill, storage, profiles, problems, arrive, join, failToJoin };
	};

	return {
		name,
		start,
		/** What the DataStore holds of a player's data. */
		stored: (key = "1") => record(key)?.[saver.field] as Fields | undefined,
		isLocked: (key = "1") => saver.isLocked(record(key)!),
		seed: (data: object, key = "1") => dataStore.SetAsync(key, saver.wrap(data)),
		/** Frees a key behind its server's back, as another server does that has given it up for dead. */
		breakLock: (key = "1") => {
			const current = record(key)!;
			saver.unlock(current);
			dataStore.SetAsync(key, current);
		},
	};
}

export function leave(player: Player) {
	host.leave(player);
	pass(3);
}

export function failRequests() {
	host.onDataStoreRequest(() => error("502: API Services rejected request", 0));
}

export function slowRequests(seconds: number) {
	host.onDataStoreRequest((method) => method === "UpdateAsync" && task.wait(seconds));
}

/** Calls `fn` in each UpdateAsync that the DataStore has taken, before it answers. It may wait, or throw. */
export function onAnswer(fn?: () => unknown) {
	restoreAnswers?.();
	restoreAnswers = undefined;
	if (!fn) return;
	const { UpdateAsync: update } = DataStoreService.GetDataStore("Any") as unknown as Record<string, Callback>;
	const answer = (...args: unknown[]) => {
		const [value, info] = (update as (...args: unknown[]) => LuaTuple<[unknown, unknown]>)(...args);
		fn();
		return $tuple(value, info);
	};
	restoreAnswers = host.define("DataStore", "UpdateAsync", untyped(answer));
}

/** The DataStore takes the next request at once, and answers it late. */
export function answerLate(seconds: number) {
	onAnswer(() => [onAnswer(), task.wait(seconds)]);
}
