import { cleanup, create, each, effect, entries, linger, root, show, state, step } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { SIGNAL_MODES } from "../support/host";
import { named, namesIn } from "./screen";

type Build = () => Instance | Instance[];

const LISTS = {
	each: (isWanted: () => boolean, build: Build) => each(() => (isWanted() ? ["a"] : []), build),
	entries: (isWanted: () => boolean, build: Build) => entries(() => new Set(isWanted() ? ["a"] : []), build),
	show: (isWanted: () => boolean, build: Build) => show(isWanted, build),
};

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(mode.name, () => {
			beforeEach(mode.enter);
			afterEach(mode.leave);

			for (const [call, list] of pairs(LISTS)) {
				for (const isSeveral of [false, true]) {
					const result = isSeveral ? "one of several Instances" : "its Instance";
					it(`builds a leaving row of ${call} anew when its exit has destroyed ${result}`, () => {
						const isWanted = state(true);
						let [built, ended] = [0, 0];
						const build = () => {
							const row = named(`row${++built}`);
							linger(1);
							cleanup(() => (ended += 1));
							return isSeveral ? [named("title"), row] : row;
						};
						const [dispose, frame] = root(() =>
							create("Frame", { children: list(() => isWanted(), build) }),
						);
						step(0);
						isWanted(false);
						frame.FindFirstChild("row1")!.Destroy();
						isWanted(true);
						const expected = [isSeveral ? "row2 title" : "row2", 1];
						assertSame([namesIn(frame), ended], expected);
						step(2);
						assertSame([namesIn(frame), ended], expected);
						dispose();
					});
				}
			}

			it("ends what a row's binding has started, with no further write", () => {
				const isBusy = state(false);
				const running = new Set<string>();
				const run = (name: string) => [running.add(name), cleanup(() => running.delete(name))];
				const Label = (name: string, start: () => unknown) =>
					create("TextLabel", { Name: name, Text: () => [name, start()][0] as string });
				const Row = () =>
					create("Frame", {
						children: [
							Label("first", () => run("first")),
							Label("later", () => isBusy() && run("later")),
							Label("nested", () =>
								effect(() => {
									run("nested");
								}),
							),
						],
					});
				const [dispose, frame] = root(() => create("Frame", { children: each([1], Row) }));
				const [row] = frame.GetChildren();
				isBusy(true);
				row.FindFirstChild("first")!.Destroy();
				task.wait();
				task.wait();
				assertSame([...running].sort(), ["later", "nested"]);
				row.Destroy();
				task.wait();
				task.wait();
				assertSame([...running], []);
				dispose();
			});
		});
	}
};
