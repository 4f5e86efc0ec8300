import { create, entries, hydrate, show, state } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";
import { named, namesIn } from "./screen";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("refuses a key that the class lacks among passed-on props, and never calls its value", () => {
				let calls = 0;
				const OnClick = () => (calls += 1);
				for (const props of [{ OnClick, Text: "Buy" }, { OnClick }, { OnClick, children: named("a") }]) {
					assertRefused(
						() => create("TextButton", { Activated: OnClick, 1: untyped(props) }),
						"TextButton.OnClick",
					);
				}
				for (const props of [
					{ Txet: "Buy" },
					{ Txet: Color3.fromRGB(1, 2, 3) },
					{ Text: "Buy", Txet: false },
				]) {
					assertRefused(
						() => create("TextButton", { 1: untyped([props]) }),
						"TextButton.Txet",
						"no such member",
					);
				}
				expect(calls).to.equal(0);
			});

			it("takes named children, beside props or by themselves, and a callback among props", () => {
				const beside = {
					Name: "host",
					One: named("a"),
					Many: [named("b")],
					Some: show(true, () => named("c")),
				};
				const frame = create("Frame", {
					1: untyped(beside),
					2: untyped({ Header: () => named("d"), Footer: false }),
				});
				assertSame([frame.Name, namesIn(frame)], ["host", "a b c d"]);
				create("BindableFunction", { 1: untyped({ OnInvoke: () => error("called") }) });
			});

			it("refuses props from a Source, and moves nothing", () => {
				const [other, children] = [new Instance("Folder"), state<unknown>(named("a"))];
				const frame = create("Frame", { children: untyped(children) });
				assertRefused(() => children({ Parent: other }), "Frame.Parent", "Source of children");
				assertRefused(() => children([{ MouseEnter: () => error("called") }]), "Frame.MouseEnter");
				assertRefused(() => children({ Visible: false }), "Frame.Visible");
				assertSame([other.Parent, namesIn(frame)], [undefined, "a"]);
			});

			it("takes any key for a row of entries", () => {
				const rows = entries({ Parent: 1, Size: 2 }, (_, key) =>
					key === "Size" ? () => named(key) : named(key),
				);
				expect(namesIn(create("Frame", { children: () => rows() }))).to.equal("Parent Size");
			});

			it("leaves no trace of an outer prop that a nested one replaces", () => {
				const label = create("TextLabel", {
					TextScaled: true,
					Text: "OK",
					0: { TextScaled: false, Text: "Buy" },
				});
				const humanoid = create("Humanoid", { MaxHealth: 50, 0: { MaxHealth: 200 } });
				assertSame([label.TextWrapped, label.Text, humanoid.Health], [false, "Buy", 100]);
			});

			it("names the Instance and the binding's line when a later value is refused", () => {
				const hud = create("Folder", { Name: "Hud" });
				const bind = [
					(size: never) => create("Frame", { Name: "Bar", Parent: hud, Size: size }),
					(size: Callback) => hydrate(named("Bar"), { Parent: hud, Size: () => size() }),
					(size: never) =>
						create("ScrollingFrame", {
							Name: "Bar",
							Parent: hud,
							CanvasPosition: Vector2.zero,
							Size: size,
						}),
				];
				const starts = [...bind, () => {}].map((make) => debug.info(make, "l")[0]);
				bind.forEach((make, index) => {
					const size = state(new UDim2());
					make(untyped(size));
					const problem = tostring(assertThrows(() => size(untyped(5)), "Frame.Size", "Hud.Bar"));
					const line = tonumber(problem.match("bound at [^:]*nested.spec:(%d+)")[0])!;
					assert(line > starts[index] && line < starts[index + 1], problem);
				});
			});
		});
	}
};
