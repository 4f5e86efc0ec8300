/** What control flow and `cleanup` take. */

import {
	batch,
	cleanup,
	computed,
	derive,
	each,
	entries,
	match,
	read,
	resource,
	root,
	show,
	state,
	store,
	storeOf,
} from "@rbxts/rill";
import { assertMentions, assertSame, untyped } from "../support/assert";
import { briefly, record } from "../support/record";

function names(list: Parameters<typeof each>[0] | object) {
	return each(list as Array<{ name: string }>, (item) => item().name);
}

export = () => {
	it("reads a Derivable, and shows or matches one", () => {
		const count = state(1);
		const seen = record(() => read(count) + read(() => 10) + read(100));
		count(2);
		assertSame(seen, [111, 112]);
		assertSame(
			[
				show(true, () => "on")(),
				show(
					undefined,
					() => "on",
					() => "off",
				)(),
				match("a", { a: () => 1 })(),
			],
			[["on"], ["off"], [1]],
		);
	});

	it("follows a proxy while it is in the store, and then whatever is in its place", () => {
		type Bag = Array<{ name: string }>;
		const data = store<{ rows: Array<{ bag: Bag }>; chest?: Bag }>({
			rows: [{ bag: [] }, { bag: [{ name: "a" }, { name: "b" }] }],
		});
		const row = data.props.rows[1];
		const shown = names(row.bag);
		data.remove("rows", 1);
		row.bag = row.bag.filter((item) => item.name === "b");
		storeOf(row).push("bag", { name: "c" });
		assertSame(shown(), ["b", "c"]);

		const moved = names(row.bag);
		batch(() => [(data.props.chest = row.bag), (row.bag = [])]);
		assertSame([shown(), moved()], [[], ["b", "c"]]);
		data.props.chest = [{ name: "d" }];
		assertSame(moved(), ["d"]);
	});

	it("follows views, and their props", () => {
		const data = store({ bag: [{ name: "a" }], scores: { ann: 1 } as Record<string, number> });
		const lists = [each(data.scope("bag"), (item) => item().name), names(data.scope("bag").props)];
		const maps = [
			entries(data.scope("scores"), (score) => score()),
			entries(data.props.scores, (score) => score()),
		];
		data.props.bag = [{ name: "b" }];
		data.props.scores = { bob: 2 };
		assertSame(
			[...lists, ...maps].map((shown) => shown() as defined),
			[["b"], ["b"], { bob: 2 }, { bob: 2 }],
		);
	});

	it("shows the elements after a hole, at their own indexes", () => {
		const holed = untyped(
			new Map([
				[1, "a"],
				[3, "c"],
				[1e9, "z"],
			]),
		);
		const data = store({ list: ["a", "b", "c"] });
		const lists = [holed, data.props.list].map((list) => each(list, (item, index) => () => `${item()}${index()}`));
		data.props.list[1] = undefined!;
		assertSame(
			lists.map((rows) => rows().map((row) => row())),
			[
				["a1", "c3", "z1000000000"],
				["a1", "c3"],
			],
		);
	});

	it("asks only about the rows that an edit touches, yet hears of any key's change", () => {
		const data = store({ list: [1, 2, 3, 4].map((id) => ({ id })) });
		let [asks, builds] = [0, 0];
		const ids = each(
			data.props.list,
			(item) => (builds += 1) && item().id,
			(item) => (asks += 1) && item.id,
		);
		data.push("list", { id: 5 });
		data.remove("list", 1);
		assertSame([asks, builds], [5, 5]);
		batch(() => {
			data.props.list[0].id = 9;
			assertSame([ids(), builds], [[9, 3, 4, 5], 6]);
		});
	});

	it("does not swallow a builder or a load that throws nil", () => {
		const list = state(new Array<number>());
		each(list, () => error(undefined));
		assertSame(
			[pcall(() => list([1]))[0], pcall(() => entries({ a: 1 }, () => error(undefined)))[0]],
			[false, false],
		);
		assertMentions(resource(1, () => error(undefined)).error(), "threw nil");
	});

	it("keeps what a load created for as long as its data", () => {
		const id = state(1);
		const released = new Array<number>();
		const load = (value: number) =>
			[cleanup(() => released.push(value)), task.wait(), value === 3 ? error("no") : value][2];
		const [dispose] = root(() => resource(id, load));
		const after = (value: number) => [id(value), task.wait(0.1), released.join()][2];
		assertSame([after(1), id(2) && released.join(), after(3), after(4)], ["", "", "2, 3", "2, 3, 1"]);
		dispose();
		assertSame(released, [2, 3, 1, 4]);
	});

	it("cleans up any Readable, and arrays", () => {
		const count = state(1);
		const log = new Array<string>();
		const note = (text: string) => cleanup(() => log.push(text));
		const [doubled] = derive(() => count() * 2);
		const owning = computed(() => [note("computed"), count()][1]);
		owning();
		const rows = each([1], () => note("row"));
		briefly(() => cleanup([count, doubled, [owning, undefined, rows], () => log.push("function"), []]));
		count(2);
		assertSame([log, doubled(), owning()], [["function", "row", "computed"], 2, 2]);
	});
};
