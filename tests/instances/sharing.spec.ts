import {
	boundary,
	context,
	create,
	each,
	effect,
	hydrate,
	linger,
	match,
	portal,
	root,
	show,
	state,
	step,
} from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";
import { briefly } from "../support/record";
import { isDestroyed, named, namesIn } from "./screen";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("takes a list's rows out of a hydrated parent each time it closes", () => {
				const [isOpen, list, template] = [state(true), new Instance("Frame"), new Instance("Frame")];
				root(() =>
					show(isOpen, () =>
						hydrate(list, { 1: each(["a", "b"], (item) => hydrate(template.Clone(), { Name: item })) }),
					),
				);
				for (const _ of $range(1, 3)) {
					isOpen(false);
					expect(namesIn(list)).to.equal("");
					isOpen(true);
				}
				expect(namesIn(list)).to.equal("a b");
			});

			it("gives a borrowed card back, however it is listed and borrowed", () => {
				const overlay = new Instance("Folder");
				const cards = [
					() => named("card"),
					() => new Instance("Frame"),
					() => hydrate(new Instance("Frame"), {}),
				];
				const lists = [
					(card: Instance) => create("Frame", { children: card }),
					(card: Instance) => create("Frame", { children: each([1], () => card) }),
					(card: Instance) => hydrate(new Instance("Frame"), { children: card }),
				];
				const borrowers = [
					(card: Instance, isOn: () => boolean) => create("Frame", { children: () => isOn() && card }),
					(card: Instance, isOn: () => boolean) => show(isOn, () => create("Frame", { children: card })),
					(card: Instance, isOn: () => boolean) =>
						show(isOn, () => create("Frame", { children: () => card })),
					(card: Instance, isOn: () => boolean) => show(isOn, () => portal(overlay, card)),
				];
				for (const makeCard of cards)
					for (const makeList of lists)
						for (const borrow of borrowers) {
							briefly(() => {
								const [card, isDragged] = [makeCard(), state(false)];
								const list = makeList(card);
								borrow(card, isDragged);
								for (const _ of $range(1, 2)) {
									isDragged(true);
									assert(card.Parent !== list && card.Parent !== undefined);
									isDragged(false);
									expect(card.Parent).to.equal(list);
								}
							});
						}
			});

			it("does not give it back to a list that has dropped it, or that is destroyed", () => {
				const [card, isListed, isDragged] = [named("card"), state(true), state(false)];
				const list = create("Frame", { children: () => isListed() && card });
				const overlay = create("Frame", { children: () => isDragged() && card });
				for (const drop of [() => isListed(false), () => list.Destroy()]) {
					isListed(true);
					isDragged(true);
					drop();
					expect(card.Parent).to.equal(overlay);
					isDragged(false);
					assertSame([card.Parent, isDestroyed(card)], [undefined, false]);
				}
			});

			it("gives a shared body to the page that comes back, however the pages list it", () => {
				for (const list of [(body: Instance) => body, (body: Instance) => () => body]) {
					const [body, tab] = [named("body"), state("a")];
					const page = (Name: string) => () =>
						create("Frame", { Name, Visible: linger(1), children: list(body) });
					const [dispose] = root(() => match(tab, { a: page("a"), b: page("b") }));
					step(0);
					for (const name of ["b", "a", "b", "a"]) {
						tab(name);
						expect(body.Parent!.Name).to.equal(name);
					}
					step(2);
					expect(body.Parent!.Name).to.equal("a");
					dispose();
					assertSame([body.Parent, isDestroyed(body)], [undefined, false]);
				}
			});

			describe("a template", () => {
				function template() {
					const frame = new Instance("Frame");
					new Instance("TextLabel", frame).Name = "Title";
					return frame as Frame & { Title: TextLabel };
				}

				it("is cloned, and the clone goes with its owner, hydrated parts and all", () => {
					const [original, text] = [template(), state("a")];
					const [dispose, [card, title]] = root(() => {
						const clone = create(original)({ Name: text, children: named("extra") });
						return [clone, hydrate(clone.Title, { Text: text })] as const;
					});
					text("b");
					assertSame(
						[card.Name, title.Text, namesIn(card), namesIn(original)],
						["b", "b", "Title extra", "Title"],
					);
					dispose();
					assertSame([card, title, original].map(isDestroyed), [true, true, false]);
				});

				it("is refused if it cannot be cloned, and a failed clone gives its children back", () => {
					const [original, child] = [template(), new Instance("Frame")];
					assertRefused(() => create(original, { children: [child, untyped(5)] }), "a child of Frame");
					assertSame([child.Parent, isDestroyed(child)], [undefined, false]);
					original.Archivable = false;
					assertRefused(() => create(original, {}), "cannot clone Frame", "Archivable");
				});
			});

			describe("portal", () => {
				it("keeps its children in the target until the owner ends, and stands among children", () => {
					const [overlay, raw] = [new Instance("Folder"), new Instance("Part")];
					const [dispose, frame] = root(() =>
						create("Frame", { children: [portal(overlay, [named("tip"), raw]), named("own")] }),
					);
					assertSame([namesIn(overlay), namesIn(frame)], ["Part tip", "own"]);
					dispose();
					assertSame([namesIn(overlay), isDestroyed(raw)], ["", false]);
				});

				it("moves the same children to a new target, and has them nowhere without one", () => {
					const [first, second] = [new Instance("Folder"), new Instance("Folder")];
					const target = state<Instance>();
					let builds = 0;
					root(() => portal(target, [named("fixed"), () => named(`built${++builds}`)]));
					target(first);
					target(second);
					first.Destroy();
					task.wait();
					assertSame([namesIn(first), namesIn(second)], ["", "built1 fixed"]);
					assertRefused(() => target(untyped(5)), "portal", "target");
					target(undefined);
					expect(namesIn(second)).to.equal("");
				});

				it("starts afresh in a new target after the old one is destroyed", () => {
					const [target, text] = [state(new Instance("Folder")), state("a")];
					root(() => portal(target, () => create("Frame", { Name: text })));
					target().Destroy();
					target(new Instance("Folder"));
					task.wait();
					assertSame([namesIn(target()), text.callbacks.size()], ["a", 1]);
				});

				it("gives a child back to any parent that it took it from", () => {
					const [home, overlay, isDragged] = [new Instance("Folder"), new Instance("Folder"), state(false)];
					const cards = [create("Frame", { Parent: home }), new Instance("Part", home)];
					root(() => show(isDragged, () => portal(overlay, cards)));
					for (const _ of $range(1, 2)) {
						isDragged(true);
						expect(namesIn(overlay)).to.equal("Frame Part");
						isDragged(false);
						expect(namesIn(home)).to.equal("Frame Part");
					}
				});

				it("keeps a child from the parents that list it later, and gives it to the newest of them", () => {
					const [card, overlay, isDragged, slot] = [named("card"), named("overlay"), state(true), state(0)];
					root(() => show(isDragged, () => portal(overlay, card)));
					const bag = create("Frame", { children: card });
					const slots = [1, 2].map((index) => create("Frame", { children: () => slot() === index && card }));
					slot(1);
					slot(2);
					expect(card.Parent).to.equal(overlay);
					isDragged(false);
					expect(card.Parent).to.equal(slots[1]);
					slot(0);
					expect(card.Parent).to.equal(bag);
				});

				it("keeps contexts and boundaries", () => {
					const [theme, overlay, isBroken] = [context("light"), new Instance("Folder"), state(false)];
					const tip = () => (isBroken() ? error("broke", 0) : named(theme.consume()));
					const [, shown] = root(() =>
						theme.provide("dark", () => boundary(() => portal(overlay, tip), tostring)),
					);
					expect(namesIn(overlay)).to.equal("dark");
					isBroken(true);
					assertSame([namesIn(overlay), shown()], ["", ["broke"]]);
				});

				it("ends when its effect reruns", () => {
					const [overlay, name] = [new Instance("Folder"), state("a")];
					effect(() => portal(overlay, named(name())));
					name("b");
					expect(namesIn(overlay)).to.equal("b");
				});
			});
		});
	}
};
