import { action, batch, create, each, hydrate, root, state } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("writes a property after the one that clamps or overwrites it", () => {
				const [spot, scrolled] = [new Vector3(1, 2, 3), new Vector2(0, 300)];
				const frame = create("ScrollingFrame", {
					CanvasPosition: scrolled,
					CanvasSize: UDim2.fromOffset(0, 900),
				});
				assertSame(
					[
						create("Humanoid", { MaxHealth: 500, Health: 500 }).Health,
						create("Humanoid", { Health: state(500), MaxHealth: state(500) }).Health,
						create("IntConstrainedValue", { Value: 50, MaxValue: 99 }).Value,
						create("Part", { Position: spot, CFrame: new CFrame(9, 9, 9) }).Position,
						hydrate(new Instance("Attachment"), { Position: spot, CFrame: new CFrame(9, 9, 9) }).Position,
						frame.CanvasPosition,
					],
					[500, 500, 50, spot, spot, scrolled],
				);
			});

			it("keeps that order when both are bound, whichever changes first", () => {
				const [health, most] = [state(100), state(100)];
				const humanoid = create("Humanoid", { Health: health, MaxHealth: most });
				batch(() => [health(500), most(500)]);
				expect(humanoid.Health).to.equal(500);
				health(900);
				most(900);
				expect(humanoid.Health).to.equal(900);

				const [pivot, spot] = [state(CFrame.identity), state(Vector3.one)];
				const part = create("Part", { CFrame: pivot, Position: spot });
				pivot(new CFrame(5, 5, 5));
				expect(part.Position).to.equal(Vector3.one);
			});

			it("does not undo the engine's own change when only the limit moves", () => {
				const most = state(100);
				const humanoid = create("Humanoid", { Health: state(100), MaxHealth: most });
				humanoid.Health = 40;
				most(200);
				expect(humanoid.Health).to.equal(40);
			});

			it("ends with two limits as given, though each clamps the other [host]", () => {
				const { player } = host.join("Zoomer");
				const [zoom, least, most] = [state(500), state(1), state(2)];
				const [dispose] = root(() =>
					hydrate(player, { CameraMinZoomDistance: zoom, CameraMaxZoomDistance: zoom }),
				);
				for (const distance of [500, 10, 30, 5]) {
					zoom(distance);
					assertSame([player.CameraMinZoomDistance, player.CameraMaxZoomDistance], [distance, distance]);
				}
				dispose();
				hydrate(player, { CameraMinZoomDistance: 1, CameraMaxZoomDistance: 2 });
				assertSame([player.CameraMinZoomDistance, player.CameraMaxZoomDistance], [1, 2]);
				host.leave(player);

				const limits = create("UITextSizeConstraint", { MinTextSize: least, MaxTextSize: most });
				for (const [low, high] of [
					[20, 30],
					[5, 8],
				]) {
					least(low);
					most(high);
					assertSame([limits.MinTextSize, limits.MaxTextSize], [low, high]);
				}
			});

			it("keeps TextWrapped and ScreenInsets as given beside what overwrites them", () => {
				const isScaled = state(false);
				const fixed = create("TextLabel", { TextScaled: true, TextWrapped: false });
				const bound = create("TextLabel", { TextScaled: isScaled, TextWrapped: state(false) });
				const gui = create("ScreenGui", { IgnoreGuiInset: true, ScreenInsets: "None" });
				isScaled(true);
				assertSame(
					[fixed.TextWrapped, bound.TextWrapped, gui.ScreenInsets],
					[false, false, Enum.ScreenInsets.None],
				);
			});

			it("scrolls a canvas that its children size, until the player scrolls it", () => {
				const [lines, position] = [state([1, 2, 3, 4]), state(new Vector2(0, 200))];
				const line = (index: () => number) =>
					create("Frame", { Position: UDim2.fromOffset(0, index() * 100), Size: UDim2.fromOffset(100, 100) });
				const [fixed, bound] = [position(), position].map((CanvasPosition) =>
					create("ScrollingFrame", {
						Size: UDim2.fromOffset(100, 100),
						CanvasSize: new UDim2(),
						AutomaticCanvasSize: "Y",
						CanvasPosition,
						children: each(lines, line),
					}),
				);
				assertSame([fixed.CanvasPosition.Y, bound.CanvasPosition.Y], [200, 200]);
				batch(() => [position(new Vector2(0, 700)), lines([1, 9])]);
				task.wait();
				expect(bound.CanvasPosition.Y).to.equal(700);
				position(new Vector2(0, 5000));
				bound.CanvasPosition = new Vector2(0, 50);
				lines([1, 9, 99]);
				task.wait();
				expect(bound.CanvasPosition.Y).to.equal(50);
			});

			it("sets properties, then handlers, then children, then Parent", () => {
				const log = new Array<string>();
				const home = new Instance("Folder");
				create("Frame", {
					Parent: home,
					children: [new Instance("Folder"), action((own) => log.push(`${own.Name} in ${own.Parent}`))],
					ChildAdded: () => log.push("child"),
					AttributeChanged: () => log.push("attribute"),
					Attributes: { a: 1, b: 2 },
					Name: "named",
				});
				task.wait();
				assertSame(log.sort(), ["child", "named in nil"]);
			});
		});
	}
};
