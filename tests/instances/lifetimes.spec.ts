import {
	batch,
	cleanup,
	context,
	create,
	each,
	effect,
	hydrate,
	linger,
	mount,
	root,
	show,
	state,
	step,
	withOwner,
} from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { aside, weakSet } from "../support/memory";
import { briefly } from "../support/record";
import { isDestroyed, named, namesIn } from "./screen";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("destroys what it made wherever that has been moved to", () => {
				const made = new Array<Instance>();
				const elsewhere = new Instance("Folder");
				briefly(() => {
					made.push(named("moved"), named("unparented"), named("left"));
					made.push(create("Frame", { children: [...made] }));
					made[0].Parent = elsewhere;
					made[1].Parent = undefined;
				});
				assertSame(made.map(isDestroyed), [true, true, true, true]);
			});

			it("takes a closing list's rows down with their parent, and not one by one [host]", () => {
				const [isOpen, screen] = [state(true), new Instance("Folder")];
				const rows = () => each([1, 2, 3], () => create("Frame", { children: named("inner") }));
				const [, shown] = root(() => show(isOpen, () => create("Frame", { Parent: screen, children: rows() })));
				const [list] = shown();
				const row = list.GetChildren()[0];
				const order = new Array<string>();
				row.Destroying.Connect(() => order.push("row"));
				list.Destroying.Connect(() => order.push("list"));
				isOpen(false);
				task.wait();
				assertSame(order, ["list", "row"]);
			});

			it("connects only the top of a tree with nothing reactive [host]", () => {
				const before = host.connections();
				const [dispose] = root(() =>
					create("Frame", { children: [create("Frame", { children: named("a") }), named("b")] }),
				);
				expect(host.connections()).to.equal(before + 1);
				dispose();
				expect(host.connections()).to.equal(before);
			});

			it("connects nothing for a row's bound properties, and ends them whoever destroys what [host]", () => {
				const [text, items] = [state("a"), state(new Array<number>())];
				let runs = 0;
				const Label = () => create("TextLabel", { Text: () => [text(), (runs += 1)][0] as string });
				const [dispose, [frame, rows]] = root(() => {
					const rows = each(items, () => create("Frame", { children: [Label(), Label()] }));
					return [create("Frame", { children: rows }), rows] as const;
				});
				const before = host.connections();
				items([1, 2, 3]);
				expect(host.connections()).to.equal(before);

				const labels = rows().map((row) => row.GetChildren()[0] as TextLabel);
				rows()[0].Destroy();
				labels[1].Destroy();
				rows()[2].Parent = undefined;
				runs = 0;
				text("b");
				assertSame([runs, labels.map((label) => label.Text), text.callbacks.size()], [3, ["a", "a", "b"], 3]);
				rows()[2].Parent = frame;
				task.wait();
				frame.Destroy();
				task.wait();
				expect(text.callbacks.size()).to.equal(0);
				dispose();
			});

			it("keeps what a function child made when it throws in a leaving row, until it gives other children", () => {
				const [ids, names] = [state([1]), state(["star"])];
				const Row = () => create("Frame", { Visible: linger(1), children: () => named(names()[0].upper()) });
				const [dispose, rows] = root(() => each(ids, Row));
				const [row] = rows();
				step(0);
				batch(() => [ids([]), names([])]);
				expect(namesIn(row)).to.equal("STAR");
				const [star] = row.GetChildren();
				names(["moon"]);
				assertSame([namesIn(row), isDestroyed(star)], ["MOON", true]);
				dispose();
			});

			it("names the line that gives a row's index to a property that takes no number", () => {
				const Row = (_: unknown, index: unknown) => create("Frame", { Size: index as never });
				assertRefused(() => root(() => each([1], Row)), "Frame.Size", "lifetimes.spec");
			});

			it("says that an event takes a function when it is given a state", () => {
				assertRefused(
					() => create("TextButton", { Activated: state(false) as never }),
					"Activated",
					"a function, but is State(false)",
				);
			});

			it("lets go of trees that others destroy, at once or later", () => {
				const weak = weakSet();
				const screen = new Instance("Folder");
				const build = () => {
					weak.add(create("Frame", { Parent: screen, children: weak.add(named("inner")) }));
					weak.add(hydrate(new Instance("Frame"), { Parent: screen }));
				};
				const [dispose, later] = root(() => [build(), withOwner(build)][1]!);
				for (const waits of [false, true]) {
					aside(() => [later(), later()]);
					if (waits) task.wait();
					aside(() => screen.ClearAllChildren());
					task.wait();
					task.wait();
					expect(weak.survivors()).to.equal(0);
				}
				dispose();
			});

			it("lets go of what it adds to its own tree later, when others destroy that", () => {
				const weak = weakSet();
				const [dispose, [screen, toast]] = root(() => {
					const Parent = create("Folder", {});
					const toast = () => weak.add(create("Frame", { Parent })).Name;
					return [Parent, withOwner(toast)] as const;
				});
				for (const _ of $range(1, 3)) {
					aside(() => [toast(), toast()]);
					task.wait();
					aside(() => screen.ClearAllChildren());
					task.wait();
					task.wait();
					expect(weak.survivors()).to.equal(0);
				}
				dispose();
			});

			it("keeps no more than a few of the Instances with no owner that others destroy", () => {
				const weak = weakSet();
				for (const _ of $range(1, 10)) {
					aside(() => table.create(100, 0).forEach(() => weak.add(named("brief")).Destroy()));
					task.wait();
				}
				assert(weak.survivors() <= 100);
			});

			it("knows what to spare after the engine has dropped the handles that no script holds [host]", () => {
				const shelf = new Instance("Folder");
				aside(() => [hydrate(new Instance("Frame", shelf), {}), create("Frame", { Parent: shelf })]);
				task.wait();
				host.collectInstances(shelf);
				const bodies = shelf.GetChildren();
				briefly(() => create("Frame", { children: bodies }));
				assertSame(bodies.map(isDestroyed), [false, false]);
			});

			it("spares a hydrated child whose own owner has ended meanwhile", () => {
				const bodies = [new Instance("Frame"), new Instance("Frame")];
				const [unbind] = root(() => bodies.map((body) => hydrate(body, {})));
				const [dispose] = root(() => create("Frame", { children: [bodies[0], () => bodies[1]] }));
				unbind();
				dispose();
				assertSame(bodies.map(isDestroyed), [false, false]);
			});

			it("says how to keep a child that went with its parent", () => {
				const [isOpen, body] = [state(true), new Instance("Frame")];
				root(() => show(isOpen, () => create("Frame", { children: body })));
				isOpen(false);
				assertRefused(() => isOpen(true), "has been destroyed", "hydrate(child, {}) keeps it");
				assertRefused(() => create("Frame", { children: () => body }), "hydrate(child, {})");
				assertRefused(() => hydrate(body, { Parent: new Instance("Folder") }), "hydrate(child, {})");
			});

			it("destroys all that is in an Instance that others destroy, and ends the bindings", () => {
				const text = state("a");
				const label = () => create("TextLabel", { Text: text });
				const [, borrowed] = root(() => [label(), label(), hydrate(new Instance("TextLabel"), { Text: text })]);
				const [, frame] = root(() =>
					create("Frame", {
						children: [
							borrowed[0],
							() => borrowed[1],
							() => create("Frame", { children: [label(), borrowed[2]] }),
						],
					}),
				);
				const inside = frame.GetDescendants();
				frame.Destroy();
				text("b");
				task.wait();
				assertSame(
					[inside.size(), inside.every(isDestroyed), borrowed[1].Text, text.callbacks.size()],
					[5, true, "a", 0],
				);
			});

			it("ends a mount whose target is destroyed", () => {
				const [text, target] = [state("a"), new Instance("Folder")];
				const [, borrowed] = root(() => named("borrowed"));
				let endings = 0;
				mount(() => {
					cleanup(() => (endings += 1));
					effect(() => text());
					return [create("TextLabel", { Text: text }), borrowed];
				}, target);
				const inside = target.GetChildren();
				target.Destroy();
				task.wait();
				assertSame([inside.map(isDestroyed), endings, text.callbacks.size()], [[true, true], 1, 0]);
			});

			it("leaves no mount running after three respawns, into the ScreenGui or the PlayerGui [host]", () => {
				const [gold, playerGui] = [state(0), new Instance("Folder")];
				const Hud = () => [effect(() => gold()), create("TextLabel", { LayoutOrder: gold })][1];
				for (const _ of $range(1, 3)) {
					host.runScript((own) => {
						own.Parent = new Instance("ScreenGui", playerGui);
						mount(Hud, own.Parent);
						mount(() => create("ScreenGui", { children: Hud() }), playerGui);
					});
					expect(gold.callbacks.size()).to.equal(4);
					playerGui.ClearAllChildren();
					task.wait();
				}
				expect(gold.callbacks.size()).to.equal(0);
			});

			it("runs a Destroying handler once, whoever destroys, and not for what is only unbound", () => {
				const [theme, isOpen] = [context("light"), state(true)];
				const log = new Array<string>();
				const noting = (name: string) => ({ Destroying: () => log.push(`${name} ${theme.consume()}`) });
				const App = () => [
					create("Frame", { ...noting("top"), children: create("Frame", noting("inner")) }),
					hydrate(new Instance("Frame"), noting("hydrated")),
					show(isOpen, () => create("Frame", noting("branch"))),
				];
				const unmount = mount(() => theme.provide("dark", App), new Instance("Folder"));
				isOpen(false);
				unmount();
				task.wait();
				assertSame(log.sort(), ["branch dark", "inner dark", "top dark"]);
			});

			it("keeps the contexts of a button that closes its own modal, and warns of what it then makes [host]", () => {
				const [theme, isOpen, screen] = [context("light"), state(true), new Instance("Folder")];
				const toast = () =>
					create("Frame", { Name: theme.consume(), Parent: screen, children: named("inner") });
				let seen = "";
				const Activated = () => {
					isOpen(false);
					seen = theme.consume();
					toast();
					root(toast);
				};
				const [, shown] = root(() =>
					theme.provide("dark", () => show(isOpen, () => create("TextButton", { Activated }))),
				);
				const { warnings, errors } = host.capture(() => [host.fire(shown()[0].Activated), task.wait()]);
				assertSame([seen, namesIn(screen), errors], ["dark", "dark", []]);
				// Each line is warned about once, and both modes share them.
				if (mode === SIGNAL_MODES[0]) assertMentions(warnings[0], "has ended", "root");
			});

			it("calls a passed-on handler, with its contexts, when the first has closed the modal [host]", () => {
				const [theme, isOpen] = [context("light"), state(true)];
				const seen = new Array<string>();
				const passed = { Activated: () => seen.push(theme.consume()) };
				const Activated = () => [isOpen(false), task.wait(), seen.push("own")];
				const [, shown] = root(() =>
					theme.provide("dark", () => show(isOpen, () => create("TextButton", { Activated, 1: passed }))),
				);
				host.fire(shown()[0].Activated);
				task.wait();
				task.wait();
				assertSame(seen, ["dark", "own"]);
			});

			it("ends what a handler made with the Instance, and calls no handler while it destroys", () => {
				const [screen, round] = [new Instance("Folder"), state(1)];
				const events = new Array<BindableEvent>();
				let moves = 0;
				const Event = () => create("Frame", { Parent: screen });
				effect(
					() => round() && events.push(create("BindableEvent", { Event, Parent: new Instance("Folder") })),
				);
				effect(
					() => round() && create("Frame", { children: named("inner"), ChildRemoved: () => (moves += 1) }),
				);
				for (const finish of [() => round(2), () => events[1].Destroy()]) {
					events[events.size() - 1].Fire();
					task.wait();
					expect(namesIn(screen)).to.equal("Frame");
					finish();
					task.wait();
					assertSame([namesIn(screen), moves], ["", 0]);
				}
			});
		});
	}
};
