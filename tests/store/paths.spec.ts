import { batch, cleanup, effect, state, store } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { briefly, NIL, record } from "../support/record";

export = () => {
	it("reads and writes by text or by keys, and takes no path as the root", () => {
		const data = store({
			list: [{ name: "a" }],
			flags: new Map<unknown, number>([
				["x.y", 1],
				[true, 2],
			]),
		});
		data.set("list.1.name", "b");
		data.set(["flags", true], 3);
		assertSame([data.get("list.1.name"), data.get(["flags", "x.y"]), data.get(["flags", true])], ["b", 1, 3]);
		expect(data.get()).to.equal(data.props);
		data.set(undefined, { list: [], flags: new Map() });
		assertSame(data.getRaw(), { list: [], flags: {} });
	});

	it("offsets indexes on proxies as on arrays, and not in paths", () => {
		const data = store({ list: ["a", "b"] });
		assertSame([data.props.list[0], data.get("list.1"), data.get(["list", 2])], ["a", "a", "b"]);
	});

	it("takes digits as a number unless only the string key exists", () => {
		const data = store({ map: new Map<string | number, string>([["7", "text"]]) });
		const seen = record(() => data.get("map.7"));
		data.set("map.7", "edited");
		data.set(["map", 7], "number");
		assertSame(seen, ["text", "edited", "number"]);
		expect(data.get(["map", "7"])).to.equal("edited");
	});

	it("creates only the next index from digits", () => {
		const data = store({ list: ["a"] });
		data.set("list.2", "b");
		assertRefused(() => data.set("list.9", "i"), `"list.9"`, "array path");
		assertSame(data.getRaw("list"), ["a", "b"]);
	});

	it("reads nil through a missing parent, and refuses to write through one", () => {
		const data = store<{ bag?: { slots: string[] }; gold: number }>({ gold: 1 });
		const seen = record(() => data.get("bag.slots.1"));
		assertRefused(() => data.set("bag.slots.1", "a"), `store.set("bag.slots.1"): "bag" is nil`);
		assertRefused(() => data.set(untyped("gold.coins"), untyped(1)), `"gold" is 1`);
		data.set("bag", { slots: ["a"] });
		assertSame(seen, [NIL, "a"]);
	});

	it("refuses a malformed path, and a method called with a dot", () => {
		const data = store({ a: { b: 1 } });
		for (const path of ["a..b", ".a", "a.", 5, { a: 1 }]) assertRefused(() => data.get(untyped(path)), "malformed");
		assertRefused(() => (data as unknown as { get: (path: string) => void }).get("a"), "colon");
	});

	it("gives the live plain table from getRaw, untracked and silent", () => {
		const data = store({ stats: { health: 1 } });
		const raw = data.getRaw("stats");
		const untracked = record(() => data.getRaw("stats.health"));
		const tracked = record(() => data.props.stats.health);
		data.props.stats.health = 2;
		expect(raw.health).to.equal(2);
		raw.health = 3;
		assertSame([data.props.stats.health, untracked, tracked], [3, [1], [1, 2]]);
		expect(getmetatable(raw)).to.equal(undefined);
	});

	it("gives a detached copy from getRawDeep, and tracks all under the path", () => {
		const data = store({ bag: [{ uses: 1 }], gold: 1 });
		const seen = record(() => data.getRawDeep("bag"));
		data.props.gold = 2;
		data.props.bag[0].uses = 2;
		batch(() => [data.set("bag.1.uses", 9), data.set("bag.1.uses", 2)]);
		const old = data.remove("bag", 1);
		old.uses = 3;
		assertSame(seen, [[{ uses: 1 }], [{ uses: 2 }], []]);
	});

	it("binds a path to one Readable, which follows a replaced parent", () => {
		const data = store({ list: [{ name: "a" }] });
		const name = data.bind("list.1.name");
		expect(data.bind(["list", 1, "name"])).to.equal(name);
		expect(data.scope("list").scope("1").bind("name")).to.equal(name);
		expect(data.map("list", (view) => view.bind("name"))[0]).to.equal(name);
		const seen = record(name);
		data.props.list = [{ name: "a" }];
		data.props.list = [{ name: "b" }];
		assertSame(seen, ["a", "b"]);
	});

	it("formats values literally, and leaves a nil's placeholder", () => {
		const data = store<{ pos: { x: number; y?: string | false } }>({ pos: { x: 1 } });
		const seen = record(data.format("({pos.x}, {pos.y}) 5%"));
		data.props.pos.y = "%1 {pos.x}";
		data.props.pos.y = false;
		assertSame(seen, ["(1, {pos.y}) 5%", "(1, %1 {pos.x}) 5%", "(1, false) 5%"]);
		assertRefused(() => data.format("{pos..x}"), "malformed");
	});

	describe("watch", () => {
		it("gives new and old values of a path or a source", () => {
			const data = store({ gold: 1 });
			const log = new Array<string>();
			const stop = data.watch("gold", (value, old) => log.push(`${old}>${value}`), { immediate: true });
			data.watch(
				() => data.props.gold > 2,
				(value, old) => log.push(`${old}>${value}`),
			);
			data.props.gold = 2;
			stop();
			data.props.gold = 3;
			assertSame(log, ["nil>1", "1>2", "false>true"]);
			assertRefused(() => data.watch("gold", untyped(1)), "store.watch", "fn");
		});

		it("sees nested writes only when deep, once per batch", () => {
			const data = store({ bag: [{ uses: 1 }], gold: 1 });
			const calls = { shallow: 0, deep: 0 };
			data.watch("bag", () => (calls.shallow += 1));
			data.watch("bag", () => (calls.deep += 1), { deep: true });
			data.props.gold = 2;
			batch(() => [data.set("bag.1.uses", 2), data.push("bag", { uses: 1 })]);
			data.props.bag[1].uses = 5;
			assertSame(calls, { shallow: 0, deep: 2 });
		});

		it("ends with its owner, or with cleanup of its view or store", () => {
			const data = store({ a: { value: 1 }, b: 1 });
			const view = data.scope("a");
			const log = new Array<string>();
			briefly(() => data.watch("b", () => log.push("owned")));
			view.watch("value", () => log.push("view"));
			data.scope("a").watch("value", () => log.push("other view"));
			data.watch("b", () => log.push("store"));
			view.cleanup();
			batch(() => [data.set("a.value", 2), data.set("b", 2)]);
			cleanup(data);
			batch(() => [data.set("a.value", 3), data.set("b", 3)]);
			assertSame([log, data.getRaw()], [["other view", "store"], { a: { value: 3 }, b: 3 }]);
		});
	});

	it("keeps an inline computed for the store instead of the owner", () => {
		const data = store({ gold: 1 });
		let released = 0;
		let doubled = () => 0;
		briefly(() => {
			doubled = data.computedInline(() => {
				cleanup(() => (released += 1));
				return data.props.gold * 2;
			});
			doubled();
		});
		expect(released).to.equal(0);
		data.cleanup();
		expect(released).to.equal(1);
		data.props.gold = 2;
		expect(doubled()).to.equal(4);
	});

	describe("a view", () => {
		it("follows its path rather than its table", () => {
			const data = store<{ player?: { stats: { health: number } } }>({});
			const { props } = data.scope("player").scope("stats");
			const seen = record(() => props.health);
			assertRefused(() => (props.health = 1), `"player" is nil`);
			data.props.player = { stats: { health: 1 } };
			data.props.player = { stats: { health: 2 } };
			props.health = 3;
			assertSame([seen, data.get("player.stats.health")], [[NIL, 1, 2, 3], 3]);
		});

		it("has the store's methods and loops", () => {
			const data = store({ bag: { items: ["a"] } });
			const items = data.scope("bag.items");
			items.push(undefined, "b");
			assertSame([items.props.size(), items.props.map((item) => item)], [2, ["a", "b"]]);
			items.set(undefined, ["c"]);
			assertSame([items.getRawDeep(), items.format("{1}")()], [["c"], "c"]);
		});
	});

	it("loops with ipairs, pairs, forEach and map, tracked", () => {
		const data = store({ list: [{ n: 1 }], map: { a: 1 } as Record<string, number> });
		const joined = (collect: (parts: string[]) => void) =>
			record(() => {
				const parts = new Array<string>();
				collect(parts);
				return parts.sort().join(",");
			});
		const byIpairs = joined((parts) => {
			for (const [index, row] of data.ipairs("list")) parts.push(`${index}:${row.n}`);
		});
		const byPairs = joined((parts) => {
			for (const [key, value] of data.pairs("map")) parts.push(`${key}:${value}`);
		});
		const byViews = joined((parts) =>
			data.forEach("list", (view, index) => parts.push(`${index}:${view.get("n")}`)),
		);
		data.push("list", { n: 5 });
		data.props.map.b = 2;
		assertSame(
			[byIpairs, byViews, byPairs],
			[
				["1:1", "1:1,2:5"],
				["1:1", "1:1,2:5"],
				["a:1", "a:1,b:2"],
			],
		);
		assertSame(
			data.map("list", (view, index) => view.props.n * index),
			[1, 10],
		);
		assertSame(
			data.map(untyped("missing"), () => 1),
			[],
		);
		assertRefused(() => data.pairs(untyped("map.a")), `"map.a" is 1`);
	});

	it("does not track the path of a write", () => {
		const data = store({ log: { lines: new Array<number>() } });
		const count = state(1);
		effect(() => data.push("log.lines", count()));
		count(2);
		data.props.log = { lines: [] };
		assertSame(data.getRaw("log.lines"), []);
	});
};
