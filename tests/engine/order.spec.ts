import { action, batch, create, hydrate, state } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";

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
