import { cleanup, mirror, state, subscribe } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows, untyped } from "../support/assert";
import { briefly } from "../support/record";

export = () => {
	it("gives the new and the old value after each change or forced write", () => {
		const count = state(1);
		const log = new Array<string>();
		const stop = subscribe(count, (value, old) => log.push(`${old}>${value}`));
		count(2);
		count(2);
		count(2, true);
		stop();
		count(3);
		assertSame(log, ["1>2", "2>2"]);
	});

	it("calls at once if asked, and never tracks the callback", () => {
		const [count, other] = [state(1), state(1)];
		const log = new Array<string>();
		subscribe(count, (value, old) => log.push(`${old}>${value} ${other()}`), true);
		other(2);
		assertSame(log, ["nil>1 1"]);
	});

	it("takes a function, skips its equal results and passes on forced writes", () => {
		const count = state(1);
		const log = new Array<string>();
		subscribe(
			() => count() > 5,
			(value, old) => {
				log.push(`${old}>${value}`);
				cleanup(() => log.push("cleaned"));
			},
		);
		count(6);
		count(7);
		assertSame(log, ["false>true"]);
		count(7, true);
		count(8);
		assertSame(log, ["false>true", "cleaned", "true>true"]);
	});

	it("ends with its owner, and refuses bad arguments", () => {
		const count = state(1);
		let calls = 0;
		briefly(() => subscribe(count, () => (calls += 1)));
		count(2);
		expect(calls).to.equal(0);
		assertRefused(() => subscribe(untyped(1), () => {}), "subscribe", "source");
		assertRefused(() => subscribe(count, untyped(1)), "subscribe", "fn");
	});

	describe("mirror", () => {
		it("replaces sources in place and keeps them current", () => {
			const health = state(100);
			const input = { health, low: () => health() < 50, title: "Arena" };
			const [hud] = mirror(input);
			expect(hud).to.equal(input);
			health(10);
			const typed: { health: number; low: boolean; title: string } = hud;
			assertSame(typed, { health: 10, low: true, title: "Arena" });
		});

		it("stops one entry or all", () => {
			const count = state(1);
			const [copy, disconnects] = mirror({ a: count, b: count });
			disconnects.a();
			count(2);
			disconnects();
			count(3);
			assertSame(copy, { a: 1, b: 2 });
		});

		it("types arrays and maps", () => {
			const count = state(1);
			const [list, stops] = mirror([count, count]);
			const [map] = mirror(new Map([["count", count]]));
			stops[0]();
			count(2);
			const values: Array<number | undefined> = [list[0], list[1], map.get("count")];
			assertSame(values, [1, 2, 2]);
		});

		it("leaves the table as it was when a source throws", () => {
			const count = state(1);
			const input = [count, () => error("broke")];
			assertThrows(() => mirror(input), "broke");
			expect(input[0]).to.equal(count);
			expect(count.callbacks.size()).to.equal(0);
			assertRefused(() => mirror(table.freeze({ count })), "mirror");
			assertRefused(() => mirror(untyped(1)), "mirror");
		});
	});
};
