import {
	batch,
	boundary,
	Child,
	computed,
	context,
	create,
	each,
	effect,
	entries,
	linger,
	match,
	mount,
	root,
	show,
	spring,
	state,
	step,
	store,
} from "@rbxts/rill";
import { named, namesIn } from "../instances/screen";
import { assertSame, assertThrows } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			it("runs a function among a builder's results with that builder's contexts", () => {
				const theme = context("light");
				const Body = () => named(theme.consume());
				const builders: Array<() => Child> = [
					() => show(true, () => Body),
					() => match("a", { a: () => [false, [Body]] as Child }),
					() => each([1], () => () => Body),
					() => entries({ a: 1 }, () => state<Child>(Body)),
					() => boundary(() => show(true, () => Body), print),
					() => {
						const rows = each([1], () => Body);
						return () => [rows()];
					},
				];
				for (const build of builders) {
					const [, frame] = root(() =>
						create("Frame", { children: [theme.provide("dark", build), theme.provide("blue", build)] }),
					);
					expect(namesIn(frame)).to.equal("blue dark");
				}
			});

			it("runs the same function once for each row or branch that returns it", () => {
				const [list, screen] = [state([1, 2]), state("a")];
				const Body = () => named("body");
				const frame = create("Frame", {
					children: [each(list, () => Body), match(screen, { a: () => Body, b: () => Body })],
				});
				expect(namesIn(frame)).to.equal("body body body");
				list([2]);
				screen("b");
				expect(namesIn(frame)).to.equal("body body");
			});

			it("catches such a function's error at its boundary, in its first run or later", () => {
				for (const isBrokenAtFirst of [true, false]) {
					const [isBroken, screen] = [state(isBrokenAtFirst), new Instance("Folder")];
					const body = () => (isBroken() ? error("broke", 0) : named("body"));
					const retries = new Array<() => void>();
					const Sorry = (problem: unknown, retry: () => void) => retries.push(retry) && named(`${problem}`);
					const contents: Array<() => Child> = [
						() => [named("title"), () => body()],
						() => show(true, () => body),
						() => computed(body),
					];
					mount(() => contents.map((content) => boundary(content, Sorry) as Child), screen);
					isBroken(true);
					expect(namesIn(screen)).to.equal("broke broke broke");
					isBroken(false);
					[...retries].forEach((retry) => retry());
					expect(namesIn(screen)).to.equal("body body body title");
				}
			});

			it("can still retry after a fallback's own retries have hit the limit", () => {
				const isBroken = state(false);
				let again = () => {};
				const shown = boundary(
					() => effect(() => isBroken() && error("broke")) && "content",
					(_, retry) => (again = retry)(),
				);
				assertThrows(() => isBroken(true), "loop");
				isBroken(false);
				again();
				assertSame(shown(), ["content"]);
			});

			describe("a row that is leaving", () => {
				function petList(build: (power: () => number) => Child) {
					step(0);
					const data = store({
						ids: ["cat"],
						pets: { cat: { power: 7 } } as Record<string, { power: number }>,
					});
					const [, frame] = root(() =>
						create("Frame", {
							children: each(
								data.props.ids,
								(id) => linger(1) && build(() => data.props.pets[id()].power),
							),
						}),
					);
					const remove = () => batch(() => [data.set("pets", {}), data.set("ids", [])]);
					const restore = () =>
						batch(() => [data.set("pets", { cat: { power: 9 } }), data.set("ids", ["cat"])]);
					return { data, frame, remove, restore };
				}

				it("keeps the last value of each binding that throws, and follows again if it comes back", () => {
					const builders = [
						(power: () => number) => create("Frame", { Name: () => `${power()}` }),
						(power: () => number) => {
							const badges = [named("7"), named("9")];
							return () => badges[power() === 7 ? 0 : 1];
						},
						(power: () => number) =>
							each(
								() => [power()],
								(value) => named(`${value()}`),
							),
						(power: () => number) => create("Frame", { Name: spring(power, 0).map(tostring) }),
						(power: () => number) =>
							boundary(
								() => create("Frame", { Name: computed(power).map(tostring) }),
								() => named("sorry"),
							),
					];
					for (const build of builders) {
						const { frame, remove, restore } = petList(build);
						const context = `builder ${builders.indexOf(build)}`;
						remove();
						step(0.5);
						assertSame(namesIn(frame), "7", context);
						restore();
						step(0.1);
						assertSame(namesIn(frame), "9", context);
					}
				});

				it("still reports an effect's error, and a binding's once it is back", () => {
					assertThrows(petList((power) => effect(power) && false).remove, "power");
					const { data, remove, restore } = petList((power) => create("Frame", { LayoutOrder: power }));
					remove();
					restore();
					assertThrows(() => data.set("pets", {}), "power");
				});
			});
		});
	}
};
