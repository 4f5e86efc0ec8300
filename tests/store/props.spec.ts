import { batch, computed, newId, store } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import { NIL, record } from "../support/record";

interface Nest {
	below?: Nest;
}

function nest(depth: number): Nest {
	return depth === 1 ? {} : { below: nest(depth - 1) };
}

export = () => {
	it("tracks each key on its own, at any depth", () => {
		const { props } = store({ stats: { health: 1, mana: 1 }, name: "a" });
		const health = record(() => props.stats.health);
		props.stats.mana = 2;
		props.name = "b";
		props.stats.health = 1;
		props.stats.health = 2;
		props.stats = { health: 3, mana: 3 };
		assertSame(health, [1, 2, 3]);
	});

	it("tracks a missing key, also for a computed that nothing observes", () => {
		const { props } = store<Record<string, number | undefined>>({});
		const seen = record(() => props.gold);
		const silver = computed(() => props.silver);
		expect(silver()).to.equal(undefined);
		for (const value of [5, -1, 6]) {
			props.gold = props.silver = value < 0 ? undefined : value;
			expect(silver()).to.equal(props.gold);
		}
		assertSame(seen, [NIL, 5, NIL, 6]);
	});

	it("tracks the length through # and len", () => {
		const data = store({ list: ["a"] });
		const size = record(() => data.props.list.size());
		const len = record(() => (data.props.list as unknown as { len(): number }).len());
		data.props.list[0] = "z";
		data.props.list[1] = "b";
		data.remove("list", 1);
		assertSame(
			[size, len],
			[
				[1, 2, 1],
				[1, 2, 1],
			],
		);
	});

	it("tracks the key set and the values in a loop", () => {
		const { props } = store({ scores: new Map([["a", 1]]) });
		const totals = record(() => {
			let total = 0;
			for (const [, score] of props.scores) total += score;
			return total;
		});
		props.scores.set("b", 10);
		props.scores.set("a", 2);
		props.scores.delete("b");
		batch(() => props.scores.set("c", 5).delete("c"));
		assertSame(totals, [1, 11, 12, 2]);
	});

	it("lets a loop edit the table, and works with the array macros that index", () => {
		const { props } = store({ list: [1, 2, 3], seen: new Set([1, 2, 3]) });
		for (const key of props.seen) props.seen.add(key + 10).delete(key);
		assertSame([props.seen.size(), props.seen.has(12)], [3, true]);
		assertSame(
			props.list.filter((value) => value > 1).map((value) => value * 2),
			[4, 6],
		);
		expect(props.list.find((value) => value === 2)).to.equal(2);
	});

	it("has no member but len, which a data key hides", () => {
		const { props } = store<Record<string, unknown>>({});
		assertSame([props.get, props.raw, props.container, props.__index], []);
		props.len = 5;
		expect(props.len).to.equal(5);
	});

	it("copies plain tables in, and replaces instead of merging", () => {
		const template = table.freeze({ stats: table.freeze({ health: 1 }) as Record<string, number> });
		const [a, b] = [store(template), store(template)];
		a.props.stats.health = 2;
		b.props.stats = { mana: 3 };
		assertSame(
			[template, a.getRaw(), b.getRaw()],
			[{ stats: { health: 1 } }, { stats: { health: 2 } }, { stats: { mana: 3 } }],
		);
	});

	it("keeps a table's proxy when it is moved or shared", () => {
		const data = store<{ bag: Array<{ uses: number }>; held?: { uses: number } }>({ bag: [{ uses: 1 }] });
		const row = data.props.bag[0];
		expect(data.get("bag.1")).to.equal(row);
		data.props.held = row;
		const uses = record(() => data.props.held?.uses);
		data.props.bag = [{ uses: 0 }, row];
		data.props.bag[1].uses = 2;
		expect(data.props.held).to.equal(row);
		assertSame(uses, [1, 2]);
		expect(data.getRaw("held")).to.equal(data.getRaw("bag.2"));
	});

	it("copies another store's proxy", () => {
		const [a, b] = [store({ row: { uses: 1 } }), store({ row: { uses: 0 } })];
		b.props.row = a.props.row;
		b.props.row.uses = 2;
		assertSame([a.props.row.uses, store(b.props).getRaw()], [1, { row: { uses: 2 } }]);
	});

	it("leaves objects, Instances and datatypes whole", () => {
		const leaves = { object: setmetatable({}, {}), part: new Instance("Part"), at: new Vector3(1, 2, 3) };
		const data = store(leaves);
		expect(data.props.object).to.equal(leaves.object);
		expect(data.props.part).to.equal(leaves.part);
		expect(data.getRawDeep().object).to.equal(leaves.object);
		const seen = record(() => data.props.at);
		data.props.at = new Vector3(1, 2, 3);
		expect(seen.size()).to.equal(1);
	});

	it("refuses a cycle with its path, and stays as it was", () => {
		const data = store({ a: { b: {} as Record<string, unknown> } });
		const loop: Record<string, unknown> = {};
		loop.again = { loop };
		assertRefused(() => (data.props.a.b.c = loop), "cycle", `"a.b.c.again.loop"`);
		assertRefused(() => (data.props.a.b.c = { up: data.props.a }), "cycle", `"a.b.c.up.b"`);
		assertRefused(() => (data.props.a.b.c = data.props.a.b), "cycle", `"a.b.c"`);
		assertRefused(() => store(loop), "cycle", `"again.loop"`);
		assertSame(data.getRaw(), { a: { b: {} } });
	});

	it("refuses nesting past 100, also by a move", () => {
		const data = store<{ a: Nest; b: Nest }>({ a: nest(100), b: {} });
		assertRefused(() => (data.props.b = nest(101)), "100 tables deep", `"b.below.below`);
		assertRefused(() => (data.props.b.below = data.props.a), "100 tables deep");
		assertSame(data.getRaw("b"), {});
	});

	it("throws from what cannot work on a proxy", () => {
		const data = store({ list: [3, 1] });
		const list = data.props.list as unknown as number[];
		const map = data.props as unknown as Map<string, unknown>;
		const uses = [
			() => list.push(1),
			() => list.remove(0),
			() => list.includes(1),
			() => list.sort(),
			() => table.clone(list),
			() => ({ ...data.props }),
			() => [...list],
			() => pairs(map),
			// eslint-disable-next-line roblox-ts/no-array-pairs
			() => ipairs(list),
			() => next(map),
		];
		for (const use of uses) assertThrows(use, "table expected");
		assertSame(data.getRaw(), { list: [3, 1] });
	});

	it("refuses a bad key, a bad start and a write from a computed", () => {
		const data = store({ map: new Map<number, number>() });
		assertRefused(() => data.props.map.set(0 / 0, 1), `"map"`, "NaN");
		assertRefused(() => store(untyped(5)), "store", "plain table");
		assertRefused(
			computed(() => data.props.map.set(1, 1)),
			"computed",
		);
		assertSame([data.getRaw(), store().getRaw()], [{ map: {} }, {}]);
	});

	it("makes ids that differ within a server and between servers [host]", () => {
		const ids = new Set<string>();
		for (const make of [newId, host.loadBare()[0].newId, host.loadBare()[0].newId]) {
			for (const _ of $range(1, 1000)) ids.add(make());
		}
		expect(ids.size()).to.equal(3000);
		expect(newId().find(".", 1, true)[0]).to.equal(undefined);
	});

	it("works without a game, as Vals do [host]", () => {
		const [bare] = host.loadBare();
		const data = bare.store({ list: [1] });
		const size = bare.Val.calc(() => data.props.list.size());
		data.push("list", 2);
		expect(size.get()).to.equal(2);
	});
};
