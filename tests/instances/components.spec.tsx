import { cleanup, context, create, each, hydrate, jsx, root, show, state, withOwner } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";
import { aside, weakSet } from "../support/memory";
import { receiveStore, settle, startGame, stopGames } from "../support/network";
import { briefly } from "../support/record";
import { isDestroyed } from "./screen";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("opens a modal again, whoever made its body and however deep that is", () => {
				const [isOpen, text] = [state(true), state("a")];
				const [, owned] = root(() => create("TextLabel", { Text: text }));
				const [, rows] = root(() => each([1], () => <textlabel Text={text} />));
				const bodies = [
					owned,
					create("TextLabel", { Text: text }),
					hydrate(new Instance("TextLabel"), { Text: text }),
				];
				const own = new Array<Instance>();
				const shown = show(isOpen, () => {
					own.push(new Instance("Folder"), create("Frame", {}));
					return (
						<frame>
							<frame Name="Inner">
								{bodies}
								{rows}
								{own[own.size() - 1]}
								{own[own.size() - 2]}
							</frame>
						</frame>
					) as Frame;
				});
				isOpen(false);
				task.wait();
				assert(own.every(isDestroyed));
				isOpen(true);
				text("b");
				const labels = shown()[0]
					.FindFirstChild("Inner")!
					.GetChildren()
					.filter((child) => child.IsA("TextLabel"));
				assertSame(
					labels.map((label) => (label as TextLabel).Text),
					["b", "b", "b", "b"],
				);
			});

			it("spares the same children when cleanup destroys their parent, but not a tree that is one thing", () => {
				const [, body] = root(() => create("Frame", {}));
				const [part, inner] = [new Instance("Frame"), create("Frame", {})];
				const tree = create("Frame", { children: inner });
				briefly(() => {
					const clone = new Instance("Frame");
					for (const child of [body, hydrate(part, {})]) child.Parent = clone;
					cleanup([clone, tree]);
				});
				assertSame([body, part, inner].map(isDestroyed), [false, true, true]);
			});

			it("takes nested props after the outer ones, and tells them from children by name", () => {
				const [screen, name, named] = [new Instance("Folder"), state("outer"), new Instance("Folder")];
				let fires = 0;
				const count = () => (fires += 1);
				const [dispose, event] = root(() =>
					create("BindableEvent", {
						Name: name,
						Event: count,
						Attributes: { a: 1 },
						1: {
							Parent: screen,
							Name: "nested",
							Event: count,
							Attributes: { b: 2 },
							1: { Name: "deepest" },
						},
						2: untyped({ Name: named, Anything: new Instance("Folder") }),
					}),
				);
				name("changed");
				event.Fire();
				task.wait();
				assertSame(
					[
						event.Parent,
						event.Name,
						fires,
						event.GetAttribute("a"),
						event.GetAttribute("b"),
						event.GetChildren().size(),
					],
					[screen, "deepest", 2, 1, 2, 2],
				);
				expect(create("ObjectValue", { 1: { Value: screen } }).Value).to.equal(screen);
				dispose();
				expect(isDestroyed(screen)).to.equal(false);
			});

			it("takes ref, XChanged and the names of enum items", () => {
				const [box, text] = [state<TextBox | undefined>(), state("")];
				const seen = new Array<string>();
				const made = (
					<textbox
						Text="a"
						ref={box}
						TextChanged={text}
						NameChanged={(name) => seen.push(name)}
						TextXAlignment={state("Left" as const)}
					/>
				);
				box()!.Text = "b";
				box()!.Name = "named";
				create("Humanoid", { HealthChanged: () => seen.push("the real event is not called at once") });
				task.wait();
				assertSame(
					[box(), text(), seen, box()!.TextXAlignment],
					[made, "b", ["TextBox", "named"], Enum.TextXAlignment.Left],
				);
				assertRefused(() => create("Frame", untyped({ TextChanged: print })), "Frame.TextChanged");
				assertRefused(() => create("Frame", untyped({ ref: 5 })), "ref", "a function");
			});

			it("provides a context in JSX, and refuses a child that was built too early", () => {
				const [Theme, isOn] = [context("light"), state(false)];
				const Label = () => <textlabel Name={Theme.consume()} />;
				const Later = () => () => isOn() && <Label />;
				const [, frame] = root(
					() =>
						(
							<frame>
								<Theme.Provider value="dark">{() => [<Label />, <Later />]}</Theme.Provider>
							</frame>
						) as Frame,
				);
				isOn(true);
				assertSame(
					frame.GetChildren().map((child) => child.Name),
					["dark", "dark"],
				);
				assertRefused(
					() => root(() => <Theme.Provider value="dark">{untyped(<Label />)}</Theme.Provider>),
					"{() => <App />}",
				);
			});

			it("lets go of the labels that a handler creates and destroys", () => {
				const weak = weakSet();
				const [, handler] = root(() =>
					withOwner(() => weak.add(create("TextLabel", { Text: "+1" })).Destroy()),
				);
				aside(() => table.create(50, 0).forEach(() => handler()));
				task.wait();
				expect(weak.survivors()).to.equal(0);
			});

			it("shows the rows after an Instance that a client cannot see, and a bag that was filtered [host]", () => {
				const { rill, server, remote, join } = startGame();
				const data = rill.store({ list: [remote, new Instance("Part"), "after", "last"] as defined[] });
				server.share("data", data);
				const guest = join();
				const copy = receiveStore(guest, "data", { list: new Array<defined>() });
				const rows = guest.rill.each(copy.props.list, (item) => tostring(item()));
				settle();
				assertSame(rows(), ["RemoteEvent", "after", "last"]);
				data.props.list = data.props.list.filter((item) => item !== "after");
				settle();
				assertSame(rows(), ["RemoteEvent", "last"]);
				stopGames();
			});
		});
	}
};
