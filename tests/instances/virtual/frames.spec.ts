/** A long list as it comes into frames and leaves them. */

import { create, linger, match, root, show, state, step, virtualList } from "@rbxts/rill";
import { assertMentions, assertSame } from "../../support/assert";
import { host, SIGNAL_MODES } from "../../support/host";
import { isDestroyed, named } from "../screen";
import { closeWindows, numbers, openWindow } from "./window";

export = () => {
	afterEach(closeWindows);

	for (const mode of SIGNAL_MODES) {
		describe(`${mode.name} [host]`, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("goes back to the frame before when a newer one closes", () => {
				const isBig = state(false);
				const { rows, screen, names } = openWindow(numbers(1, 100));
				const Size = UDim2.fromOffset(100, 400);
				const Big = () => create("ScrollingFrame", { Size, Parent: screen, children: rows });
				const [dispose, big] = root(() => show(isBig, Big));
				isBig(true);
				task.wait();
				assertSame([names(), big()[0].GetChildren().size()], ["", 20]);
				isBig(false);
				task.wait();
				expect(names()).to.equal("1 2 3 4 5");
				dispose();
			});

			it("builds its rows anew when someone destroys the frame that had them", () => {
				const { rows, screen, names } = openWindow(numbers(1, 100));
				const Size = UDim2.fromOffset(100, 400);
				const open = () => root(() => create("ScrollingFrame", { Size, Parent: screen, children: rows }))[1];
				const first = open();
				task.wait();
				const { errors } = host.capture(() => {
					first.Destroy();
					const second = open();
					task.wait();
					expect(second.GetChildren().size()).to.equal(20);
					second.Destroy();
					task.wait();
				});
				assertSame([errors, names()], [[], "1 2 3 4 5"]);
			});

			it("moves to a new frame when a modal opens again, and has no rows meanwhile", () => {
				const [isOpen, screen] = [state(true), new Instance("ScreenGui")];
				const made = new Array<Instance>();
				const [dispose] = root(() => {
					const Row = () => made[made.push(named("row")) - 1];
					const children = virtualList(numbers(1, 100), Row, { size: 50, overscan: 0 });
					const Size = UDim2.fromOffset(100, 100);
					show(isOpen, () => create("ScrollingFrame", { Size, Parent: screen, children }));
				});
				task.wait();
				isOpen(false);
				assertSame(made.map(isDestroyed), [true, true]);
				isOpen(true);
				task.wait();
				expect(screen.GetChildren()[0].GetChildren().size()).to.equal(2);
				dispose();
			});

			it("gives the canvas back when it leaves a frame that stays", () => {
				const isShown = state(true);
				const [dispose, frame] = root(() =>
					create("ScrollingFrame", {
						Size: UDim2.fromOffset(100, 100),
						CanvasSize: new UDim2(),
						Parent: create("ScreenGui", {}),
						children: show(isShown, () => virtualList(numbers(1, 100), () => undefined, { size: 20 })),
					}),
				);
				task.wait();
				expect(frame.CanvasSize.Y.Offset).to.equal(2000);
				isShown(false);
				task.wait();
				assertSame([frame.CanvasSize, frame.GetChildren()], [new UDim2(), []]);
				dispose();
			});

			it("leaves the canvas to the newest list in a frame, and gives it back after the last", () => {
				for (const seconds of [0, 1]) {
					step(0);
					const tab = state("long");
					const listOf = (length: number) => () => {
						linger(seconds);
						return virtualList(numbers(1, length), () => undefined, { size: 20 });
					};
					const [dispose, frame] = root(() =>
						create("ScrollingFrame", {
							Size: UDim2.fromOffset(100, 100),
							CanvasSize: new UDim2(),
							Parent: create("ScreenGui", {}),
							children: match(tab, { long: listOf(100), short: listOf(10) }),
						}),
					);
					const heightAfter = (change: () => void) => [change(), task.wait(), frame.CanvasSize.Y.Offset][2];
					const changes = [
						() => tab("short"),
						() => tab("long"),
						() => step(1),
						() => tab("none"),
						() => step(1),
					];
					task.wait();
					const heights = changes.map((change) => heightAfter(change) as number);
					assertSame(heights, seconds === 0 ? [200, 2000, 2000, 0, 0] : [200, 200, 2000, 2000, 0]);
					dispose();
				}
			});

			it("opens again where a state has kept its CanvasPosition", () => {
				const position = state(Vector2.zero);
				const open = () =>
					openWindow(
						numbers(1, 1000),
						{},
						{ props: { CanvasPosition: position, CanvasPositionChanged: position } },
					);
				const first = open();
				first.scroll(5000);
				first.dispose();
				task.wait();
				const second = open();
				expect(second.names()).to.equal("251 252 253 254 255");
				position(new Vector2(0, 20));
				task.wait();
				expect(second.names()).to.equal("2 3 4 5 6");
			});

			it("leaves no connection when its owner ends, or its frame is destroyed", () => {
				const before = host.connections();
				openWindow(numbers(1, 100), { size: new Vector2(50, 50) }).dispose();
				expect(host.connections()).to.equal(before);

				const list = state(numbers(1, 100));
				const { frame, screen, builds } = openWindow(list);
				frame.Destroy();
				task.wait();
				list(numbers(200, 300));
				screen.Destroy();
				task.wait();
				task.wait();
				assertSame([builds(), host.connections()], [5, before]);
			});
		});
	}

	it("warns of a layout in its frame [host]", () => {
		const { warnings } = host.capture(() => {
			new Instance("UIListLayout", openWindow([1]).frame);
			task.wait();
		});
		assertMentions(warnings[0], "has a layout");
	});
};
