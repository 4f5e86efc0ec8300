import type { Store } from "@rbxts/rill";
import { assertSame, assertThrows, untyped } from "../support/assert";
import { Library } from "../support/host";
import { createGame, leave, play, PROFILE_STORE, SAVERS, stopServers } from "./servers";

type Fields = Record<string, unknown>;

interface Loose {
	gold: unknown;
	bag: defined[];
	slots: Fields;
	empty: Fields;
}

const template: Loose = { gold: 1, bag: ["a", "b", "c"], slots: { hat: "cap" }, empty: {} };

function keyed(...entries: Array<[unknown, unknown]>): never {
	return untyped(new Map(entries));
}

/** What cannot be saved, and words of the reason. */
function listValues(rill: Library): Array<[defined, string]> {
	return [
		[0 / 0, "NaN"],
		[math.huge, "infinite"],
		[-math.huge, "infinite"],
		["é".sub(1, 1), "UTF-8"],
		[string.char(0xed, 0xa0, 0x80), "UTF-8"],
		[new Instance("Folder"), "Instance"],
		[Vector3.one, "Vector3"],
		[new Color3(), "Color3"],
		[Enum.Material.Wood, "EnumItem"],
		[() => {}, "function"],
		[coroutine.running(), "thread"],
		[setmetatable({}, {}), "metatable"],
		[rill.store({ speed: 0 / 0 }).props, "NaN"],
		[{ deep: [{ speed: 0 / 0 }] }, "NaN"],
		[keyed([1, "a"], [3, "c"]), "hole"],
		[keyed([12345, true]), "hole"],
		[keyed([0, "a"], [1, "b"]), "hole"],
		[keyed([1, "a"], ["hat", "b"]), "both number and string keys"],
		[keyed([true, "a"]), "true as a key"],
		[keyed([string.char(255), "a"]), "key that is not valid UTF-8"],
	];
}

/** Each way to write a value, with the start of the path that it would have. Some write a good value beside it. */
const WAYS: Array<[string, (data: Store<Loose>, value: defined, rill: Library) => unknown]> = [
	["gold", (data, value) => (data.props.gold = value)],
	["slots.hand", (data, value) => (data.props.slots.hand = value)],
	["bag.2", (data, value) => (data.props.bag[1] = value)],
	["slots.hand", (data, value) => (data.props.slots = { hand: value })],
	["slots.hat", (data, value) => data.set("slots.hat", untyped(value))],
	["gold", (data, value) => data.set("", untyped({ ...template, bag: [], gold: value }))],
	["slots.hat", (data, value) => (data.scope("slots").props.hat = value)],
	["slots.hand", (data, value, rill) => rill.storeOf(data.props.slots).set("hand", untyped(value))],
	["bag.4", (data, value) => data.push("bag", value)],
	["bag.1", (data, value) => data.insert("bag", 1, value)],
	["bag.4", (data, value) => data.edit("bag", (bag) => [(bag[0] = "z"), bag.push(value)])],
	["gold", (data, value) => data.update("gold", () => untyped(value))],
	["slots.hat", (data, value) => data.update("", () => untyped({ ...template, gold: 2, slots: { hat: value } }))],
];

/** Writes of good values that would spoil their table. */
const SPOILERS: Array<[(data: Store<Loose>) => unknown, ...string[]]> = [
	[(data) => (data.props.bag[1] = untyped(undefined)), '"bag.2"', "hole"],
	[(data) => (data.props.bag[4] = "e"), '"bag.5"', "hole"],
	[(data) => data.set("bag.1", untyped(undefined)), '"bag.1"', "hole"],
	[(data) => data.set(["bag", 1.5], "e"), "hole"],
	[(data) => data.set(untyped(["empty", 12345]), untyped(true)), '"empty.12345"', "tostring(userId)"],
	[(data) => data.edit("bag", (bag) => (bag[0] = untyped(undefined))), '"bag.1"', "hole"],
	[(data) => data.update("bag", () => keyed([1, "a"], [3, "c"])), '"bag.2"', "hole"],
	[(data) => data.set(untyped("bag.hat"), untyped("cap")), '"bag.hat"', "both number and string keys"],
	[(data) => data.set(untyped(["slots", 1]), untyped("a")), '"slots.1"', "both number and string keys"],
	[(data) => data.push(untyped("slots"), untyped("a")), '"slots.1"', "both number and string keys"],
	[(data) => data.update("empty", () => keyed([1, "a"], ["hat", "b"])), "both number and string keys"],
	[(data) => (data.props.slots[string.char(255)] = 1), '"slots"', "UTF-8"],
	[(data) => (data.props.slots[untyped(new Instance("Folder"))] = 1), '"slots"', "as a key"],
	[(data) => data.set(untyped("_migrations"), untyped(1)), "_migrations, which is Rill's"],
];

