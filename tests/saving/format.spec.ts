/** Players' data is stored as these texts. They stay as they are, and every release must open them. */

import type { Store } from "@rbxts/rill";
import { DataStoreService, HttpService } from "@rbxts/services";
import { assertSame } from "../support/assert";
import type { Data, OnLoaded } from "./recipes/data";
import { createGame, LAPIS, leave, play, PROFILE_STORE, stopServers } from "./servers";

const DATA = '{"bag":[{"id":"a","name":"épée"},{"id":"b","name":"bow"}],"gold":12.5,"slots":{"1":"a","7":"b"}}';
const MIGRATED = '{"_migrations":2,"bag":[],"gold":3,"slots":{"hat":"cap"}}';

const EXPECTED: Data = {
	gold: 12.5,
	bag: [
		{ id: "a", name: "épée" },
		{ id: "b", name: "bow" },
	],
	slots: { ["1"]: "a", ["7"]: "b" },
};

/** The recipes of release 0.1.0, and the record that each left around the data. */
const RECIPES = [
	{
		saver: PROFILE_STORE,
		storeName: "Players",
		around: (data: string) =>
			`{"Data":${data},"GlobalUpdates":[0,[]],"MetaData":{"LastUpdate":1767225600,"MetaTags":[],` +
			'"ProfileCreateTime":1767225600,"SessionLoadCount":1},"RobloxMetaData":[],"UserIds":[1],"WasOverwritten":false}',
	},
	{
		saver: LAPIS,
		storeName: "Documents",
		around: (data: string) => `{"data":${data},"lastCompatibleVersion":0,"migrationVersion":0}`,
	},
];

const addOne = (old: { gold: number }) => ({ ...old, gold: old.gold + 1 });

export = () => {
	for (const { saver, storeName, around } of RECIPES) {
		describe(`stored data on ${saver.name} [host]`, () => {
			afterEach(stopServers);

			function seedText(text: string) {
				const world = createGame(saver);
				DataStoreService.GetDataStore(world.name).SetAsync("1", HttpService.JSONDecode(around(text)));
				return world;
			}

			it("is what the released recipe saves, and opens where the recipe left it", () => {
				const { server } = play();
				const module = script.Parent!.FindFirstChild("recipes")!.FindFirstChild(`with${saver.name}`);
				const recipe = server.require<Record<string, (player: Player, onLoaded: OnLoaded) => void>>(
					module as ModuleScript,
				);
				const { player } = server.join("Ann", 1);
				recipe[`loadWith${saver.name}`](player, (_, data: Store<Data>) => data.set("", EXPECTED));
				leave(player);

				const [record] = DataStoreService.GetDataStore(storeName).GetAsync<{ MetaData?: object }>("1");
				const times = { LastUpdate: 1767225600, ProfileCreateTime: 1767225600 };
				const timeless = { ...record, MetaData: record!.MetaData && { ...record!.MetaData, ...times } };
				assertSame(timeless, HttpService.JSONDecode(around(DATA)));
				assertSame(createGame(saver, storeName).start().join().data.getRaw(), EXPECTED);
			});

			it("opens whole from the recipe's JSON, and without migrations is saved as the same", () => {
				const world = seedText(DATA);
				const { player, data } = world.start({ template: { gold: 0 } }).join();
				assertSame(data.getRaw(), EXPECTED);
				leave(player);
				assertSame(world.stored(), HttpService.JSONDecode(DATA));
			});

			it("has had no migration if it has no count", () => {
				const { join } = seedText(DATA).start({ migrations: [addOne, addOne] });
				assertSame(join().data.getRaw(), { ...EXPECTED, gold: 14.5 });
			});

			it("opens from version 1 of the format, and is saved in it", () => {
				const world = seedText(MIGRATED);
				const { player, data } = world.start({ migrations: [addOne, addOne] }).join();
				assertSame(data.getRaw(), { gold: 3, bag: [], slots: { hat: "cap" } });
				leave(player);
				assertSame(world.stored(), HttpService.JSONDecode(MIGRATED));
			});
		});
	}
};
