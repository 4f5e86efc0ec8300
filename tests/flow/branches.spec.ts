import { batch, cleanup, context, effect, linger, match, onError, root, show, state, step } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { briefly, record } from "../support/record";

export = () => {
	describe("show", () => {
		it("rebuilds only when truthiness flips, read or not", () => {
			const count = state<number | false | undefined>(undefined);
			const log = new Array<string>();
			const branch = (name: string) => () => {
				log.push(`built ${name}`);
				cleanup(() => log.push(`removed ${name}`));
				return name;
			};
			const shown = show(count, branch("main"), branch("fallback"));
			for (const value of [false, 0, 1] as const) count(value);
			assertSame([log, shown()], [["built fallback", "removed fallback", "built main"], ["main"]]);
		});

		it("gives an empty array when nothing is shown, and the same array until that changes", () => {
			const count = state(0);
			const seen = record(
				show(
					() => count() > 0 && count(),
					() => "shown",
				),
			);
			count(1);
			count(2);
			assertSame(seen, [[], ["shown"]]);
		});

		it("never runs a child with the nil that is about to remove it", () => {
			const target = state<{ name: string } | undefined>({ name: "orc" });
			const seen = new Array<string>();
			show(target, (enemy) => {
				effect(() => seen.push(`${enemy().name} ${target()!.name}`));
			});
			target({ name: "elf" });
			target(undefined);
			assertSame(seen, ["orc orc", "elf elf"]);
		});

		it("passes a forced write on to its value", () => {
			const target = state({ health: 1 });
			const [seen] = show(target, (enemy) => record(() => enemy().health))();
			target().health = 2;
			target(target(), true);
			assertSame(seen, [1, 2]);
		});

		it("builds untracked, with contexts, and may write", () => {
			const [isOpen, other, builds] = [state(false), state(1), state(0)];
			const theme = context("none");
			const build = () => `${theme.consume()} ${other()} ${builds(builds() + 1)}`;
			const [, shown] = root(() => theme.provide("dark", () => show(isOpen, build)));
			isOpen(true);
			other(2);
			assertSame(shown(), ["dark 1 1"]);
		});

		it("is never seen out of step with its condition", () => {
			const isOpen = state(false);
			const holder = state<() => ReadonlyArray<string>>(() => []);
			const seen = record(() => `${isOpen()} ${holder()().size()}`);
			holder(show(isOpen, () => "shown"));
			isOpen(true);
			batch(() => assertSame([isOpen(false), holder()()], [false, []]));
			assertSame(seen, ["false 0", "false 0", "true 1", "false 0"]);
		});

		it("sends a builder's error or yield to its creator, writer or handler", () => {
			const isOpen = state(true);
			assertThrows(() => show(isOpen, () => error("broke")), "broke");
			assertRefused(() => show(isOpen, () => coroutine.yield()), "yield");
			expect(isOpen.callbacks.size()).to.equal(0);

			const caught = new Array<defined>();
			briefly(() => {
				onError((problem) => caught.push(problem as string));
				show(
					isOpen,
					() => cleanup(() => error("cleanup", 0)),
					() => error("builder", 0),
				);
				isOpen(false);
				isOpen(true);
			});
			assertSame(caught, ["cleanup", "builder", "cleanup"]);
			assertRefused(() => show(isOpen, () => 1, untyped(1)), "show", "fallback");
		});
	});

	describe("match", () => {
		it("builds the case for the value, else the fallback once", () => {
			const screen = state<string | undefined>("shop");
			let fallbacks = 0;
			const seen = record(match(screen, { shop: () => "Shop", bag: () => "Bag" }, () => `Hud ${++fallbacks}`));
			for (const name of ["bag", "map", "quests"]) screen(name);
			screen(undefined);
			assertSame(seen, [["Shop"], ["Bag"], ["Hud 1"]]);
		});

		it("takes a Map of cases, false included", () => {
			const flag = state(false);
			const seen = record(match(flag, new Map([[false, () => "off"]])));
			flag(true);
			assertSame(seen, [["off"], []]);
			assertRefused(() => match(flag, untyped({ on: 1 })), "match", "the case on");
		});
	});

	describe("linger", () => {
		function panel() {
			const isOpen = state(true);
			const log = new Array<string>();
			const build = () => {
				const isPresent = linger(1);
				effect(() => log.push(`present ${isPresent()}`));
				cleanup(() => log.push("removed"));
				return "panel";
			};
			step(0);
			const [dispose, shown] = root(() => show(isOpen, build, () => "closed"));
			return { isOpen, log, shown, dispose };
		}

		it("keeps a branch in the output until its time is up", () => {
			const { isOpen, log, shown } = panel();
			isOpen(false);
			step(0.9);
			assertSame(shown(), ["panel", "closed"]);
			step(0.1);
			assertSame([shown(), log], [["closed"], ["present true", "present false", "removed"]]);
		});

		it("reuses a branch that comes back in time", () => {
			const { isOpen, log, shown } = panel();
			isOpen(false);
			step(0.5);
			isOpen(true);
			step(5);
			assertSame([shown(), log], [["panel"], ["present true", "present false", "present true"]]);
		});

		it("does not delay the end of its owner", () => {
			const { isOpen, log, dispose } = panel();
			isOpen(false);
			dispose();
			expect(log[2]).to.equal("removed");
		});

		it("refuses a bad time, and a call outside a builder", () => {
			assertRefused(() => root(() => linger(1)), "linger", "branch or row");
			assertRefused(
				() =>
					show(
						() => true,
						() => linger(-1),
					),
				"linger",
				"0 or more",
			);
		});
	});
};
