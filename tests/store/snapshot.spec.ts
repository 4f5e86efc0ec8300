import { effect, snapshot, store, storeOf } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { NIL, record } from "../support/record";

export = () => {
	describe("snapshot", () => {
		it("gives plain, frozen tables, and leaves other values alone", () => {
			const object = setmetatable({}, {});
			const data = store({ bag: [{ uses: 1 }], object });
			const taken = snapshot(data);
			assertSame(taken, { bag: [{ uses: 1 }], object });
			assert([taken, taken.bag, taken.bag[0]].every((part) => table.isfrozen(part)) && !table.isfrozen(object));
			assert(snapshot(data.props.bag) === taken.bag && snapshot(data.scope("bag")) === taken.bag);
			assert(snapshot(object) === object && snapshot(5) === 5 && snapshot(data.scope("bag.1.uses")) === 1);
			expect(snapshot(data.scope("bag.2").props)).to.equal(undefined);
		});

		it("is the same until something changes, and then shares the rest", () => {
			const data = store({ bag: [{ uses: 1 }, { uses: 2 }], chest: new Array<{ uses: number }>(), gold: 0 });
			const first = snapshot(data);
			data.props.gold = 1;
			data.props.gold = 0;
			expect(snapshot(data)).to.equal(first);
			data.props.bag[0].uses = 5;
			data.push("chest", data.remove("bag", 2));
			const second = snapshot(data);
			assertSame([first.bag, second.bag], [[{ uses: 1 }, { uses: 2 }], [{ uses: 5 }]]);
			expect(second.chest[0]).to.equal(first.bag[1]);
		});

		it("tracks everything under it and nothing else, also once that has left the store", () => {
			const data = store({ bag: [{ stats: { uses: 1 } }], gold: 0 });
			const row = data.props.bag[0];
			const seen = record(() => snapshot(row).stats.uses);
			data.props.gold = 1;
			row.stats.uses = 2;
			data.remove("bag", 1);
			row.stats.uses = 3;
			row.stats.uses = 4;
			assertSame(seen, [1, 2, 3, 4]);
		});
	});

	describe("update", () => {
		const inventory = () =>
			store({
				gold: 0,
				bag: [
					{ id: "a", uses: 1 },
					{ id: "b", uses: 2 },
				],
				chest: new Array<{ id: string; uses: number }>(),
			});

		it("writes only what differs, as one untracked batch", () => {
			const data = inventory();
			const [gold, both] = [
				record(() => data.props.gold),
				record(() => data.props.bag.map((row) => row.uses).join()),
			];
			let runs = 0;
			effect(() => [
				(runs += 1),
				data.update("bag", (bag) => bag.map((row) => ({ ...row, uses: row.uses * 2 }))),
			]);
			data.update("", () => data.getRawDeep());
			data.update("gold", (old) => old + 1);
			assertSame([gold, both, runs], [[0, 1], ["1, 2", "2, 4"], 1]);
		});

		it("matches a row by its snapshot, else by its key, else by position", () => {
			const data = inventory();
			const [a, b] = data.props.bag;
			data.update("bag", ([first, second]) => [second, { ...first, uses: 9 }, { id: "c", uses: 0 }]);
			assert(data.props.bag[0] === b && data.props.bag[1] === a && a.uses === 9);
			data.update("bag", () => [{ id: "z", uses: 9 }], "uses");
			assert(data.props.bag[0] === a && a.id === "z");
			data.update("bag", () => [{ id: "other", uses: 9 }]);
			assert(data.props.bag[0] !== a && a.id === "z");

			const points = store([{ x: 1 }, { x: 2 }]);
			const second = points.props[1];
			points.update("", () => [{ x: 1 }, { x: 7 }]);
			expect(second.x).to.equal(7);
		});

		it("moves a row to another array, but copies one that also stays", () => {
			const data = inventory();
			const [a, b] = data.props.bag;
			data.update("", (old) => ({ ...old, bag: [old.bag[1]], chest: old.bag }));
			assert(data.props.chest[0] === a && data.props.bag[0] === b && data.props.chest[1] !== b);
		});

		it("keeps a shared table shared only where the result agrees", () => {
			const data = store({ a: { n: 1 }, b: { n: 0 } });
			data.props.b = data.props.a;
			data.update("", () => ({ a: { n: 2 }, b: { n: 2 } }));
			expect(data.props.a).to.equal(data.props.b);
			data.update("", (old) => ({ ...old, a: { n: 3 } }));
			assertSame(data.getRaw(), { a: { n: 3 }, b: { n: 2 } });
		});

		it("changes nothing if its function throws, yields, writes or returns nothing, or the result is refused", () => {
			const data = inventory();
			const before = snapshot(data);
			const loop: Record<string, unknown> = {};
			loop.own = loop;
			assertThrows(() => data.update("", () => error("broke")), "broke");
			assertRefused(() => data.update("", () => untyped(coroutine.yield())), "yield");
			assertRefused(
				() =>
					data.update(
						"bag",
						untyped(() => {}),
					),
				"returned nothing",
			);
			assertRefused(() => data.update("", (old) => untyped({ ...old, gold: 5, loop })), "cycle");
			assertRefused(() => data.update("", () => untyped(5)), "store.update", "plain table");
			assertRefused(
				() =>
					data.update(
						untyped("no.such"),
						untyped(() => 1),
					),
				`"no" is nil`,
			);
			expect(snapshot(data)).to.equal(before);
			assertRefused(
				() => data.update("", (old) => [data.set("gold", 1), old][1] as never),
				"wrote to that table",
			);
			expect(data.props.gold).to.equal(1);
		});
	});

	it("gives a row all the methods, wherever it moves", () => {
		const data = store({ pets: [{ tricks: ["beg"] }, { tricks: new Array<string>() }] });
		const pet = storeOf(data.props.pets[1]);
		const seen = record(pet.bind("tricks.1"));
		data.remove("pets", 1);
		pet.push("tricks", "sit");
		assertSame([seen, snapshot(data)], [[NIL, "sit"], { pets: [{ tricks: ["sit"] }] }]);
		assert(storeOf(data.props.pets[0]) === pet && storeOf(data.props) === (data as unknown));
		assertRefused(() => storeOf({}), "storeOf", "props");
	});
};
