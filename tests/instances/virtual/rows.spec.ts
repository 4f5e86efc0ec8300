import {
	batch,
	boundary,
	context,
	create,
	linger,
	portal,
	root,
	spring,
	state,
	step,
	store,
	transaction,
	virtualList,
} from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../../support/assert";
import { host, SIGNAL_MODES } from "../../support/host";
import { collect } from "../../support/memory";
import { isDestroyed, named, namesIn } from "../screen";
import { closeWindows, numbers, openWindow } from "./window";

export = () => {
	afterEach(closeWindows);

	for (const mode of SIGNAL_MODES) {
		describe(`${mode.name} [host]`, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("builds the rows in view and two lines more, each in a transparent Frame", () => {
				const { frame, names, boxOf, scroll } = openWindow(numbers(1, 10000), { gap: 5 }, { overscans: true });
				assertSame([names(), frame.CanvasSize], ["1 2 3 4 5 6", UDim2.fromOffset(0, 249995)]);
				scroll(250);
				expect(names()).to.equal("9 10 11 12 13 14 15 16");
				const cell = boxOf(12).Parent as Frame;
				assertSame(
					[cell.ClassName, cell.BackgroundTransparency, cell.Position, cell.Size],
					["Frame", 1, UDim2.fromOffset(0, 275), new UDim2(1, 0, 0, 20)],
				);
			});

			it("builds one row for a scroll of one line, and destroys one", () => {
				const { names, boxOf, builds, scroll } = openWindow(numbers(1, 100));
				const [first, second] = [boxOf(1), boxOf(2)];
				scroll(20);
				assertSame([names(), builds(), isDestroyed(first), boxOf(2)], ["2 3 4 5 6", 6, true, second]);
			});

			it("shows a list of one, of none, and nil", () => {
				const list = state<number[] | undefined>([7]);
				const { frame, names } = openWindow(list);
				assertSame([names(), frame.CanvasSize.Y.Offset], ["7", 20]);
				for (const empty of [() => [], () => undefined]) {
					list(empty());
					assertSame([names(), frame.CanvasSize.Y.Offset], ["", 0]);
					list([8]);
					expect(names()).to.equal("8");
				}
			});

			it("shows new data of the same length", () => {
				const list = state(numbers(1, 50));
				const { names, scroll } = openWindow(list);
				scroll(100);
				list(numbers(101, 150));
				expect(names()).to.equal("106 107 108 109 110");
			});

			it("gives a keyed row its new item, and a forced write to every row", () => {
				const list = state([{ id: 1, name: "cat" }]);
				const { names, builds } = openWindow(list, { key: (pet) => pet.id }, { nameOf: (pet) => pet.name });
				list([{ id: 1, name: "dog" }]);
				expect(names()).to.equal("dog");
				list()[0].name = "eel";
				list(list(), true);
				assertSame([names(), builds()], ["eel", 1]);
			});

			it("follows a store's list without looking at the rows out of view", () => {
				const data = store({ list: numbers(1, 1000).map((id) => ({ id })) });
				let looks = 0;
				const key = (row: { id: number }) => [row.id, (looks += 1)][0];
				const { names, scroll } = openWindow(data.props.list, { key }, { nameOf: (row) => `${row.id}` });
				scroll(2000);
				data.remove("list", 102);
				data.insert("list", 1, { id: 0 });
				data.set(["list", 104], { id: -1 });
				expect(names()).to.equal("101 103 -1 105 106");
				assert(looks < 200, `${looks} keys were worked out`);
			});

			it("finds its rows in a store's new list, and makes no proxy of the others to do so", () => {
				const fresh = () => numbers(1, 2000).map((id) => ({ id }));
				const data = store({ list: fresh() });
				const { names, scroll } = openWindow(data.props.list, {}, { nameOf: (row) => `${row.id}` });
				scroll(2000);
				const before = collect();
				data.set("list", fresh());
				// Proxies for all would take about 1,500.
				const kilobytes = collect() - before;
				assert(kilobytes < 1000, `kept ${kilobytes} KB`);
				data.set("list", [{ id: 0 }, ...numbers(0, 1999).map((index) => data.props.list[index])]);
				expect(names()).to.equal("101 102 103 104 105");
			});

			it("gives duplicates a row each, and leaves a hole's cell empty", () => {
				expect(openWindow(["a", "a", "b", "a"]).names()).to.equal("a a b a");
				const sparse = new Map([
					[1, "a"],
					[4, "d"],
				]);
				const { names, placeOf } = openWindow<string>(untyped(sparse));
				assertSame([names(), placeOf("d").Y], ["a d", 60]);
			});

			it("keeps a row that has the keyboard's focus, until it loses it", () => {
				const list = state(numbers(1, 100));
				const { names, boxOf, scroll } = openWindow(list);
				const box = boxOf(2);
				box.CaptureFocus();
				scroll(1000);
				list([0, ...list()]);
				assertSame([names(), box.IsFocused(), box.LayoutOrder], ["2 51 52 53 54 55", true, 3]);
				box.ReleaseFocus();
				task.wait();
				expect(names()).to.equal("51 52 53 54 55");
			});

			it("keeps a row that has the gamepad's selection, unless it leaves the list", () => {
				const [list, gui] = [state(numbers(1, 100)), game.GetService("GuiService")];
				const { names, boxOf, scroll } = openWindow(list);
				gui.SelectedObject = boxOf(2);
				scroll(1000);
				expect(names()).to.equal("2 51 52 53 54 55");
				gui.SelectedObject = boxOf(51);
				task.wait();
				scroll(0);
				expect(names()).to.equal("1 2 3 4 5 51");
				list(numbers(1, 50));
				expect(names()).to.equal("1 2 3 4 5");
			});

			it("lets a removed row linger in its cell", () => {
				step(0);
				const list = state(numbers(1, 3));
				const { names } = openWindow(list, {}, { inRow: () => create("Frame", { Visible: linger(1) }) });
				list([1, 2]);
				expect(names()).to.equal("1 2 3");
				step(1);
				expect(names()).to.equal("1 2");
			});

			it("lets no row linger that has only scrolled away, and keeps one that does where it was seen", () => {
				step(0);
				const list = state(numbers(1, 100));
				const inRow = () => create("Frame", { Visible: linger(1) });
				const { names, placeOf, scroll } = openWindow(list, {}, { inRow });
				scroll(400);
				expect(names()).to.equal("21 22 23 24 25");
				list(list().filter((n) => n > 3 && n !== 22));
				assertSame([placeOf(21).Y, placeOf(22).Y], [0, 20]);
				step(1);
				expect(names()).to.equal("21 23 24 25 26");
			});

			it("is as it was after a transaction that is undone", () => {
				const data = store({ list: numbers(1, 100) });
				const { names, position, builds, scroll } = openWindow<number>(data.props.list);
				scroll(1000);
				const before = [names(), position(), builds()];
				const edit = () => [
					data.remove("list", 52),
					data.insert("list", 1, 0),
					data.set("list", [1]),
					error("no"),
				];
				pcall(() => transaction(edit));
				task.wait();
				assertSame([names(), position(), builds()], before);
			});

			it("ends a row's clone, spring, portal and boundary when it scrolls away", () => {
				const [overlay, template, gold] = [new Instance("Folder"), new Instance("TextLabel"), state(0)];
				const inRow = (item: () => number) => [
					create(template, { Rotation: spring(gold, 0.3) }),
					portal(overlay, named(`${item()}`)),
					boundary(
						() => create("TextLabel", { Text: () => (gold() === item() ? error("broke", 0) : "") }),
						() => named("fallback"),
					),
				];
				const { frame, names, scroll, dispose } = openWindow(numbers(1, 100), {}, { inRow: untyped(inRow) });
				host.capture(() => gold(2));
				expect(frame.FindFirstChild("fallback", true)!.Parent!.Name).to.equal("2");
				scroll(1000);
				assertSame([names(), namesIn(overlay)], ["51 52 53 54 55", "51 52 53 54 55"]);
				dispose();
				assertSame([namesIn(overlay), gold.callbacks.size()], ["", 0]);
			});

			it("stays put with a hole at the top of the view", () => {
				const without = (first: number) =>
					new Map(
						numbers(first, 100).mapFiltered((n) => (n === 51 ? undefined : ([n - first + 1, n] as const))),
					);
				const list = state(without(1));
				const { names, placeOf, scroll } = openWindow<number>(untyped(list));
				scroll(1000);
				list(without(2));
				assertSame([names(), placeOf(52).Y], ["52 53 54 55", 20]);
			});

			it("builds later rows inside its contexts and its boundary", () => {
				const theme = context("light");
				const Row = (item: () => number) => (item() === 77 ? error("broke", 0) : () => named(theme.consume()));
				const List = () =>
					create("ScrollingFrame", {
						Size: UDim2.fromOffset(100, 100),
						children: virtualList(numbers(1, 100), Row, { size: 20 }),
					});
				const [dispose, screen] = root(() =>
					create("ScreenGui", {
						children: theme.provide("dark", () => boundary(List, (problem) => named(`${problem}`))),
					}),
				);
				const frame = screen.GetChildren()[0] as ScrollingFrame;
				frame.CanvasPosition = new Vector2(0, 500);
				task.wait();
				assertSame(new Set(frame.GetChildren().map((cell) => cell.GetChildren()[0].Name)), new Set(["dark"]));
				frame.CanvasPosition = new Vector2(0, 1500);
				task.wait();
				expect(screen.GetChildren()[0].Name).to.equal("broke");
				dispose();
			});

			it("scrolls to a row that the same batch has added", () => {
				const list = state(numbers(1, 10));
				const { rows, names } = openWindow(list);
				batch(() => [rows.scrollTo(50), list(numbers(1, 50))]);
				expect(names()).to.equal("46 47 48 49 50");
			});
		});
	}

	it("refuses options that it cannot use", () => {
		const make = (options: unknown) => () => virtualList([1], () => undefined, untyped(options));
		assertRefused(make(undefined), "virtualList", "options", "size");
		assertRefused(make({}), "options.size", "number or Vector2");
		assertRefused(make({ size: UDim2.fromOffset(1, 1) }), "options.size");
		assertRefused(make({ size: 0.1 }), "options.size", "offsets");
		assertRefused(make({ size: 0 / 0 }), "options.size");
		assertRefused(make({ size: 1, gap: -1 }), "options.gap");
		assertRefused(make({ size: 1, overscan: 1.5 }), "options.overscan");
		assertRefused(make({ size: 1, direction: "y" }), "options.direction");
		assertRefused(make({ size: 1, key: "id" }), "options.key");
		assertRefused(make({ size: 1, padding: 4 }), "padding");
		assertRefused(() => virtualList([1], untyped(5), { size: 1 }), "build");
	});

	it("refuses a parent that does not scroll, and a bad scrollTo", () => {
		const [dispose, rows] = root(() => virtualList([1], () => undefined, { size: 1 }));
		assertRefused(() => create("Frame", { children: untyped(rows) }), "ScrollingFrame");
		assertRefused(() => rows.scrollTo(untyped("1")), "index");
		assertRefused(() => rows.scrollTo(1, untyped("top")), "align");
		assertRefused(() => (rows as unknown as { scrollTo: Callback }).scrollTo(1), "colon");
		dispose();
	});
};
