import { batch, branch, computed, derive, effect, root, scope, state } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { record } from "../support/record";

/** Runs `body` in an effect, and returns the list of the "old@index" that each run got. */
function triggers(body: (index?: number) => unknown) {
	const seen = new Array<string>();
	effect((old, index) => {
		seen.push(`${old}@${index}`);
		body(index);
	});
	return seen;
}

export = () => {
	it("runs now and after each change, without a root, until disposed", () => {
		const count = state(1);
		const seen = new Array<number>();
		const dispose = effect(() => seen.push(count()));
		count(2);
		dispose();
		count(3);
		expect(dispose).to.be.a("function");
		assertSame(seen, [1, 2]);
	});

	it("follows only what its last run read", () => {
		const [useA, a, b] = [state(true), state("a"), state("b")];
		const seen = record(() => (useA() ? a() : b()));
		b("b2");
		useA(false);
		a("a2");
		b("b3");
		assertSame(seen, ["a", "b2", "b3"]);
	});

	it("gets the old value and the position among its distinct reads", () => {
		const [a, b, c] = [state(1), state(10), state(100)];
		const doubled = c.map((value) => value * 2);
		const seen = triggers(() => [a(), a(), b(), a(), doubled()]);
		b(11);
		c(101);
		a(2, true);
		a(2, true);
		assertSame(seen, ["nil@nil", "10@2", "200@3", "1@1", "2@1"]);
	});

	it("counts a source once when a computed read it in between", () => {
		const [a, b] = [state(1), state(10)];
		const copy = computed(() => a() * 0);
		const seen = triggers(() => [a(), copy(), a(), b()]);
		b(11);
		assertSame(seen, ["nil@nil", "10@3"]);
	});

	it("gets the earliest read of several changes, with its value before the batch", () => {
		const [a, b] = [state(1), state(10)];
		const seen = triggers(() => [a(), b()]);
		batch(() => {
			b(11);
			a(2);
			a(3);
		});
		assertSame(seen, ["nil@nil", "1@1"]);
	});

	it("ignores what it returns", () => {
		const count = state(1);
		let calls = 0;
		const dispose = effect(() => {
			count();
			return () => (calls += 1);
		});
		count(2);
		dispose();
		expect(calls).to.equal(0);
		assertRefused(() => effect(untyped("run")), "effect", "function");
	});

	describe("batch", () => {
		it("reads fresh values, and runs effects once when the outermost ends", () => {
			const count = state(1);
			const doubled = count.map((value) => value * 2);
			const seen = record(doubled);
			const result = batch(() => {
				batch(() => count(2));
				assertSame([doubled(), seen.size()], [4, 1]);
				count(3);
				return "done";
			});
			assertSame([result, seen], ["done", [2, 6]]);
		});

		it("runs effects even if it throws", () => {
			const count = state(1);
			const seen = record(count);
			assertThrows(() => batch(() => error(`broke at ${count(2)}`)), "broke at 2");
			assertSame(seen, [1, 2]);
			assertRefused(() => batch(untyped(1)), "batch");
		});

		it("runs nothing for a value that changed back, unless it was forced", () => {
			const count = state(1);
			const doubled = count.map((value) => value * 2);
			const seen = record(() => count() + doubled());
			batch(() => [count(2), doubled(), count(1)]);
			expect(seen.size()).to.equal(1);
			batch(() => [count(2, true), count(1)]);
			expect(seen.size()).to.equal(2);
		});

		it("tracks for the effect around it", () => {
			const count = state(1);
			const seen = record(() => batch(() => count()));
			count(2);
			assertSame(seen, [1, 2]);
		});
	});

	describe("scope", () => {
		it("makes an effect of each function, adopts disposers and skips the rest", () => {
			const count = state(1);
			const log = new Array<string>();
			const note = (name: string) => () => log.push(`${name}${count()}`);
			const [doubled, stopDerive] = derive(() => count() * 2);
			const dispose = scope(note("a"), undefined, effect(note("b")), doubled, stopDerive, false, note("c"));
			count(2);
			dispose();
			count(3);
			assertSame(log, ["b1", "a1", "c1", "b2", "a2", "c2"]);
			expect(doubled()).to.equal(4);
		});

		it("adopts the disposer of a root", () => {
			const count = state(1);
			const [stop, seen] = root(() => record(count));
			const dispose = scope(stop);
			count(2);
			dispose();
			count(3);
			assertSame(seen, [1, 2]);
		});

		it("leaves nothing running when one function throws", () => {
			const count = state(1);
			assertThrows(
				() =>
					scope(
						() => count(),
						() => error("broke"),
					),
				"broke",
			);
			expect(count.callbacks.size()).to.equal(0);
		});
	});

	describe("branch", () => {
		it("runs every arm first, then only the first that holds, and keeps all sources", () => {
			const [a, b, c] = [state(1), state(2), state(3)];
			const log = new Array<string>();
			effect((_, index) =>
				branch(
					index === 1,
					() => log.push(`a${a()}`),
					index !== undefined && index <= 2,
					() => log.push(`b${b()}`),
					() => log.push(`c${c()}`),
				),
			);
			c(30);
			a(10);
			b(20);
			c(31);
			assertSame(log, ["a1", "b2", "c3", "c30", "a10", "b20", "c31"]);
		});

		it("is a plain if outside an effect, with Luau's truth", () => {
			const log = new Array<string>();
			const arm = (name: string) => () => log.push(name);
			branch(undefined, arm("nil"), false, arm("false"), 0, arm("zero"), arm("else"));
			branch(undefined, arm("nil"), arm("else"));
			branch(false, arm("false"));
			assertSame(log, ["zero", "else"]);
		});

		it("refuses too few arguments and arms that are no functions, before any arm runs", () => {
			const loose = branch as (...args: unknown[]) => void;
			assertRefused(() => loose(true), "branch", "two arguments");
			assertRefused(() => loose(true, () => error("ran"), false, 5), "branch", "argument 4");
			assertRefused(() => loose(false, () => {}, "else"), "branch", "argument 3");
		});
	});
};
