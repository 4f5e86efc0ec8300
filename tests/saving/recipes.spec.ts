import { cleanup, snapshot, Store } from "@rbxts/rill";
import { DataStoreService } from "@rbxts/services";
import { assertSame } from "../support/assert";
import { host } from "../support/host";
import { Data, OnLoaded } from "./data";

// The packages start loops when they are loaded, which must not happen in Studio.
const RECIPES = [
	{
		name: "ProfileStore",
		open: () => import("./withProfileStore").expect().loadWithProfileStore,
		storeName: "Players",
		field: "Data",
	},
	{ name: "Lapis", open: () => import("./withLapis").expect().loadWithLapis, storeName: "Documents", field: "data" },
];

/** Joins, calls `fn` under the session's root, and leaves. Returns what was loaded. */
function play(load: (player: Player, onLoaded: OnLoaded) => unknown, userId: number, fn?: (data: Store<Data>) => void) {
	const { player } = host.join("Ann", userId);
	let loaded: unknown;
	load(player, (_, data) => [(loaded = snapshot(data)), fn?.(data)]);
	host.leave(player);
	task.wait(1);
	return loaded;
}

export = () => {
	for (const { name, open, storeName, field } of RECIPES) {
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
