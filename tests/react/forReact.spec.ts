import { h, label, renderIn, ROOTS, useSource, useSourceBinding } from "./roots";
import React from "@rbxts/react";
import { createLegacyRoot } from "@rbxts/react-roblox";
import { effect, forReact, root, state, store } from "@rbxts/rill";
import { assertSame, assertThrows, untyped } from "../support/assert";
import { exactly } from "../support/exactly";

export = () => {
	for (const { kind, makeRoot, once } of ROOTS) {
		const render = renderIn(makeRoot);

		describe(`in a ${kind} root`, () => {
			it("renders again when the value changes, and lets go on unmounting", () => {
				const count = state(1);
				let [renders, reads] = [0, 0];
				const Half = () => {
					renders++;
					return label(useSource(() => ++reads && math.floor(count() / 2), []));
				};
				const view = render(h(Half));
				count(0);
				assertSame([view.text(), renders], ["0", once]);
				count(4);
				assertSame([view.text(), renders], ["2", 2 * once]);
				view.unmount();
				const before = reads;
				count(8);
				assertSame([reads, renders], [before, 2 * once]);
			});

			it("leaves nothing behind from the renders that strict mode throws away", () => {
				const count = state(1);
				let [renders, reads] = [0, 0];
				const Count = () => {
					renders++;
					return label(useSource(() => ++reads && count()));
				};
				const view = render(h(React.StrictMode, {}, h(Count)));
				expect(renders).to.equal(2);
				count(2);
				expect(view.text()).to.equal("2");
				view.unmount();
				const before = reads;
				count(3);
				expect(reads).to.equal(before);
			});

			it("follows a changed source, and a function that closes over a changed prop", () => {
				const [a, b] = [state("a"), state("b")];
				const Pick = ({ source, tail }: { source: typeof a; tail: string }) =>
					label(useSource(source, []) + useSource(() => tail) + useSource(() => tail, [tail]));
				const view = render(h(Pick, { source: a, tail: "1" }));
				view.again(h(Pick, { source: b, tail: "2" }));
				expect(view.text()).to.equal("b22");
				b("c");
				a("z");
				assertSame([view.text(), a.callbacks.size()], ["c22", 0]);
				view.unmount();
			});

			it("skips a memoised child whose part of a store is unchanged", () => {
				const profile = store({ gold: 0, bag: ["sword"] });
				let renders = 0;
				const Bag = React.memo(({ bag }: { bag: ReadonlyArray<string> }) => label(++renders && bag.join()));
				const Screen = () => h(Bag, { bag: useSource(profile).bag });
				const view = render(h(Screen));
				profile.props.gold++;
				assertSame([view.text(), renders], ["sword", once]);
				profile.push("bag", "bow");
				assertSame([view.text(), renders], ["sword, bow", 2 * once]);
				view.unmount();
			});

			it("gives snapshots of views and proxies, and settles on a function that makes a new table", () => {
				const profile = store({ bag: ["a"] });
				let renders = 0;
				const Bag = () => {
					renders++;
					const bags = [
						useSource(profile.scope("bag")),
						useSource(profile.props.bag),
						useSource(profile.bind("bag")),
						useSource(() => profile.props.bag),
					];
					const { size } = useSource(() => ({ size: profile.props.bag.size() }));
					exactly<ReadonlyArray<string>[]>()(bags);
					return label(bags.map((bag) => bag.join("")).join("") + tostring(size));
				};
				const view = render(h(Bag));
				assertSame([view.text(), renders], ["aaaa1", once]);
				profile.push("bag", "b");
				expect(view.text()).to.equal("abababab2");
				view.unmount();
			});

			it("misses no write between rendering and mounting, not even a forced one", () => {
				const [list, name] = [state(new Array<number>()), state("old")];
				const Writer = () => {
					React.useLayoutEffect(() => {
						list().push(1);
						list(list(), true);
						name("new");
					}, []);
					return h("Frame");
				};
				const Size = () => h("TextLabel", { Text: tostring(useSource(list).size()) }, h(Writer));
				const Name = () => h("TextLabel", { Text: useSourceBinding(name) }, h(Writer));
				for (const [component, expected] of [
					[Size, "1"],
					[Name, "new"],
				] as const) {
					name("old");
					const view = render(h(component));
					expect(view.text()).to.equal(expected);
					view.unmount();
				}
			});

			it("changes a binding without rendering, and follows a changed source", () => {
				const [a, b] = [state("a"), state("b")];
				let renders = 0;
				const Name = ({ source }: { source: typeof a }) => {
					renders++;
					return h("TextLabel", { Text: useSourceBinding(source).map((name) => name.upper()) });
				};
				const view = render(h(Name, { source: a }));
				a("x");
				assertSame([view.text(), renders], ["X", once]);
				view.again(h(Name, { source: b }));
				assertSame([view.text(), a.callbacks.size()], ["B", 0]);
				view.unmount();
			});

			it("does not ask a removed row's source to render", () => {
				const names = store<Record<string, { name: string }>>({ a: { name: "Ann" } });
				const Row = () => label(useSource(() => names.props.a.name, []));
				const List = () => (useSource(names).a !== undefined ? h(Row) : label("none"));
				const view = render(h(List));
				names.set("a", undefined);
				expect(view.text()).to.equal("none");
				view.unmount();
			});
		});
	}

	it("belongs to React, even when an effect of Rill's starts the render", () => {
		const count = state(1);
		const folder = new Instance("Folder");
		const tree = createLegacyRoot(folder);
		const Count = () => h("TextLabel", { Text: tostring(useSource(count)) });
		let runs = 0;
		const [stop] = root(() => effect(() => ++runs && tree.render(h(Count))));
		count(2);
		stop();
		count(3);
		assertSame([folder.FindFirstChildOfClass("TextLabel")!.Text, runs], ["3", 1]);
		tree.unmount();
	});

	it("refuses what is not React, and a value that could never change", () => {
		assertThrows(() => forReact(untyped({})), "the React module");
		let problem: unknown;
		const Wrong = () => {
			[, problem] = pcall(() => useSource<object>(untyped(5)));
			return h("Frame");
		};
		createLegacyRoot(new Instance("Folder")).render(h(Wrong));
		assertThrows(() => error(problem), "a store or a proxy");
	});
};