export = () => {
	for (const saver of SAVERS) {
		describe(`what a store on ${saver.name} refuses [host]`, () => {
			afterEach(stopServers);

			function startPlaying() {
				const world = createGame(saver);
				const { rill, profiles, join } = world.start({ template });
				const { player, data } = join();
				let runs = 0;
				rill.effect(() => [rill.snapshot(data), (runs += 1)]);
				const assertUntouched = () =>
					assertSame(
						[data.getRaw(), runs, profiles.save(player), world.stored()],
						[template, 1, true, template],
					);
				return { rill, join, player, data, assertUntouched };
			}

			it("is every unsavable value on every way in, with its path and nothing changed", () => {
				const { rill, data, assertUntouched } = startPlaying();
				for (const [value, reason] of listValues(rill)) {
					for (const [path, write] of WAYS) {
						assertThrows(() => write(data, value, rill), `"${path}`, "cannot be saved", reason);
					}
				}
				assertUntouched();
			});

			it("is every key that would spoil its table", () => {
				const { data, assertUntouched } = startPlaying();
				for (const [write, first, second] of SPOILERS) assertThrows(() => write(data), first, second ?? "");
				assertUntouched();
			});

			it("is a name in a map that a path of digits has made an array", () => {
				const { data } = startPlaying();
				data.set("empty.1", "sword");
				assertThrows(() => (data.props.empty.hat = "cap"), '"empty.hat"', '["slots", "1"]');
			});

			it("is a row that comes back with a flaw", () => {
				const { data, assertUntouched, rill } = startPlaying();
				const spoil = () => {
					data.props.gold = { speed: 1 };
					const row = data.props.gold as Fields;
					data.props.gold = 1;
					row.speed = 0 / 0;
					data.props.gold = row;
				};
				assertThrows(() => rill.transaction(spoil), "NaN");
				assertUntouched();
			});

			it("is nothing that comes back whole", () => {
				const { join, player, data } = startPlaying();
				data.set("bag.3", untyped(undefined));
				data.props.bag[2] = false;
				data.insert("bag", 1, 2 ** 53);
				data.remove("bag", 2);
				data.set(["empty", "1"], "sword");
				data.set("empty.2", "日本\0");
				data.props.empty.hat = -1e-300;
				data.update("slots", () => untyped(["map", "no", "more"]));
				data.update("slots", () => ({ hat: "again" }));
				leave(player);
				assertSame(join().data.getRaw(), {
					gold: 1,
					bag: [2 ** 53, "b", false],
					slots: { hat: "again" },
					empty: { ["1"]: "sword", ["2"]: "日本\0", hat: -1e-300 },
				});
			});

			it("is all taken by any other store, even a copy of this one", () => {
				const { rill, data } = startPlaying();
				for (const [value] of listValues(rill)) {
					for (const [, write] of WAYS) write(rill.store<Loose>(untyped(data.props)), value, rill);
				}
				for (const [write] of SPOILERS) write(rill.store<Loose>(untyped(data.props)));
				assertSame(data.getRaw(), template);
			});
		});
	}

	describe("playerData's arguments [host]", () => {
		afterEach(stopServers);

		it("are refused by name", () => {
			const { server, rill } = play();
			const storage = PROFILE_STORE.open(server, "Arguments");
			const refuses = (options: unknown, ...words: string[]) =>
				assertThrows(() => rill.playerData(storage, untyped(options)), ...words);
			refuses(undefined, "options");
			refuses({}, "options.template");
			refuses({ template: { home: { at: Vector3.one } } }, '"home.at"', "Vector3");
			refuses({ template: ["a"] }, "under a name");
			refuses({ template: { _migrations: 1 } }, "which is Rill's");
			refuses({ template, migrations: [print, 2] }, "migration 2");
			refuses({ template, migrations: { first: print } }, "options.migrations");
			refuses({ template, key: "Players" }, "options.key");
			refuses({ template, onFailed: true }, "options.onFailed");
			assertThrows(() => rill.playerData(storage, { template }, untyped(1)), "onLoaded");
			assertThrows(
				() => rill.playerData(untyped({}), { template }),
				"a ProfileStore store or a Lapis collection",
			);
			const profiles = rill.playerData(storage, { template }) as unknown as { get: Callback };
			assertThrows(() => profiles.get(server.join("Ann", 1).player), "get");
		});
	});
};
