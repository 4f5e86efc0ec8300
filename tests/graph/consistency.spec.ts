import { batch, cleanup, computed, effect, root, state } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { briefly, record } from "../support/record";

export = () => {
	it("never shows a mix of old and new values in a diamond", () => {
		const count = state(1);
		const [left, right] = [count.map((value) => value * 2), count.map((value) => value * 3)];
		const seen = record(() => `${count()} ${left()} ${right()}`);
		count(2);
		assertSame(seen, ["1 2 3", "2 4 6"]);
	});

	it("does not run a computed behind a condition that has turned false", () => {
		const target = state<{ name: string } | undefined>({ name: "orc" });
		const name = computed(() => target()!.name);
		const seen = record(() => (target() ? name() : "nobody"));
		target(undefined);
		assertSame(seen, ["orc", "nobody"]);
	});

	it("runs an owner before what it owns, whichever subscribed first", () => {
		const target = state<string | undefined>("orc");
		const seen = new Array<string>();
		effect(() => {
			if (target.value !== undefined) effect(() => seen.push(target()!.upper()));
			target();
		});
		target(undefined);
		assertSame(seen, ["ORC"]);
	});

	it("runs a computed owner before the effects it owns", () => {
		const [a, b] = [state(1), state(1)];
		const seen = new Array<string>();
		const owner = computed(() => {
			const mine = a();
			effect(() => seen.push(`${mine} ${b()}`));
		});
		effect(() => owner());
		batch(() => [b(2), a(2)]);
		assertSame(seen, ["1 1", "2 2"]);
	});

	it("runs effects in the order of subscription, also after one reorders its reads", () => {
		const [count, flip, other] = [state(0), state(false), state(0)];
		const log = new Array<string>();
		effect(() => {
			if (flip()) log.push(`a${count()}${other()}`);
			else log.push(`a${other()}${count()}`);
		});
		for (const name of ["b", "c"]) effect(() => log.push(`${name}${count()}`));
		flip(true);
		log.clear();
		count(1);
		assertSame(log, ["a10", "b1", "c1"]);
	});

	describe("synchrony", () => {
		it("joins writes inside an effect to the same flush", () => {
			const [a, b] = [state(1), state(0)];
			const log = new Array<string>();
			effect(() => log.push(`b${b()}`));
			effect(() => log.push(`wrote ${b(a())}`));
			log.clear();
			a(2);
			assertSame(log, ["wrote 2", "b2"]);
		});

		it("reruns an effect that writes its own source until it settles", () => {
			const count = state(0);
			effect(() => count() < 900 && count(count() + 1));
			expect(count()).to.equal(900);
			count(100);
			expect(count()).to.equal(900);
		});

		it("does not take a long relay of effects for a loop", () => {
			const relay = [state(0)];
			for (const index of $range(1, 3000)) {
				relay.push(state(0));
				effect(() => relay[index](relay[index - 1]()));
			}
			relay[0](7);
			expect(relay[3000]()).to.equal(7);
		});
	});

	describe("disposal", () => {
		it("is safe of oneself, and twice", () => {
			const count = state(1);
			const log = new Array<string>();
			const dispose: () => void = effect(() => {
				if (count() === 1) return;
				dispose();
				cleanup(() => log.push(`released ${count()}`));
				count();
			});
			count(2);
			count(3);
			dispose();
			assertSame(log, ["released 2"]);
			expect(count.callbacks.size()).to.equal(0);
		});

		it("is safe of a queued effect", () => {
			const count = state(1);
			effect(() => count() > 1 && stop());
			const [stop, seen] = root(() => record(count));
			const last = record(count);
			count(2);
			assertSame([seen, last], [[1], [1, 2]]);
		});

		it("is safe of one child, and from a cleanup", () => {
			const log = new Array<string>();
			const child = (name: string) => effect(() => cleanup(() => log.push(name)));
			briefly((dispose) => {
				child("a");
				const [b, c] = [child("b"), child("c")];
				effect(() => cleanup(() => [b(), dispose()]));
				child("d");
				c();
			});
			assertSame(log, ["c", "d", "b", "a"]);
		});

		it("stops an effect whose own cleanup disposes it before a rerun", () => {
			const count = state(1);
			let runs = 0;
			const dispose: () => void = effect(() => {
				runs += count();
				cleanup(() => dispose());
			});
			count(2);
			expect(runs).to.equal(1);
		});

		it("runs the effects of a cleanup's writes once the disposal is whole", () => {
			const count = state(0);
			const outside = record(count);
			const [dispose, inside] = root(() => {
				const seen = record(count);
				effect(() => cleanup(() => [count(1), count(2)]));
				return seen;
			});
			dispose();
			assertSame([outside, inside], [[0, 2], [0]]);
		});
	});
};
