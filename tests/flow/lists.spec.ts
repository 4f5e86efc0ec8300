import { cleanup, each, effect, entries, linger, Readable, root, state, step, store } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { forSeeds } from "../support/random";
import { record } from "../support/record";

/** A builder whose rows are named by their item and by the order in which they were built. */
function tracer() {
	const removed = new Array<string>();
	let builds = 0;
	const build = (item: Readable<defined>) => {
		const name = `${item()}${++builds}`;
		cleanup(() => removed.push(name));
		return name;
	};
	return { build, removed };
}

export = () => {
	describe("each", () => {
		it("rebuilds no other row when one is removed, added or moved", () => {
			const list = state(["a", "b", "c"]);
			const { build, removed } = tracer();
			const rows = each(list, build);
			list(["a", "c"]);
			list(["d", "c", "a"]);
			assertSame([rows(), removed], [["d4", "c3", "a1"], ["b2"]]);
		});

		it("gives duplicates, false and NaN a row each", () => {
			const list = state<defined[]>(["a", "a", false, 0 / 0]);
			const { build, removed } = tracer();
			const rows = each(list, build);
			const [, , , nan] = rows();
			list([0 / 0, "a", false, "a", "a"]);
			assertSame([rows(), removed], [[nan, "a1", "false3", "a2", "a5"], []]);
		});

		it("keeps item and index current under a key", () => {
			const list = state([
				{ id: 1, text: "a" },
				{ id: 2, text: "b" },
			]);
			const rows = each(
				list,
				(item, index) => record(() => `${item().text}@${index()}`),
				(item) => item.id,
			);
			const outputs = record(rows);
			list([list()[0], { id: 2, text: "B" }]);
			expect(outputs.size()).to.equal(1);
			list([list()[1], list()[0]]);
			assertSame(rows(), [
				["b@2", "B@2", "B@1"],
				["a@1", "a@2"],
			]);
		});

		it("lets a row edit its own list, while it is built and later", () => {
			const list = state(["a", "bad"]);
			const doomed = state("bad");
			const rows = each(list, (item) => {
				const drop = () => list(list.value.filter((other) => other !== item.value));
				if (item() === "worse") drop();
				effect(() => doomed() === item() && drop());
				return item();
			});
			assertSame(rows(), ["a"]);
			list(["a", "worse", "b"]);
			doomed("a");
			assertSame([rows(), list()], [["b"], ["b"]]);
		});

		it("follows a store's array, whose rows keep their identity", () => {
			const data = store({ bag: [{ name: "a" }, { name: "b" }] });
			let builds = 0;
			const build = (item: Readable<{ name: string }>) => `${item().name}${++builds}`;
			const byBinding = each(data.bind("bag"), build);
			const byProxy = each(data.props.bag, build);
			data.remove("bag", 1);
			data.push("bag", { name: "c" });
			assertSame(
				[byBinding(), byProxy()],
				[
					["b2", "c5"],
					["b4", "c6"],
				],
			);
		});

		it("follows a table edited in place, and takes nil as empty", () => {
			const list = state<string[] | undefined>(["a"]);
			const seen = record(
				each(
					() => list(),
					(item) => item(),
				),
			);
			list()!.push("b");
			list(list(), true);
			list(undefined);
			assertSame(seen, [["a"], ["a", "b"], []]);
		});

		it("keeps the other rows when one builder throws", () => {
			const list = state(["a"]);
			const rows = each(list, (item) => (item() === "bad" ? error("broke") : item()));
			assertThrows(() => list(["a", "bad", "b"]), "broke");
			assertSame(rows(), ["a", "b"]);
		});

		it("stops building when a builder disposes it", () => {
			const list = state(new Array<string>());
			const { build, removed } = tracer();
			root((dispose) => each(list, (item) => [build(item), dispose()]));
			list(["a", "b"]);
			assertSame(removed, ["a1"]);
		});

		it("keeps a lingering row at its last place", () => {
			step(0);
			const list = state(["a", "b", "c", "d"]);
			const rows = each(list, (item) => linger(1) && item());
			list(["b", "c", "d"]);
			step(0.5);
			list(["b", "d", "e"]);
			assertSame(rows(), ["a", "b", "c", "d", "e"]);
			step(0.5);
			assertSame(rows(), ["b", "c", "d", "e"]);
			step(0.5);
			assertSame(rows(), ["b", "d", "e"]);
		});

		it("refuses a bad list or key, and keeps its rows", () => {
			const list = state<Array<{ id?: number }>>([{ id: 1 }]);
			const rows = each(
				list,
				(item) => item().id,
				(item) => item.id,
			);
			assertRefused(() => list([{ id: 2 }, {}]), "each", "element 2");
			assertRefused(() => list(untyped("text")), "each", "a table");
			assertRefused(() => each(list, untyped(1)), "each", "build");
			assertSame(rows(), [1]);
		});

		it("matches a plain list through random changes", () => {
			forSeeds(40, (random) => {
				const list = state(new Array<number>());
				const alive = new Set<object>();
				let builds = 0;
				const rows = each(list, (item, index) => {
					const row = { item, index };
					builds += 1;
					alive.add(row);
					cleanup(() => alive.delete(row));
					return row;
				});

				for (const _ of $range(1, 50)) {
					const wanted = list().filter(() => random.chance(85));
					for (const _ of $range(1, random.int(0, 3)))
						wanted.insert(random.int(0, wanted.size()), random.int(1, 8));
					if (random.chance(30) && !wanted.isEmpty())
						wanted.push(wanted.remove(random.int(0, wanted.size() - 1))!);
					const reusable = [...list()];
					const fresh = wanted.filter(
						(item) => !reusable.includes(item) || !reusable.remove(reusable.indexOf(item)),
					);

					builds = 0;
					list(wanted);
					assertSame(
						rows().map((row) => row.item()),
						wanted,
					);
					assert(rows().every((row, index) => row.index() === index + 1 && alive.has(row)));
					assertSame([builds, alive.size()], [fresh.size(), wanted.size()]);
				}
			});
		});
	});

	describe("entries", () => {
		it("keeps one row per key, and gives the results by key", () => {
			const scores = state<Record<string, number>>({ a: 1, b: 2 });
			const rows = entries(scores, (score, name) => record(() => `${name}${score()}`));
			scores({ b: 3, c: 4 });
			assertSame(rows(), { b: ["b2", "b3"], c: ["c4"] });
		});

		it("follows a store's map, and keeps a lingering key", () => {
			step(0);
			const data = store({ names: new Map([[10, "a"]]) });
			const rows = entries(data.props.names, (name) => linger(1) && name());
			data.props.names.set(20, "b").delete(10);
			assertSame([rows().get(10), rows().get(20)], ["a", "b"]);
			step(1);
			expect(rows().size()).to.equal(1);
		});
	});
};
