import type ProfileStore from "@rbxts/profile-store";
import { cleanup, snapshot, Store } from "@rbxts/rill";
import type { TestServer } from "@rbxts/rill/testing";
import { DataStoreService, ReplicatedStorage } from "@rbxts/services";
import { assertSame } from "../support/assert";
import { host, Library } from "../support/host";
import { Data, OnLoaded } from "./data";

type Load = (player: Player, onLoaded: OnLoaded) => unknown;

// The packages start loops when they are loaded, which must not happen in Studio.
const RECIPES = [
	{
		name: "ProfileStore",
		open: () => import("./withProfileStore").expect().loadWithProfileStore,
		module: "withProfileStore",
		storeName: "Players",
		field: "Data",
	},
	{
		name: "Lapis",
		open: () => import("./withLapis").expect().loadWithLapis,
		module: "withLapis",
		storeName: "Documents",
		field: "data",
	},
];

/** Joins, calls `fn` under the session's root, and leaves. Returns what was loaded. */
function play(load: Load, userId: number, fn?: (data: Store<Data>) => void) {
	const { player } = host.join("Ann", userId);
	let loaded: unknown;
	load(player, (_, data) => [(loaded = snapshot(data)), fn?.(data)]);
	host.leave(player);
	task.wait(1);
	return loaded;
}

function findPackage(name: string) {
	return ReplicatedStorage.FindFirstChild("@rbxts", true)!
		.FindFirstChild(name)!
		.FindFirstChildOfClass("ModuleScript")!;
}

/** Opens a session on a server of its own, under a root whose cleanup gives 5 gold. */
function startSession(name: string, module: string, userId: number, prepare?: (server: TestServer) => void) {
	const server = host.play();
	prepare?.(server);
	const recipe = server.require<Record<string, Load>>(script.Parent!.FindFirstChild(module) as ModuleScript);
	const rill = server.require<Library>(findPackage("rill"));
	recipe[`loadWith${name}`](server.join("Ann", userId).player, (_, data) => {
		data.props.gold = 1;
		rill.cleanup(() => (data.props.gold += 5));
	});
	return { server, rill };
}

function savedGold(storeName: string, field: string, userId: number) {
	const [saved] = DataStoreService.GetDataStore(storeName).GetAsync<Record<string, Data>>(`${userId}`);
	return saved![field].gold;
}

export = () => {
	describe("ProfileStore's own end of a session [host]", () => {
		it("keeps what a cleanup writes at EndSession, also inside a batch", () => {
			let profile: ProfileStore.Profile<Data>;
			const { server, rill } = startSession("ProfileStore", "withProfileStore", 5, (own) => {
				// The recipe keeps its profile to itself, so this listens in on the method that makes it.
				type Stores = { StartSessionAsync: (...args: unknown[]) => typeof profile };
				const stores = own.require<Stores>(findPackage("profile-store"));
				const start = stores.StartSessionAsync;
				stores.StartSessionAsync = (...args) => (profile = start(...args));
			});
			rill.batch(() => profile.EndSession());
			task.wait(1);
			expect(savedGold("Players", "Data", 5)).to.equal(6);
			server.shutdown();
		});

		it("keeps what a cleanup writes when another server asks for the session", () => {
			const first = startSession("ProfileStore", "withProfileStore", 6).server;
			const second = host.play();
			const recipe = second.require<Record<string, Load>>(
				script.Parent!.FindFirstChild("withProfileStore") as ModuleScript,
			);
			let gold = 0;
			recipe.loadWithProfileStore(second.join("Ann", 6).player, (_, data) => (gold = data.props.gold));
			assertSame([gold, first.game.GetService("Players").GetPlayers()], [6, []]);
			for (const server of [first, second]) server.shutdown();
		});
	});

	for (const { name, open, module, storeName, field } of RECIPES) {
		describe(`${name} [host]`, () => {
			it("loses nothing across rejoins, also of what a cleanup writes", () => {
				const load = open();
				play(load, 1, (data) => {
					data.push("bag", { id: "a", name: "sword" });
					data.push("bag", { id: "b", name: "bow" });
					data.props.slots = { ["1"]: "a", ["2"]: "b" };
					cleanup(() => (data.props.gold += 5));
				});
				play(load, 1, (data) => {
					data.set("slots.1", undefined);
					data.set("slots.1", "wand");
					data.props.bag = data.props.bag.filter((item) => item.id !== "a");
					data.props.bag[0].name = "longbow";
				});
				assertSame(play(load, 1), {
					gold: 5,
					bag: [{ id: "b", name: "longbow" }],
					slots: { ["1"]: "wand", ["2"]: "b" },
				});
			});

			it("keeps what a cleanup writes at a shutdown", () => {
				startSession(name, module, 4).server.shutdown();
				expect(savedGold(storeName, field, 4)).to.equal(6);
			});

			it("fills in what older data lacks from the template", () => {
				const load = open();
				play(load, 2);
				DataStoreService.GetDataStore(storeName).UpdateAsync("2", (saved: unknown) =>
					$tuple({ ...(saved as object), [field]: { gold: 7 } }),
				);
				assertSame(play(load, 2), { gold: 7, bag: [], slots: {} });
			});

			it("releases the session of a player who left while it loaded", () => {
				const load = open();
				const { player } = host.join("Bob", 3);
				let calls = 0;
				task.spawn(() => load(player, () => (calls += 1)));
				host.leave(player);
				task.wait(1);
				assertSame([calls, play(load, 3)], [0, { gold: 0, bag: [], slots: {} }]);
			});
		});
	}
};
