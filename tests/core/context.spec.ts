import { batch, cleanup, computed, context, effect, onError, root, state, withOwner } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { NIL, record } from "../support/record";

export = () => {
	it("gives the nearest provided value, nil and false included, else the default", () => {
		const theme = context<unknown>("default");
		const other = context(0);
		root(() => {
			expect(theme.consume()).to.equal("default");
			const result = theme.provide("outer", () => {
				expect(theme.provide(false, theme.consume)).to.equal(false);
				expect(theme.provide(undefined, theme.consume)).to.equal(undefined);
				return other.provide(1, theme.consume);
			});
			expect(result).to.equal("outer");
		});
	});

	it("gives the same value in reruns, inner roots and computeds that outlive it", () => {
		const theme = context<string>();
		const count = state(1);
		const read = () => `${theme.consume()}${count()}`;
		const [dispose, [inEffect, inRoot, label]] = root(() =>
			theme.provide("dark", () => [record(read), root(() => record(read))[1], computed(read)] as const),
		);
		count(2);
		expect(label()).to.equal("dark2");
		dispose();
		count(3);
		assertSame([inEffect, inRoot, label()], [["dark1", "dark2"], ["dark1", "dark2", "dark3"], "dark3"]);
		assertSame(record(theme.consume), [NIL]);
	});

	it("keeps tracking inside provide", () => {
		const count = state(1);
		const seen = record(() => context(0).provide(1, () => count()));
		count(2);
		assertSame(seen, [1, 2]);
	});

	it("needs an owner", () => {
		assertRefused(() => context(1).consume(), "consume", "owner");
		assertRefused(() => context(1).provide(2, () => {}), "provide", "owner");
		assertRefused(() => root(() => context(1).provide(2, untyped(3))), "provide", "function");
	});

	describe("onError", () => {
		it("takes errors from the writer to the nearest handler", () => {
			const count = state(1);
			const log = new Array<string>();
			const failing = (name: string) => effect(() => count() > 1 && error(name, 0));
			root(() => {
				onError((problem) => log.push(`outer ${problem}`));
				failing("a");
				effect(() => {
					onError((problem) => log.push(`inner ${problem}`));
					failing("b");
				});
			});
			count(2);
			assertSame(log, ["outer a", "inner b"]);
		});

		it("passes on what a handler throws", () => {
			const count = state(1);
			root(() => {
				onError((problem) => error(`again: ${problem}`, 0));
				effect(() => count() > 1 && error("first", 0));
			});
			expect(assertThrows(() => count(2))).to.equal("again: first");
		});

		it("forgets a handler when its owner reruns", () => {
			const [guarded, count] = [state(true), state(1)];
			effect(() => {
				if (guarded()) onError(() => {});
				effect(() => count() === 2 && error("broke"));
			});
			guarded(false);
			assertThrows(() => count(2), "broke");
			assertRefused(() => onError(() => {}), "onError", "owner");
			assertRefused(() => root(() => onError(untyped(1))), "onError", "function");
		});
	});

	describe("withOwner", () => {
		it("runs under the owner, with arguments and results, until that is disposed", () => {
			const count = state(1);
			const [dispose, watch] = root(() => withOwner((offset: number) => record(() => count() + offset)));
			const seen = watch(10);
			count(2);
			dispose();
			count(3);
			assertSame(seen, [11, 12]);
			expect(watch(20)).to.equal(undefined);
			assertRefused(() => withOwner(untyped(1)), "withOwner");
		});

		it("is untracked, also in a thread that an effect starts", () => {
			const count = state(1);
			const read = withOwner(() => count());
			const direct = record(read);
			const spawned = record(() => task.spawn(read));
			count(2);
			assertSame([direct.size(), spawned.size()], [1, 1]);
		});

		it("keeps its owner across a yield, on that thread only", () => {
			const theme = context("none");
			const log = new Array<string>();
			const [dispose, handler] = root(() =>
				theme.provide("dark", () =>
					withOwner(() => {
						coroutine.yield();
						batch(() => cleanup(() => log.push(`released`)));
						log.push(theme.consume());
					}),
				),
			);
			const resume = coroutine.wrap(handler);
			resume();
			cleanup(() => log.push("no owner here"));
			root(() => resume());
			dispose();
			assertSame(log, ["no owner here", "dark", "released"]);
		});

		it("disposes at once what it makes after its owner ended mid-yield", () => {
			const count = state(1);
			let seen = new Array<defined>();
			const [dispose, handler] = root(() =>
				withOwner(() => {
					coroutine.yield();
					seen = record(count);
				}),
			);
			const resume = coroutine.wrap(handler);
			resume();
			dispose();
			resume();
			count(2);
			assertSame(seen, [1]);
		});
	});
};
