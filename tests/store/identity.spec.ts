/** Which table is which, through `update`. */

import { effect, snapshot, store, storeOf } from "@rbxts/rill";
import { assertRefused, assertSame } from "../support/assert";
import { collect } from "../support/memory";

interface Item {
	id?: string;
	Id?: number;
	uses?: number;
	stats?: { power: number };
}

function armed(bag: Item[] = [{ id: "sword" }, { id: "bow" }]) {
	const data = store<{ bag: Item[]; hand?: Item; offhand?: Item; box?: { item?: Item } }>({ bag });
	data.props.hand = data.props.bag[0];
	return [data, data.props.bag[0], data.props.bag[1]] as const;
}

export = () => {
	describe("a table in two places", () => {
		it("is not rewritten into another table's proxy or snapshot, or into another id", () => {
			for (const bag of [undefined, [{ uses: 1 }, { uses: 2 }], [{ id: "x", uses: 1 }, { id: "x" }]]) {
				for (const path of ["hand", ""]) {
					for (const give of [(item: Item) => item, (item: Item) => snapshot(item) as Item]) {
						const [data, first, second] = armed(bag);
						const before = data.getRawDeep("bag");
						if (path === "") data.update("", (old) => ({ ...old, hand: give(second) }));
						else data.update("hand", () => give(second));
						assertSame(data.getRaw(), { bag: before, hand: before[1] });
						assert(data.props.bag[0] === first && data.props.hand !== first && data.props.hand !== second);
					}
				}
			}
			for (const value of [{ id: "axe" }, {}, store({ id: "sword", uses: 9 }).props]) {
				const [data] = armed();
				data.update("hand", () => value);
				assertSame(data.getRaw(), { bag: [{ id: "sword" }, { id: "bow" }], hand: snapshot(value) });
			}
		});

		it("is not rewritten into a part of another thing, unless it has an id of its own", () => {
			for (const path of ["hand", ""]) {
				const data = store<{ bag: Item[]; hand: Item }>({ bag: [{ stats: { power: 1 } }], hand: { id: "a" } });
				const stats = (data.props.hand.stats = data.props.bag[0].stats!);
				const give = (hand: Item) =>
					path === "" ? data.update("", (old) => ({ ...old, hand })) : data.update("hand", () => hand);
				give({ id: "a", stats: { power: 1 } });
				expect(data.props.hand.stats).to.equal(stats);
				give({ id: "b", stats: { power: 1 } });
				assert(data.props.hand.stats !== stats && data.props.bag[0].stats === stats);
			}

			const data = store({ parties: [{ members: ["ann"], host: { id: 1, n: 1 } }], match: {} });
			const { members, host } = data.props.parties[0];
			data.props.match = { id: "m1", sides: [{ members }], host };
			data.update("match", () => ({ id: "m2", sides: [{ members: ["cy"] }], host: { id: 1, n: 2 } }));
			assertSame(data.getRaw("parties"), [{ members: ["ann"], host: { id: 1, n: 2 } }]);
		});

		it("is not rewritten into the snapshot of a table that has been collected", () => {
			const [data] = armed([{ uses: 1 }]);
			const other = coroutine.wrap(() => snapshot(store({ uses: 2 })))();
			collect();
			data.update("hand", () => other);
			assertSame(data.getRaw(), { bag: [{ uses: 1 }], hand: { uses: 2 } });
		});

		it("is not rewritten as a row either", () => {
			const [data, sword] = armed();
			data.update("bag.1", () => ({ id: "axe" }));
			assert(data.props.hand === sword && sword.id === "sword" && data.props.bag[0].id === "axe");
		});

		it("is refused another thing through its own view, which has no one place", () => {
			const [data, sword, bow] = armed();
			assertRefused(() => storeOf(sword).update("", () => bow), "several places");
			storeOf(sword).update("", (old) => ({ ...old, uses: 1 }));
			assertSame(data.getRaw("hand"), { id: "sword", uses: 1 });
		});

		it("shows an edit in both, also when a third is dropped", () => {
			const [data, sword] = armed();
			data.update("hand", (old) => ({ ...old, uses: 1 }));
			expect(data.props.bag[0].uses).to.equal(1);
			data.props.offhand = sword;
			const edited = { id: "sword", uses: 2 };
			data.update("", (old) => ({ bag: [edited, old.bag[1]], hand: edited }));
			assert(data.props.hand === sword && data.props.bag[0] === sword && sword.uses === 2);
		});

		it("stays the same pet when the rows before it go", () => {
			const [data, , second] = armed([1, 2, 3].map((Id) => ({ Id })));
			data.props.hand = second;
			data.update("bag", (bag) => bag.filter((_, index) => index > 0).map((pet) => ({ ...pet })));
			assertSame(data.getRaw(), { bag: [{ Id: 2 }, { Id: 3 }], hand: { Id: 2 } });
			expect(data.props.bag[0]).to.equal(second);
		});

		it("parts where the result differs, also outside the store", () => {
			const outer = store({ rows: [{ a: { n: 1 }, b: { n: 1 } }] });
			const row = outer.props.rows[0];
			row.b = row.a;
			outer.remove("rows", 1);
			storeOf(row).update("", () => ({ a: { n: 2 }, b: { n: 3 } }));
			assertSame(snapshot(row), { a: { n: 2 }, b: { n: 3 } });
		});
	});

	describe("ids", () => {
		it("pairs rows that repeat one in order, so equal data wakes nobody", () => {
			const bag = table.create(20, 0).map((_, uses) => ({ id: "potion", uses }));
			const data = store({ bag });
			const rows = data.props.bag.map((row) => row);
			let runs = 0;
			rows.forEach((_, index) => effect(() => [data.props.bag[index].uses, (runs += 1)]));
			data.update("", () => ({ bag }));
			data.update("", () => snapshot(store({ bag })));
			assert(runs === 20 && rows.every((row, index) => row.uses === index && data.props.bag[index] === row));
		});

		it("takes the given key where a row has it, else id, else Id", () => {
			const [data, first, second] = armed([{ uses: 5, id: "a" }, { id: "b", Id: 1 }, { Id: 7 }]);
			const third = data.props.bag[2];
			data.update("bag", () => [{ Id: 7 }, { id: "b", Id: 2 }, { uses: 5, id: "z" }], "uses");
			assertSame(
				data.props.bag.map((row) => row),
				[third, second, first],
			);
		});

		it("keeps a table under its name, with what it holds, whatever its id", () => {
			const data = store({ hand: { id: "a", stats: { power: 1 } }, other: { id: "c", stats: { power: 3 } } });
			const [hand, stats] = [data.props.hand, data.props.hand.stats];
			data.update("", (old) => ({ ...old, hand: { ...old.hand, id: "b" } }));
			data.update("", (old) => ({ ...old, hand: old.other }));
			assert(data.props.hand === hand && hand.stats === stats && stats.power === 3);
		});
	});

	describe("a buffer", () => {
		it("that is edited and given again wakes its readers, by every way of writing", () => {
			const map = buffer.create(1);
			const data = store({ map });
			let runs = 0;
			effect(() => [data.props.map, (runs += 1)]);
			data.edit("", (draft) => (draft.map = map));
			data.update("", (old) => ({ ...old, map }));
			data.update("map", () => map);
			data.set("", { map });
			data.update("", (old) => old);
			expect(runs).to.equal(5);
		});
	});

	describe("a snapshot", () => {
		it("moves its table between names, between a name and a row, and into a new table", () => {
			const [data, sword, bow] = armed();
			data.props.hand = undefined;
			data.update("", (old) => ({ bag: [], hand: old.bag[0], offhand: old.bag[1] }));
			assertSame([data.props.hand, data.props.offhand], [sword, bow]);
			data.update("", (old) => ({ ...old, hand: old.offhand, offhand: old.hand }));
			assertSame([data.props.hand, data.props.offhand], [bow, sword]);
			data.update("", (old) => ({ bag: [old.hand!], box: { item: old.offhand } }));
			assertSame([data.props.bag[0], data.props.box!.item], [bow, sword]);
			data.update("", (old) => ({ bag: old.bag, hand: old.box!.item }));
			expect(data.props.hand).to.equal(sword);
		});

		it("is a copy in a second place", () => {
			const [data, sword, bow] = armed();
			data.update("", (old) => ({ ...old, offhand: old.bag[1] }));
			assert(data.props.offhand !== bow && data.props.bag[1] === bow);
			data.update("", (old) => ({ bag: [old.bag[0]], hand: old.bag[1], box: { item: old.bag[1] } }));
			assert((data.props.hand === bow) !== (data.props.box!.item === bow) && data.props.bag[0] === sword);
		});

		it("of a plain table is a frozen copy that holds the snapshots of its proxies", () => {
			const [data, sword] = armed();
			const plain = { list: [1] };
			const holder = { deep: { sword }, plain, own: undefined as unknown };
			holder.own = holder;
			const taken = snapshot(holder);
			assert(taken.deep.sword === snapshot(sword) && taken.plain === plain && taken.own === taken);
			assert(table.isfrozen(taken) && table.isfrozen(taken.deep) && holder.deep.sword === sword);
			assert(snapshot(plain) === plain && !table.isfrozen(plain));

			let seen: unknown;
			effect(() => (seen = snapshot(data.props.bag.filter(() => true))[0].uses));
			sword.uses = 4;
			expect(seen).to.equal(4);
		});
	});
};
