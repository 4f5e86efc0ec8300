import { create, linger, state, step, store } from "@rbxts/rill";
import { assertSame } from "../../support/assert";
import { host, SIGNAL_MODES } from "../../support/host";
import { closeWindows, numbers, openWindow } from "./window";

const CELL = new Vector2(50, 50);

export = () => {
	afterEach(closeWindows);

	for (const mode of SIGNAL_MODES) {
		describe(`${mode.name} [host]`, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("is not blank after a filter, and its canvas shrinks at once", () => {
				const list = state(numbers(1, 1000));
				const { frame, names, position, scroll } = openWindow(list);
				scroll(15000);
				list(numbers(1, 8));
				assertSame([names(), position(), frame.CanvasSize.Y.Offset], ["4 5 6 7 8", 60, 160]);
				list([2, 3]);
				assertSame([names(), position(), frame.CanvasSize.Y.Offset], ["2 3", 0, 40]);
			});

			it("stays put when rows come or go above it, with no frame of other rows", () => {
				const [plain, data] = [state(numbers(1, 100)), store({ list: numbers(1, 100) })];
				const cases = [
					{ list: plain, add: () => plain([0, ...plain()]), drop: () => plain(plain().filter((n) => n > 9)) },
					{
						list: data.props.list,
						add: () => data.insert("list", 1, 0),
						drop: () => numbers(0, 9).forEach(() => data.remove("list", 1)),
					},
				];
				for (const { list, add, drop } of cases) {
					const { names, placeOf, builds, scroll } = openWindow<number>(list);
					scroll(1005);
					const before = [names(), placeOf(52).Y, builds()];
					for (const change of [add, () => task.wait(), drop, () => task.wait()]) {
						change();
						assertSame([names(), placeOf(52).Y, builds()], before);
					}
				}
			});

			it("shows new rows when it is at the very start", () => {
				const list = state(numbers(1, 100));
				const { names, position } = openWindow(list);
				list([0, ...list()]);
				assertSame([names(), position()], ["0 1 2 3 4", 0]);
			});

			it("closes up when its first row goes, and follows neither a sort nor a row that moves away", () => {
				const list = state(numbers(1, 100));
				const { names, position, scroll } = openWindow(list);
				scroll(200);
				list(list().filter((n) => n !== 11));
				assertSame([names(), position()], ["12 13 14 15 16", 200]);
				list([12, ...list().filter((n) => n !== 12)]);
				assertSame([names(), position()], ["10 13 14 15 16", 200]);
				list([...list()].sort((a, b) => a > b));
				expect(position()).to.equal(200);
				// Two of the rows in view stay neighbours.
				const rank = (n: number) => (n === 90 || n === 89 ? 1000 - n : n);
				list([...list()].sort((a, b) => rank(a) < rank(b)));
				expect(position()).to.equal(200);
			});

			it("follows no sort that leaves the rows in view together, and does follow a capped feed", () => {
				const list = state(numbers(1, 200));
				const { names, position, scroll, resize } = openWindow(list);
				scroll(400);
				const rank = (n: number) => n - (n - 1).idiv(10) * 20;
				list([...list()].sort((a, b) => rank(a) < rank(b)));
				expect(position()).to.equal(400);
				resize(200, 20);
				list(numbers(1, 200));
				list(numbers(1, 200).map((n) => 201 - n));
				assertSame([names(), position()], ["180", 400]);
				list(numbers(4, 203).map((n) => 201 - n));
				assertSame([names(), position()], ["180", 340]);
				list(numbers(1, 200).map((n) => 201 - n));
				assertSame([names(), position()], ["180", 400]);
			});

			it("stays put with equal neighbours in view, and after a jump in the same frame", () => {
				const list = state(numbers(1, 100).map((n) => (n === 23 ? 22 : n)));
				const { frame, names, scroll } = openWindow(list);
				scroll(420);
				list(list().filter((n) => n !== 1));
				expect(names()).to.equal("22 22 24 25 26");
				frame.CanvasPosition = new Vector2(0, 1000);
				list([1, ...list()]);
				task.wait();
				expect(names()).to.equal("52 53 54 55 56");
			});

			it("follows a UIPadding that changes or goes, and scrolls past it to either end", () => {
				const { frame, rows, names, position } = openWindow(numbers(1, 40), { size: CELL });
				const padding = create("UIPadding", { PaddingTop: new UDim(0, 8), PaddingBottom: new UDim(0, 10) });
				padding.Parent = frame;
				task.wait();
				rows.scrollTo(math.huge);
				expect(position()).to.equal(418);
				rows.scrollTo(1, "start");
				expect(position()).to.equal(0);
				padding.PaddingLeft = new UDim(0, 100);
				task.wait();
				expect(names()).to.equal("1 2 3 4");
				padding.Destroy();
				task.wait();
				expect(names()).to.equal("1 2 3 4 5 6 7 8");
			});

			it("brings every row wholly into view, whatever the padding", () => {
				const { frame, rows, position, scroll } = openWindow(numbers(1, 12));
				const padding = create("UIPadding", { Parent: frame });
				for (const room of [8, 50, 90]) {
					[padding.PaddingTop, padding.PaddingBottom] = [new UDim(0, room), new UDim(0, room)];
					for (const from of [0, 1000]) {
						for (const align of ["nearest", "start", "center", "end"] as const) {
							for (const index of $range(1, 12)) {
								scroll(from);
								rows.scrollTo(index, align);
								const top = room + (index - 1) * 20 - position();
								assert(
									top >= 0 && top <= 80,
									`${align} left row ${index} at ${top}, padded by ${room}`,
								);
							}
						}
					}
					rows.scrollTo(1);
					expect(position()).to.equal(math.max(room - 80, 0));
				}
			});

			it("stays put when the first cells in view have no rows", () => {
				const list = state(numbers(1, 100));
				const { frame, names, scroll } = openWindow(list);
				for (const lines of [-30, -2, 2, 30]) {
					for (const edit of [() => [0, ...list()], () => list().filter((n) => n !== 1)]) {
						list(numbers(1, 100));
						scroll(1000);
						frame.CanvasPosition = new Vector2(0, 1000 + lines * 20);
						list(edit());
						task.wait();
						expect(names()).to.equal(numbers(51 + lines, 55 + lines).join(" "));
					}
				}
			});

			it("is right in a frame with an automatic canvas, which its cells can stretch", () => {
				step(0);
				const list = state(numbers(1, 400));
				const props = { AutomaticCanvasSize: Enum.AutomaticSize.Y };
				const inRow = () => create("Frame", { Visible: linger(1) });
				const { frame, placeOf, scroll } = openWindow(list, { size: CELL }, { props, inRow });
				scroll(4000);
				list(numbers(1, 12));
				task.wait();
				assertSame([frame.CanvasSize.Y.Offset, placeOf(8).X], [150, 150]);
			});

			it("keeps a scrollTo for rows that are loading, and for a panel that is sliding open", () => {
				const list = state<number[] | undefined>(undefined);
				const loading = openWindow(list);
				loading.rows.scrollTo(30, "start");
				list(numbers(1, 100));
				expect(loading.position()).to.equal(580);

				const { rows, names, resize, scroll } = openWindow(list, {}, { props: { Size: new UDim2() } });
				rows.scrollTo(50, "end");
				for (const height of [1, 40, 100]) resize(200, height);
				expect(names()).to.equal("46 47 48 49 50");
				scroll(200);
				resize(200, 40);
				expect(names()).to.equal("11 12");
			});

			it("keeps its first row in view when a filter is lifted", () => {
				const list = state(numbers(1, 50).map((n) => n * 10));
				const { names, scroll } = openWindow(list);
				scroll(200);
				list(numbers(1, 500));
				expect(names()).to.equal("110 111 112 113 114");
			});

			it("shows the ends under overscroll, and does not fight the finger", () => {
				const list = state(numbers(1, 100));
				const { frame, names, position } = openWindow(list);
				const pull = (pixels: number) => [
					host.set(frame, "CanvasPosition", new Vector2(0, pixels)),
					task.wait(),
				];
				pull(-300);
				list([...numbers(1, 99), 0]);
				assertSame([names(), position()], ["1 2 3 4 5", -300]);
				pull(2500);
				assertSame([names(), position()], ["96 97 98 99 0", 2500]);
			});

			it("builds nothing in a window of no size, and goes where it was told to once it has one", () => {
				const { rows, names, resize } = openWindow(numbers(1, 100), {}, { props: { Size: new UDim2() } });
				rows.scrollTo(50, "start");
				expect(names()).to.equal("");
				resize(200, 40);
				expect(names()).to.equal("50 51");
			});

			it("keeps its rows and its place while it is hidden, however that is done", () => {
				const { frame, screen, scale, names, position, builds, scroll, resize } = openWindow(numbers(1, 100));
				scroll(1000);
				const before = [names(), position(), builds()];
				const ways: Array<(isShown: boolean) => unknown> = [
					(isShown) => (frame.Visible = isShown),
					(isShown) => (screen.Enabled = isShown),
					(isShown) => (frame.Parent = isShown ? screen : undefined),
					(isShown) => resize(200, isShown ? 100 : 0),
					(isShown) => (scale.Scale = isShown ? 1 : 0),
					(isShown) => (scale.Scale = isShown ? 1 : -0.05),
				];
				for (const setShown of ways) {
					for (const isShown of [false, true]) {
						setShown(isShown);
						task.wait();
					}
					assertSame([names(), position(), builds()], before);
				}
			});

			it("is right after edits and a scroll that were made while it was hidden", () => {
				const list = state(numbers(1, 100));
				const { frame, screen, names, position, scroll } = openWindow(list);
				const hidden = (change: () => void) => {
					frame.Parent = undefined;
					task.wait();
					change();
					frame.Parent = screen;
					task.wait();
				};
				scroll(1000);
				hidden(() => list(numbers(-9, 100)));
				assertSame([names(), position()], ["51 52 53 54 55", 1200]);
				hidden(() => scroll(0));
				assertSame([names(), position()], ["-9 -8 -7 -6 -5", 0]);
			});

			it("shows the same rows under any UIScale", () => {
				const { scale, names, placeOf, scroll } = openWindow(numbers(1, 100));
				scroll(1000);
				for (const factor of [2, 0.25, 1.5]) {
					scale.Scale = factor;
					task.wait();
					assertSame([names(), placeOf(52).Y], ["51 52 53 54 55", 20 * factor]);
				}
				scroll(300);
				expect(names()).to.equal("11 12 13 14 15");
			});

			it("refits a grid that does not overflow when only the scale changes", () => {
				const props = { Size: UDim2.fromScale(0.25, 1) };
				const { scale, placeOf } = openWindow(numbers(1, 6), { size: CELL }, { props });
				expect(placeOf(6)).to.equal(new Vector2(250, 0));
				scale.Scale = 2;
				task.wait();
				expect(placeOf(6)).to.equal(new Vector2(200, 100));
			});

			it("reflows a grid whose width changes, and keeps its first row in view", () => {
				const { frame, names, placeOf, boxOf, scroll, resize } = openWindow(numbers(1, 100), { size: CELL });
				scroll(500);
				const box = boxOf(41);
				assertSame([names(), placeOf(46)], ["41 42 43 44 45 46 47 48", new Vector2(50, 50)]);
				resize(149, 100);
				assertSame([names(), frame.CanvasSize.Y.Offset], ["41 42 43 44", 2500]);
				resize(150, 100);
				expect(names()).to.equal("40 41 42 43 44 45");
				resize(10, 100);
				assertSame([names(), boxOf(41)], ["41 42", box]);
			});

			it("leaves room for the scroll bar, and for a UIPadding", () => {
				const props = { ScrollBarThickness: 10 };
				const { frame, names } = openWindow(numbers(1, 30), { size: CELL }, { props });
				expect(names()).to.equal("1 2 3 4 5 6");
				const padding = new Instance("UIPadding");
				[padding.PaddingLeft, padding.PaddingBottom] = [new UDim(0, 50), new UDim(0, 8)];
				padding.Parent = frame;
				task.wait();
				assertSame([names(), frame.CanvasSize.Y.Offset], ["1 2 3 4", 758]);
			});

			it("follows a size that changes, and waits while that gives no room", () => {
				const size = state(0);
				const { names, scroll } = openWindow(numbers(1, 100), { size });
				expect(names()).to.equal("");
				size(20);
				scroll(1000);
				size(50);
				expect(names()).to.equal("51 52");
			});

			it("scrolls sideways", () => {
				const options = { size: new Vector2(100, 40), gap: 10, direction: "X" } as const;
				const { frame, names, placeOf, scroll } = openWindow(numbers(1, 20), options);
				scroll(110);
				assertSame(
					[names(), placeOf(6), frame.CanvasSize],
					["3 4 5 6", new Vector2(110, 50), UDim2.fromOffset(1090, 0)],
				);
			});

			it("starts at a CanvasPosition among the frame's props", () => {
				const props = { CanvasPosition: new Vector2(0, 5000) };
				expect(openWindow(numbers(1, 1000), {}, { props }).names()).to.equal("251 252 253 254 255");
			});

			it("takes its canvas back from whoever sets it", () => {
				const { frame, names, scroll } = openWindow(numbers(1, 100));
				scroll(100);
				frame.CanvasSize = UDim2.fromOffset(0, 9000);
				task.wait();
				assertSame([names(), frame.CanvasSize.Y.Offset], ["6 7 8 9 10", 2000]);
			});

			it("scrolls to a row by each alignment, and no further than the ends", () => {
				const { rows, position, names } = openWindow(numbers(1, 100));
				const after = (index: number, align?: "start" | "center" | "end") => {
					rows.scrollTo(index, align);
					return position();
				};
				assertSame([after(50), after(48), after(10)], [900, 900, 180]);
				assertSame([after(50, "start"), after(50, "center"), after(50, "end")], [980, 940, 900]);
				assertSame([after(-5), after(1e9, "start"), names()], [0, 1900, "96 97 98 99 100"]);
			});
		});
	}
};
