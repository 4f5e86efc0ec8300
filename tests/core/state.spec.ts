import { effect, state } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { NIL, record } from "../support/record";

export = () => {
	it("takes a write of the same buffer as a change, unless its own equality says otherwise", () => {
		const bytes = buffer.create(1);
		const [plain, compared] = [state(bytes), state(bytes, (a, b) => a === b)];
		const seen = [plain, compared].map((source) => record(() => buffer.readu8(source(), 0)));
		for (const value of [1, 2]) {
			buffer.writeu8(bytes, 0, value);
			plain(bytes);
			compared(bytes);
		}
		assertSame(seen, [[0, 1, 2], [0]]);
	});

	it("is a table whose metatable is shared", () => {
		expect(state(1)).to.be.a("table");
		expect(getmetatable(state(1))).to.equal(getmetatable(state("other")));
	});

	it("reads and writes by call and by method, and returns what was written", () => {
		const count = state(1);
		expect(count(2)).to.equal(2);
		expect(count()).to.equal(2);
		expect(count.set(3)).to.equal(3);
		expect(count.get()).to.equal(3);
		expect(count.update((value) => value * 2)).to.equal(6);
		expect(count.value).to.equal(6);
	});

	it("takes nil and false as writes", () => {
		const flag = state<boolean | undefined>(true);
		const seen = record(flag);
		flag(false);
		flag(undefined);
		assertSame(seen, [true, false, NIL]);
		expect(state()()).to.equal(undefined);
	});

	it("stores a function as a value", () => {
		const held = state<unknown>();
		const fn = () => error("must not be called");
		held(fn);
		expect(held()).to.equal(fn);
	});

	it("notifies nobody of an equal write unless it is forced", () => {
		const count = state(1);
		const seen = record(count);
		count(1);
		count(1, true);
		count.set(1, true);
		count(1);
		assertSame(seen, [1, 1, 1]);
	});

	it("forces every write while always_force is true", () => {
		const count = state(1, true);
		const seen = record(count);
		expect(count.always_force).to.equal(true);
		count(1);
		count.always_force = false;
		count(1);
		count.always_force = true;
		count(1);
		assertSame(seen, [1, 1, 1]);
		expect(state(1).always_force).to.equal(false);
	});

	it("asks a custom equals, untracked", () => {
		const tolerance = state(1);
		const position = state(0, (a, b) => math.abs(a - b) < tolerance());
		const seen = record(position);
		const writes = record(() => position(0.5));
		position(3);
		tolerance(2);
		assertSame(seen, [0, 3]);
		expect(writes.size()).to.equal(1);
	});

	it("takes NaN as equal to NaN", () => {
		const ratio = state(1);
		const seen = record(ratio);
		ratio(0 / 0);
		ratio(0 / 0);
		ratio(2);
		assertSame(seen, [1, 0 / 0, 2]);
	});

	it("reads .value untracked and writes it silently", () => {
		const count = state(1);
		const doubled = count.map((value) => value * 2);
		const tracked = record(doubled);
		const untracked = record(() => count.value);
		count.value = 5;
		expect(count()).to.equal(5);
		expect(doubled()).to.equal(2);
		count(1);
		count(7);
		assertSame(tracked, [2, 14]);
		assertSame(untracked, [1]);
	});

	it("does not track itself in update", () => {
		const count = state(0);
		effect(() => count.update((value) => value + 1));
		count(10);
		expect(count()).to.equal(10);
	});

	it("lists the callbacks that read it, with its index in each", () => {
		const [a, b] = [state(1), state(2)];
		const first = () => a() + b();
		const second = () => b() + b();
		effect(first);
		const stop = effect(second);
		const snapshot = b.callbacks;
		stop();
		expect(snapshot.get(first)).to.equal(2);
		expect(snapshot.get(second)).to.equal(1);
		expect(b.callbacks.size()).to.equal(1);
	});

	it("refuses bad arguments", () => {
		assertRefused(() => state(1, untyped("yes")), "state", "boolean or a function");
		assertRefused(() => state(1).update(untyped(2)), "update", "function");
		assertRefused(() => state(1).map(untyped(2)), "map", "function");
		const dotted = state(1) as unknown as { set: (value: number) => void };
		assertRefused(() => dotted.set(2), "set", "colon");
	});
};
