import { store } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { NIL, record } from "../support/record";

export = () => {
	it("pushes, inserts and removes with one notification each", () => {
		const data = store({ list: ["b"] });
		const seen = record(() => data.props.list.map((item) => item).join(""));
		const third = record(() => data.props.list[2]);
		data.push("list", "c");
		data.insert("list", 1, "a");
		data.insert("list", 4, "d");
		expect(data.remove("list", 2)).to.equal("b");
		assertSame(
			[seen, third],
			[
				["b", "bc", "abc", "abcd", "acd"],
				[NIL, "c", "d"],
			],
		);
	});

	it("removes a row by its proxy, which keeps its identity when put back", () => {
		const data = store({ bag: [{ id: 1 }, { id: 2 }], chest: new Array<{ id: number }>() });
		const row = data.props.bag[0];
		data.push("chest", data.remove("bag", row));
		expect(data.props.chest[0]).to.equal(row);
		assertRefused(() => data.remove("bag", row), `"bag"`, "not in this array");
		assertSame(data.getRaw(), { bag: [{ id: 2 }], chest: [{ id: 1 }] });
	});

	it("refuses a bad index or element, and stays as it was", () => {
		const data = store({ list: [1, 2] });
		for (const index of [0, -1, 4, 1.5, 0 / 0, untyped("1")]) {
			assertRefused(() => data.insert("list", index, 9), `store.insert("list")`, "1 to 3");
		}
		assertRefused(() => data.remove("list", 0), "out of range");
		assertRefused(() => data.remove("list", 3), "1 to 2");
		assertRefused(() => data.push("list", untyped(undefined)), `"list"`, "nil");
		assertRefused(() => data.insert("list", 1, untyped(data.props)), "cycle");
		assertRefused(() => data.push(untyped("missing"), untyped(1)), `"missing" is nil`);
		assertSame(data.getRaw(), { list: [1, 2] });
	});

	describe("edit", () => {
		it("applies a draft as one batch, in which rows keep their identity", () => {
			const data = store({ rows: [{ rank: 3 }, { rank: 2 }, { rank: 1 }] });
			const last = data.props.rows[2];
			const ranks = record(() => data.props.rows.map((row) => row.rank).join(""));
			const middle = record(() => data.props.rows[1]);
			data.edit("rows", (draft) => {
				draft.sort((a, b) => a.rank < b.rank);
				draft.push({ rank: 4 });
			});
			expect(data.props.rows[0]).to.equal(last);
			assertSame([ranks, middle.size()], [["321", "1234"], 1]);
		});

		it("drops the draft if it throws, but not writes to nested tables", () => {
			const data = store({ rows: [{ rank: 1 }] });
			const attempt = () =>
				data.edit("rows", (draft) => {
					draft[0].rank = 2;
					draft.clear();
					error("broke");
				});
			assertThrows(attempt, "broke");
			assertSame(data.getRaw("rows"), [{ rank: 2 }]);
		});

		it("applies nothing if one entry is refused", () => {
			const data = store<Record<string, unknown>>({ a: 1, b: 1 });
			const attempt = () =>
				data.edit(undefined, (draft) => {
					draft.a = undefined;
					draft.b = 2;
					draft.own = data.props;
				});
			assertRefused(attempt, "cycle", `"own"`);
			assertRefused(() => data.edit(undefined, () => coroutine.yield()), "yield");
			assertSame(data.getRaw(), { a: 1, b: 1 });
		});
	});
};
