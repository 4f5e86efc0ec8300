import { action, changed, cleanup, context, create, hydrate, root, state } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { aside, collect } from "../support/memory";
import { briefly } from "../support/record";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("sets values, and follows sources and functions", () => {
				const [name, count] = [state("a"), state(1)];
				const label = create("TextLabel", { Name: name, Text: () => `${count()}`, Visible: false });
				name("b");
				count(2);
				assertSame([label.Name, label.Text, label.Visible], ["b", "2", false]);
				expect(create("Frame")({ Name: "curried" }).Name).to.equal("curried");
			});

			it("follows attributes and tags", () => {
				const [level, isBoss] = [state<number | undefined>(1), state(false)];
				const part = create("Part", {
					Attributes: { level, kind: "orc" },
					Tags: { Boss: isBoss, Enemy: true },
				});
				assertSame([part.GetAttribute("level"), part.HasTag("Boss"), part.HasTag("Enemy")], [1, false, true]);
				level(undefined);
				isBoss(true);
				assertSame(
					[part.GetAttribute("level"), part.GetAttribute("kind"), part.HasTag("Boss")],
					[undefined, "orc", true],
				);
			});

			it("sets Parent last", () => {
				const parent = new Instance("Folder");
				let earlier: unknown = "not run";
				const frame = create("Frame", { Parent: parent, children: action((own) => (earlier = own.Parent)) });
				assertSame([earlier, frame.Parent], [undefined, parent]);
			});

			it("runs a handler under its owner, where it may yield, until that ends", () => {
				const theme = context("none");
				const log = new Array<string>();
				const event = new Instance("BindableEvent");
				const handler = (text: string) => task.wait() && log.push(`${text} ${theme.consume()}`);
				const [dispose] = root(() => theme.provide("dark", () => hydrate(event, { Event: handler })));
				event.Fire("first");
				task.wait(0.1);
				dispose();
				event.Fire("second");
				task.wait(0.1);
				assertSame(log, ["first dark"]);
			});

			it("destroys what it made when the owner ends, and only unbinds what it adopted", () => {
				const [parent, name] = [new Instance("Folder"), state("a")];
				const adopted = new Instance("Frame", parent);
				briefly(() => {
					create("Frame", { Parent: parent });
					create("Frame", { Parent: parent, Name: name });
					expect(hydrate(adopted, { Name: name })).to.equal(adopted);
				});
				name("b");
				assertSame([parent.GetChildren(), adopted.Name], [[adopted], "a"]);
			});

			it("never writes after the Instance or an ancestor is destroyed from outside", () => {
				const [name, home] = [state("a"), state<Instance | undefined>(new Instance("Folder"))];
				let [destroyings, releases] = [0, 0];
				const [, frame] = root(() =>
					create("Frame", {
						Name: name,
						Parent: home,
						Destroying: () => (destroyings += 1),
						children: action(() => cleanup(() => (releases += 1))),
					}),
				);
				home()!.Destroy();
				name("b");
				home(new Instance("Folder"));
				task.wait();
				assertSame([frame.Name, name.callbacks.size(), destroyings, releases], ["a", 0, 1, 1]);
			});

			it("does not lose a binding with no owner to collection", () => {
				const [parent, name] = [new Instance("Folder"), state("a")];
				aside(() => create("Frame", { Parent: parent, Name: name.map((value) => value.upper()) }));
				collect();
				name("b");
				expect(parent.GetChildren()[0].Name).to.equal("B");
			});

			it("gives changed the value now and after each change", () => {
				const seen = new Array<string>();
				const [dispose, box] = root(() =>
					create("TextBox", { Text: "a", 1: changed("Text", (text: string) => seen.push(text)) }),
				);
				box.Text = "b";
				task.wait();
				dispose();
				box.Text = "c";
				task.wait();
				assertSame(seen, ["a", "b"]);
			});

			it("binds both ways without an echo", () => {
				const text = state("a");
				const box = create("TextBox", { Text: text, children: changed("Text", text) });
				text("b");
				text("c");
				task.wait();
				assertSame([text(), box.Text], ["c", "c"]);
				text("d");
				box.Text = "c";
				task.wait();
				assertSame([text(), box.Text], ["c", "c"]);
			});

			it("does not track what another handler reads during its write", () => {
				const [name, other] = [state("a"), state(1)];
				const frame = create("Frame", { Name: name });
				frame.GetPropertyChangedSignal("Name").Connect(() => other());
				name("b");
				expect(other.callbacks.size()).to.equal(0);
			});

			describe("with bad input", () => {
				it("names the class, the property, the type and the engine's message", () => {
					assertRefused(() => create(untyped("Fram"), {}), "create", `"Fram"`);
					assertRefused(() => create("Frame", untyped({ Colour: 1 })), "Frame.Colour", "not a valid member");
					assertRefused(
						() => create("Frame", untyped({ Colour: () => 1 })),
						"Frame.Colour",
						"not a valid member",
					);
					assertRefused(() => create("Frame", untyped({ Size: "big" })), "Frame.Size", "string", "UDim2");
					assertRefused(
						() => create("Frame", untyped({ AbsoluteSize: Vector2.one })),
						"Frame.AbsoluteSize",
						"read only",
					);
					assertRefused(() => create("Frame", untyped({ MouseEnter: 5 })), "Frame.MouseEnter", "number");
					assertRefused(() => create("Frame", untyped({ Attributes: { bag: {} } })), "Frame.bag", "table");
					assertRefused(() => create("Frame", untyped({ Tags: { Boss: 1 } })), "Frame.Boss", "boolean");
					assertRefused(() => create("Frame", { children: untyped(["text"]) }), "a child of Frame", `"text"`);
					assertRefused(
						() => create("Frame", { children: untyped(changed("Colour", print)) }),
						"changed",
						"Frame.Colour",
					);
					assertRefused(() => hydrate(untyped({}), {}), "hydrate", "an Instance");
					assertRefused(() => create("Frame", untyped(5)), "create", "props");
				});

				it("throws a later bad value to its writer, and follows the next good one", () => {
					const size = state(new UDim2());
					const frame = create("Frame", { Size: size });
					assertRefused(() => size(untyped(5)), "Frame.Size", "number");
					size(UDim2.fromScale(1, 1));
					expect(frame.Size).to.equal(UDim2.fromScale(1, 1));
				});

				it("leaves no Instance, binding or connection behind, and gives children back [host]", () => {
					const [home, parent, name] = [new Instance("Folder"), new Instance("Folder"), state("a")];
					const child = new Instance("Frame", home);
					const connections = host.connections();
					const props = {
						Name: name,
						Parent: parent,
						MouseEnter: () => {},
						children: [child, action(() => error("broke"))],
					};
					assertThrows(() => create("Frame", props), "broke");
					assertSame(
						[parent.GetChildren(), child.Parent, name.callbacks.size(), host.connections()],
						[[], home, 0, connections],
					);
				});

				it("puts an adopted Instance back as it was", () => {
					const frame = create("Frame", { Name: "old" });
					const props = { Name: "new", Attributes: { level: 1 }, Tags: { Boss: true }, Parent: untyped(5) };
					assertRefused(() => hydrate(frame, props), "Frame.Parent");
					assertSame(
						[frame.Name, frame.GetAttribute("level"), frame.HasTag("Boss")],
						["old", undefined, false],
					);
				});
			});
		});
	}
};
