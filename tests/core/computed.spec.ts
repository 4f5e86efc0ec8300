import { cleanup, computed, derive, batch, effect, root, state, State } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { record } from "../support/record";

export = () => {
	it("is lazy and cached", () => {
		const count = state(1);
		let runs = 0;
		const doubled = computed(() => {
			runs += 1;
			return count() * 2;
		});
		expect(runs).to.equal(0);
		assertSame([doubled(), doubled.get(), doubled.value, runs], [2, 2, 2, 1]);
		count(2);
		count(3);
		state(0)(1);
		assertSame([runs, doubled.value, doubled(), runs], [1, 6, 6, 2]);
	});

	it("stays current after its owner is gone", () => {
		const count = state(1);
		const [dispose, doubled] = root(() => computed(() => count() * 2));
		expect(doubled()).to.equal(2);
		dispose();
		count(2);
		expect(doubled()).to.equal(4);
		const seen = record(doubled);
		count(3);
		assertSame(seen, [4, 6]);
	});

	it("stays current between observers", () => {
		const count = state(1);
		const text = count.map((value) => value * 2).map((value) => `${value}`);
		effect(() => text())();
		count(2);
		const seen = record(text);
		count(3);
		assertSame(seen, ["4", "6"]);
	});

	it("stops at an equal result", () => {
		const count = state(1);
		const seen = record(computed(() => count() > 0));
		const notANumber = record(computed(() => (count() * 0) / 0));
		count(2);
		count(-1);
		assertSame(seen, [true, false]);
		expect(notANumber.size()).to.equal(1);
	});

	it("keeps its old result when equals says so, and never asks about the first", () => {
		const count = state(1);
		const boxed = computed(
			() => ({ half: math.floor(count() / 2) }),
			(a, b) => a.half === b.half,
		);
		const seen = record(boxed);
		count(0);
		expect(boxed()).to.equal(seen[0]);
		count(2);
		assertSame(seen, [{ half: 0 }, { half: 1 }]);
	});

	it("refuses to be written", () => {
		const one = computed(() => 1) as State<number>;
		assertRefused(() => one(2), "read-only");
		assertRefused(() => one(untyped(undefined)), "read-only");
		assertRefused(() => one.set(2), "read-only");
		assertRefused(() => (one.value = 2), "read-only");
		expect(one()).to.equal(1);
	});

	it("refuses to write a state, even an equal value", () => {
		const count = state(1);
		assertRefused(
			computed(() => count(2)),
			"computed",
			"derive",
		);
		assertRefused(
			computed(() => count(1)),
			"computed",
			"derive",
		);
		expect(count()).to.equal(1);
		expect(count(3)).to.equal(3);
	});

	it("releases what its last run made before the next", () => {
		const count = state(1);
		const released = new Array<number>();
		const [dispose, copy] = root(() =>
			computed(() => {
				const value = count();
				cleanup(() => released.push(value));
				return value;
			}),
		);
		copy();
		count(2);
		copy();
		dispose();
		assertSame(released, [1, 2]);
	});

	it("refuses bad arguments", () => {
		assertRefused(() => computed(untyped(1)), "computed", "fn must be a function");
		assertRefused(() => computed(() => 1, untyped(true)), "computed", "equals");
	});

	describe("derive", () => {
		it("runs at once and after each change, unread", () => {
			const count = state(1);
			const seen = new Array<number>();
			derive(() => seen.push(count()));
			count(2);
			batch(() => {
				count(3);
				count(4);
			});
			assertSame(seen, [1, 2, 4]);
		});

		it("is fresh for an effect that subscribed to its source first", () => {
			const count = state(1);
			const holder = state<State<number>>();
			const seen = record(() => `${count()} ${holder()?.()}`);
			holder(derive(() => count() * 2)[0]);
			count(2);
			assertSame(seen, ["1 nil", "1 2", "2 4"]);
		});

		it("may write other states", () => {
			const [count, echo] = [state(1), state(0)];
			derive(() => echo(count()));
			const seen = record(echo);
			count(2);
			assertSame(seen, [1, 2]);
		});

		it("holds a written value until its next run", () => {
			const count = state(1);
			const [doubled] = derive(() => count() * 2);
			const seen = record(doubled);
			doubled(100);
			count(2);
			batch(() => {
				count(3);
				doubled(200);
			});
			assertSame(seen, [2, 100, 4, 200]);
		});

		it("settles when it writes its own source", () => {
			const health = state(150);
			const [shown] = derive(() => {
				const value = health();
				if (value > 100) health(100);
				return value;
			});
			expect(shown()).to.equal(100);
			const seen = record(shown);
			health(50);
			health(500);
			assertSame(seen, [100, 50, 100]);
		});

		it("keeps its last value once disposed", () => {
			const count = state(1);
			const [doubled, dispose] = derive(() => count() * 2);
			dispose();
			count(5);
			expect(doubled()).to.equal(2);
		});

		it("throws to the writer, keeps its value and recovers", () => {
			const count = state(1);
			const [checked] = derive(() => (count() === 2 ? error("two") : count()));
			assertThrows(() => count(2), "two");
			expect(checked()).to.equal(1);
			count(3);
			expect(checked()).to.equal(3);
			assertRefused(() => derive(untyped(1)), "derive");
		});

		it("updates an effect of its own that read it early", () => {
			const count = state(1);
			let seen = new Array<defined>();
			let own: State<number> | undefined = undefined;
			[own] = derive(() => {
				if (own) seen = record(own);
				return count();
			});
			count(2);
			assertSame(seen, [1, 2]);
		});
	});
};
