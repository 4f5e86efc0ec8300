import { batch, cleanup, computed, context, derive, effect, root, state, subscribe } from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame, assertThrows } from "../support/assert";
import { host } from "../support/host";
import { briefly, record } from "../support/record";

export = () => {
	it("runs the other effects when one throws, and that one on its next change", () => {
		const count = state(1);
		const failing = record(() => (count() === 2 ? error("two") : count()));
		const healthy = record(count);
		assertThrows(() => count(2), "two");
		count(3);
		assertSame(
			[failing, healthy],
			[
				[1, 3],
				[1, 2, 3],
			],
		);
	});

	it("wakes an effect that threw before it read anything", () => {
		const count = state(1);
		let broken = false;
		const seen = record(() => (broken ? error("early") : count()));
		broken = true;
		assertThrows(() => count(2), "early");
		broken = false;
		count(3);
		assertSame(seen, [1, 3]);
	});

	it("gives the writer the error's value and position intact", () => {
		const count = state(1);
		const thrown = { code: 7 };
		effect(() => count() === 2 && error(thrown));
		const [line] = debug.info(1, "l");
		effect(() => count() === 3 && error("three"));
		expect(assertThrows(() => count(2))).to.equal(thrown);
		const [position] = tostring(assertThrows(() => count(3))).match("^[^:]*errors%.spec:(%d+): three$");
		expect(tonumber(position)).to.equal(line + 2);
	});

	it("throws the first error and warns of the rest [host]", () => {
		const count = state(1);
		for (const name of ["first", "second", "third"]) effect(() => count() === 2 && error(name, 0));
		const { warnings } = host.capture(() => assertThrows(() => count(2), "first"));
		assertSame(
			warnings.map((text) => text.split("\n")[0]),
			["second", "third"],
		);
	});

	it("throws a batch's own error, and warns of an effect's [host]", () => {
		const count = state(1);
		effect(() => count() === 2 && error("effect", 0));
		const { warnings } = host.capture(() => assertThrows(() => batch(() => error(`batch ${count(2)}`)), "batch 2"));
		assertSame(
			warnings.map((text) => text.split("\n")[0]),
			["effect"],
		);
	});

	it("runs the other cleanups when one throws, and tells the disposer's caller", () => {
		const log = new Array<string>();
		const [dispose] = root(() => {
			cleanup(() => log.push("older"));
			cleanup(() => error("broke"));
			cleanup(() => log.push("newer"));
		});
		assertThrows(dispose, "broke");
		dispose();
		assertSame(log, ["newer", "older"]);
	});

	it("reruns an effect whose cleanup threw", () => {
		const count = state(1);
		const seen = record(() => {
			if (count() === 1) cleanup(() => error("broke"));
			return count();
		});
		assertThrows(() => count(2), "broke");
		assertSame(seen, [1, 2]);
	});

	it("throws a computed's error to every reader until a source changes", () => {
		const count = state(1);
		let runs = 0;
		const checked = computed(() => {
			runs += 1;
			return count() === 2 ? error("two", 0) : count();
		});
		const above = checked.map((value) => value * 10);
		const seen = record(() => pcall(() => above())[1]);
		count(2);
		assertThrows(checked, "two");
		assertThrows(() => above.value, "two");
		expect(runs).to.equal(2);
		count(1);
		assertSame(seen, [10, "two", 10]);
	});

	it("contains the error of a derive that an effect pulls through a computed", () => {
		const count = state(1);
		const other = state(0);
		const [checked] = derive(() => (count() === 2 ? error("two") : count()));
		const sum = computed(() => checked() + other());
		const seen = record(sum);
		assertThrows(() => batch(() => [other(10), count(2)]), "two");
		count(3);
		assertSame(seen, [1, 11, 13]);
	});

	it("disposes an effect, derive or root whose first run throws, and tells its creator", () => {
		const count = state(1);
		let released = 0;
		const body = () => {
			cleanup(() => (released += 1));
			effect(() => count());
			error(`broke at ${count()}`);
		};
		assertThrows(() => effect(body), "broke");
		assertThrows(() => derive(body), "broke");
		assertThrows(() => root(body), "broke");
		assertSame([released, count.callbacks.size()], [3, 0]);
	});

	describe("yields", () => {
		const pause = () => coroutine.yield();
		const cases: Record<string, () => unknown> = {
			effect: () => effect(pause),
			computed: () => computed(pause)(),
			derive: () => derive(pause),
			batch: () => batch(pause),
			root: () => root(pause),
			provider: () => root(() => context(1).provide(2, pause)),
			cleanup: () => briefly(() => cleanup(pause)),
			subscriber: () => {
				const count = state(1);
				subscribe(count, pause);
				count(2);
			},
		};
		for (const [name, start] of pairs(cases)) {
			it(`are refused in a ${name}, and the graph works on`, () => {
				assertRefused(start, "yield", "resource");
				const count = state(1);
				const seen = record(count);
				count(2);
				assertSame(seen, [1, 2]);
			});
		}

		it("stop no other effect, and the yielding one runs again", () => {
			const count = state(1);
			const yielding = record(() => (count() === 2 ? pause() : count()));
			const healthy = record(count);
			const [ok, problem] = coroutine.resume(coroutine.create(() => count(2)));
			expect(ok).to.equal(false);
			assertMentions(problem, "yield");
			count(3);
			assertSame(
				[yielding, healthy],
				[
					[1, 3],
					[1, 2, 3],
				],
			);
		});

		it("disturb neither the batch nor the tracking of another thread", () => {
			const [count, stray, later] = [state(1), state(1), state(1)];
			const yieldElsewhere = (start: (fn: () => unknown) => unknown) => {
				const thread = coroutine.create(() => start(() => pause()));
				assertMentions(coroutine.resume(thread)[1], "yield");
			};
			const counts = record(count);
			batch(() => {
				count(2);
				yieldElsewhere(batch);
				count(3);
				assertSame(counts, [1]);
			});
			assertSame(counts, [1, 3]);

			const seen = record(() => {
				yieldElsewhere((fn) => effect(() => [stray(), fn()]));
				return later();
			});
			stray(2);
			later(2);
			assertSame(seen, [1, 2]);
		});

		it("are free in a thread that an effect starts, which counts as the effect until then", () => {
			const [before, after] = [state(1), state(1)];
			let resume = () => {};
			const runs = record(() => {
				resume = coroutine.wrap(() => [before(), pause(), after()]);
				resume();
			});
			resume();
			after(2);
			expect(runs.size()).to.equal(1);
			before(2);
			expect(runs.size()).to.equal(2);
		});
	});
};
