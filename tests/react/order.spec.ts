import { h, label, renderIn, ROOTS, settle, useSource, useSourceBinding } from "./roots";
import React from "@rbxts/react";
import { batch, context, fromSignal, state, store, subscribe } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";

interface Pet {
	name: string;
}
type Pets = Record<string, Pet>;

const ROWS: Record<string, (byId: Pets, id: string) => React.Element> = {
	"with deps": (byId, id) => label(useSource(() => byId[id], [id]).name),
	"without deps": (byId, id) => label(useSource(() => byId[id]).name),
	"of a proxy": (byId, id) => label(useSource(byId[id]).name),
	"with a mapped binding": (byId, id) =>
		h("TextLabel", { Text: useSourceBinding(() => byId[id], [id]).map((pet) => pet.name) }),
};

export = () => {
	for (const mode of SIGNAL_MODES) {
		for (const { kind, makeRoot } of ROOTS) {
			const render = renderIn(makeRoot);

			describe(`in a ${kind} root, ${mode.name}`, () => {
				beforeEach(mode.enter);
				afterEach(mode.leave);

				for (const [name, renderRow] of pairs(ROWS)) {
					it(`removes a row ${name} before it can meet its deleted entry`, () => {
						const pets = store<Pets>({ a: { name: "Ann" }, b: { name: "Bo" }, c: { name: "Cy" } });
						const ids = state(["a", "b", "c", "d"]);
						pets.props.d = { name: "Di" };
						const Row = React.memo(({ id }: { id: string }) => renderRow(pets.props, id));
						const List = () => h("Frame", {}, ...useSource(ids).map((id) => h(Row, { id, key: id })));
						const view = render(h(List));
						batch(() => [pets.set("a", undefined), ids(["b", "c", "d"]), (pets.props.b.name = "Bea")]);
						expect(view.text()).to.equal("Bea Cy Di");
						ids(["c", "d"]);
						pets.set("b", undefined);
						expect(view.text()).to.equal("Cy Di");
						// The list follows the deletion only through an effect.
						const stop = pets.watch("c", () => ids(["d"]));
						pets.set("c", undefined);
						expect(view.text()).to.equal("Di");
						stop();
						view.unmount();
					});
				}

				for (const [name, renderRow] of pairs(ROWS)) {
					it(`removes a row ${name} whose entry a layout effect deletes`, () => {
						const [pets, ids] = [store<Pets>({ a: { name: "Ann" }, b: { name: "Bo" } }), state(["a", "b"])];
						const Reaper = ({ isDue }: { isDue: boolean }) => {
							React.useLayoutEffect(() => {
								if (isDue) batch(() => [pets.set("a", undefined), ids(["b"])]);
							}, [isDue]);
							return h("Frame");
						};
						const Row = React.memo(({ id }: { id: string }) => {
							const isDue = useSource(() => pets.props[id]?.name === "Gone", [id]);
							return h("Frame", {}, renderRow(pets.props, id), h(Reaper, { isDue }));
						});
						const List = () => h("Frame", {}, ...useSource(ids).map((id) => h(Row, { id, key: id })));
						const view = render(h(List));
						pets.props.a.name = "Gone";
						expect(view.text()).to.equal("Bo");
						view.unmount();
					});
				}

				it("keeps a binding's error away from the component that it waited for [host]", () => {
					const count = state(0);
					const check = (value: number) => (value === 1 ? error("broke") : "fine");
					const broken = render(h(() => h("TextLabel", { Text: useSourceBinding(count).map(check) })));
					const view = render(h(() => label(useSource(count))));
					let hasThrown = false;
					const { errors } = host.capture(() => [(hasThrown = !pcall(() => count(1))[0]), settle()]);
					assertSame([view.text(), errors.size() + (hasThrown ? 1 : 0)], ["1", 1]);
					broken.unmount();
					view.unmount();
				});

				it("never renders a parent and a child with different values", () => {
					const count = state(0);
					const pairsSeen = new Set<number>();
					const Child = ({ above }: { above: number }) =>
						label(pairsSeen.add(useSource(count) - above).size());
					const Parent = () => h(Child, { above: useSource(count) });
					const view = render(h(Parent));
					for (const value of $range(1, 3)) count(value);
					settle();
					count(4);
					view.unmount();
					assertSame([...pairsSeen], [0]);
				});

				it("changes a binding with the render that the same write asked for", () => {
					const [count, frames] = [state(0), new Set<string>()];
					const Child = React.memo(() => h("TextLabel", { Text: useSourceBinding(count).map(tostring) }));
					const Parent = () => h("Frame", {}, label(useSource(count)), h(Child));
					const view = render(h(Parent));
					count(1);
					for (const _ of $range(1, 4)) {
						frames.add(view.shown());
						task.wait();
					}
					frames.delete("0 0");
					assertSame([...frames], ["1 1"]);
					view.unmount();
				});

				it("does not keep a binding waiting for a render that is suspended", () => {
					const [isLoading, name] = [state(false), state("old")];
					const never = new Promise(() => {});
					const Lazy = () => (useSource(isLoading) ? error(never) : undefined);
					const suspended = render(h(React.Suspense, { fallback: h("Frame") }, h(Lazy)));
					const view = render(h(() => h("TextLabel", { Text: useSourceBinding(name) })));
					batch(() => [isLoading(true), name("new")]);
					task.wait(0.3);
					expect(view.shown()).to.equal("new");
					suspended.unmount();
					view.unmount();
				});

				it("gives React's effects no owner, so a child's subscriber lasts", () => {
					const [count, other, theme] = [state(0), state(0), context(0)];
					let [calls, owned] = [0, 0];
					const follow = () => {
						owned += pcall(theme.consume)[0] ? 1 : 0;
						return subscribe(other, () => calls++);
					};
					const Child = () => {
						React.useEffect(follow, []);
						React.useLayoutEffect(follow, []);
						return h("Frame");
					};
					const view = render(h(() => (useSource(count, []) > 0 ? h(Child) : h("Frame"))));
					for (const value of $range(1, 3)) count(value);
					settle();
					count(4);
					other(1);
					assertSame([calls, owned], [2, 0]);
					view.unmount();
				});

				it("follows a proxy whose table is replaced", () => {
					const data = store({ bag: ["a"] });
					const { bag } = data.props;
					const Both = () =>
						h(
							"Frame",
							{},
							label(useSource(data.props.bag).join("")),
							h("TextLabel", { Text: useSourceBinding(bag).map((items) => items.join("")) }),
						);
					const view = render(h(Both));
					data.set("bag", ["b"]);
					expect(view.text()).to.equal("b b");
					data.push("bag", "c");
					expect(view.text()).to.equal("bc bc");
					view.unmount();
				});

				it("gives snapshots for the proxies inside a plain table", () => {
					const data = store({ stats: { power: 1 } });
					const Stats = () => {
						const { stats } = useSource(() => ({ stats: data.props.stats }), []);
						return label(`${typeOf(stats)} ${table.isfrozen(stats)} ${stats.power}`);
					};
					const view = render(h(Stats));
					data.props.stats.power = 2;
					expect(view.text()).to.equal("table true 2");
					view.unmount();
				});

				it("settles on an engine value that is a new table each time", () => {
					const folder = new Instance("Folder");
					const watch = () => fromSignal(folder.ChildAdded, () => folder.GetChildren());
					const children = watch();
					const reads = [
						() => useSource(() => children()),
						() => useSource(children),
						() => useSource(watch()),
					];
					for (const read of reads) {
						folder.ClearAllChildren();
						let renders = 0;
						const view = render(h(() => label(++renders && read().size())));
						new Instance("Folder").Parent = folder;
						expect(view.text()).to.equal("1");
						const settled = renders;
						settle();
						assertSame([renders, renders <= 8], [settled, true]);
						view.unmount();
					}
				});
			});
		}
	}
};
