/** Ordinary code that must neither leak nor lose data. */

import { batch, context, effect, mirror, root, snapshot, state, store } from "@rbxts/rill";
import { assertRefused, assertSame } from "../support/assert";
import { aside, weakSet } from "../support/memory";
import { record } from "../support/record";

export = () => {
	for (const isWatched of [false, true]) {
		it(`holds no list or row that it has discarded${isWatched ? ", while it is deeply watched" : ""}`, () => {
			const data = store({ list: [{ at: math.huge }] });
			const weak = weakSet();
			aside(() => {
				if (isWatched) effect(() => [snapshot(data), snapshot(data.props.list)]);
				for (const at of $range(1, 500)) {
					data.push("list", { at });
					weak.add(data.getRaw("list"));
					weak.add(data.getRaw(`list.${data.props.list.size()}`));
					data.props.list = data.props.list.filter((row) => row.at > at - 10);
				}
			});
			expect(weak.survivors()).to.equal(10);
		});
	}

	it("keeps digits as strings in a table that has had them so", () => {
		const data = store({ slots: { ["1"]: "sword", ["2"]: "bow" } as Record<string, string | undefined> });
		data.set("slots.1", undefined);
		data.set("slots.1", "wand");
		data.set("slots.9", "axe");
		assertSame(data.getRaw("slots"), { ["1"]: "wand", ["2"]: "bow", ["9"]: "axe" });
		for (const slot of [1, 2, 9]) data.set(`slots.${slot}`, undefined);
		data.set("slots.1", "staff");
		assertSame(data.getRaw("slots"), { ["1"]: "staff" });
	});

	it("binds digits as get reads them, before and after the data loads", () => {
		const data = store({ slots: new Map<string | number, string>() });
		const [byNumber, byDigits] = [data.bind(["slots", 1]), data.bind("slots.1")];
		data.update("slots", () => new Map([["1", "sword"]]));
		assertSame([byNumber(), byDigits()], [undefined, "sword"]);
		expect(data.bind("slots.1")).to.equal(byDigits);
	});

	it("says that a table was frozen, and changes nothing", () => {
		const data = store({ gold: 1, list: [1, 2] });
		table.freeze(data.getRaw("list"));
		const writes = [
			() => (data.props.list[0] = 5),
			() => data.push("list", 3),
			() => data.insert("list", 1, 3),
			() => data.remove("list", 1),
			() => data.edit("list", (draft) => draft.clear()),
			() => data.update("", () => ({ gold: 2, list: [] })),
		];
		for (const attempt of writes) assertRefused(attempt, `"list" is frozen`, "snapshot");
		assertSame(data.getRaw(), { gold: 1, list: [1, 2] });
	});

	it("keeps what is pushed during an edit, and refuses a draft that would undo another write", () => {
		const data = store({ list: ["a", "b"], gold: 1 });
		data.edit("list", (draft) => [draft.push("c"), data.push("list", "d")]);
		data.edit("list", (draft) => [data.push("list", "e"), draft.shift()]);
		assertSame(data.getRaw("list"), ["b", "c", "d", "e"]);
		assertRefused(() => data.edit("list", (draft) => [data.remove("list", 1), draft.push("f")]), "store.edit");
		assertRefused(() => data.edit("list", (draft) => [data.set("list", ["x"]), draft.push("f")]), "store.edit");
		assertRefused(() => data.edit("", (draft) => [data.set("gold", 5), (draft.gold += 1)]), "store.edit");
		assertSame(data.getRaw(), { list: ["x"], gold: 5 });
	});

	it("never calls forEach or map past the current end", () => {
		const data = store({ list: [1, 2, 3, 4] });
		assertSame(
			data.map("list", (view, index) => [view.get(), data.remove("list", index)][0]),
			[1, 3],
		);
	});

	it("removes the first element that a function holds for", () => {
		const data = store({ bag: [{ n: 1 }, { n: 2 }, { n: 2 }] });
		const second = data.props.bag[1];
		assertSame([data.remove("bag", (row) => row.n === 2), data.remove("bag", (row) => row.n === 9)], [second]);
		assertSame(data.getRaw("bag"), [{ n: 1 }, { n: 2 }]);
	});

	it("removes an element that comes after a hole, and moves those after it", () => {
		for (const size of [3, 4, 8]) {
			for (const by of ["proxy", "function", "index"]) {
				const data = store({ l: table.create(size, 0).map((_, index) => ({ n: index + 1 })) });
				const row = data.props.l[2];
				data.props.l[1] = undefined!;
				if (by === "function") data.remove("l", (each) => each.n === 3);
				else data.remove("l", by === "proxy" ? row : 3);
				const expected = new Map([[1, { n: 1 }]]);
				for (const n of $range(4, size)) expected.set(n - 1, { n });
				assertSame(data.getRaw("l"), expected);
			}
		}
	});

	it("lets computedInline see the contexts of where it was made", () => {
		const theme = context("none");
		const [dispose, seen] = root(() =>
			theme.provide("dark", () => store({}).computedInline(() => theme.consume())),
		);
		expect(seen()).to.equal("dark");
		dispose();
	});

	it("wakes the readers of a buffer that is assigned again", () => {
		const bytes = buffer.create(1);
		const data = store<{ bytes?: buffer }>({ bytes });
		const olds = new Array<defined>();
		const seen = [data.props, data].map((source) =>
			record(() => buffer.readu8((source === data ? snapshot(data) : data.props).bytes!, 0)),
		);
		effect((old) => [data.props.bytes, olds.push(typeOf(old))]);
		buffer.writeu8(bytes, 0, 7);
		data.props.bytes = bytes;
		batch(() => [(data.props.bytes = undefined), (data.props.bytes = buffer.create(1))]);
		assertSame(
			[...seen, olds],
			[
				[0, 7, 0],
				[0, 7, 0],
				["nil", "buffer", "buffer"],
			],
		);
	});

	it("passes a buffer that is assigned again on through bind, and no other equal result", () => {
		const bytes = buffer.create(1);
		const data = store({ file: { bytes, size: 1 } });
		const [bound, size] = [data.bind("file.bytes"), data.bind("file.size")];
		const [seen, sizes] = [record(() => buffer.readu8(bound(), 0)), record(size)];
		for (const byte of [7, 8]) {
			buffer.writeu8(bytes, 0, byte);
			data.set("file.bytes", bytes);
		}
		data.set("file", { bytes, size: 1 });
		assertSame([seen, sizes], [[0, 7, 8], [1]]);
	});

	it("names the cause for a plain row, and for a path into an object", () => {
		const [row, object] = [{ n: 1 }, setmetatable({ list: [1] }, {})];
		const data = store({ bag: [row], object });
		assertRefused(() => data.remove("bag", row), "plain table is copied");
		assertRefused(() => data.set("object.list", []), `"object" has a metatable`);
		assertRefused(() => data.pairs("object"), `"object" has a metatable`);
	});

	it("loops over a mirror's disconnects without stopping it", () => {
		const count = state(1);
		const [copy, disconnects] = mirror({ count });
		const keys = new Array<string>();
		for (const [key] of disconnects as unknown as Map<string, unknown>) keys.push(key);
		count(2);
		assertSame([keys, copy.count], [["count"], 2]);
	});
};
