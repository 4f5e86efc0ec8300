import { cleanup, state, subscribe, Val } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { briefly, record } from "../support/record";

function keysOf(val: object) {
	const keys = new Array<defined>();
	for (const [key] of val as Map<defined, unknown>) keys.push(key);
	return keys;
}

export = () => {
	it("is a Readable whose set returns the Val", () => {
		const count = Val.new(1);
		const seen = record(count.map((value) => value * 10));
		expect(count.set(2).set(3)).to.equal(count);
		assertSame([count(), count.get(), count.value, seen], [3, 3, 3, [10, 20, 30]]);
		expect(Val.none().get()).to.equal(undefined);
		expect(Val.scope().get()).to.equal(undefined);
	});

	it("calculates from get and from plain reads, and is then read-only", () => {
		const [width, height] = [Val.new(2), state(3)];
		const area = Val.calc((get) => get(width) * height());
		const seen = record(area);
		width.set(4);
		height(5);
		assertSame(seen, [6, 12, 20]);
		assertRefused(() => (area as Val<number>).set(1), "read-only");
		assertRefused(() => Val.calc(untyped(1)), "Val.calc");
		assertRefused(() => Val.calc((get) => get(untyped(1))).get(), "Val.calc", "get");
	});

	it("tells observers the new value, the old one, and whether the call was immediate", () => {
		const count = Val.new(1);
		const log = new Array<string>();
		const stop = count.on((value, old, wasImmediate) => log.push(`${value} ${old} ${wasImmediate}`), true);
		count.set(2).set(2).set(2, true);
		stop();
		count.set(3);
		assertSame(log, ["1 1 true", "2 1 false", "2 2 false"]);
	});

	it("does not watch its fields in on", () => {
		const rect = Val.scope({ size: Val.new(1) });
		rect.on(() => error("called"));
		expect(rect.size.set(2).get()).to.equal(2);
	});

	it("takes custom fields, which hide members", () => {
		const rect = Val.new(5) as Val<number> & Record<"name" | "flags", string>;
		rect.name = "door";
		rect.flags = "locked";
		(rect as { value: unknown }).value = "field";
		assertSame([rect.name, rect.flags, rect.value, rect.get()], ["door", "locked", "field", 5]);
		const hiding = Val.scope({ value: "own", isdead: 1 });
		const own: string = hiding.value;
		assertSame([own, hiding.isdead, Val.isdead(hiding)], ["own", 1, false]);
	});

	it("refuses a scope's field that would hide a method, by name", () => {
		for (const name of ["get", "set", "on", "die"]) assertRefused(() => Val.scope({ [name]: 1 }), `"${name}"`);
		assertRefused(() => Val.scope(untyped(1)), "Val.scope", "plain table");
	});

	it("iterates over its custom fields only: numbered ones in order, then names sorted", () => {
		const fields = new Map<unknown, unknown>([
			["zeta", 1],
			[2, "b"],
			["alpha", false],
			[1, "a"],
			[10, "j"],
		]);
		const scope = Val.scope(fields);
		scope.on(() => {});
		assertSame(keysOf(scope), [1, 2, 10, "alpha", "zeta"]);
		expect(next(Val.new(1) as unknown as Map<unknown, unknown>)[0]).to.equal(undefined);
		expect(getmetatable(fields)).to.equal(undefined);

		const list = Val.scope(["a", "b"]) as unknown as string[];
		const visited = new Array<string>();
		// eslint-disable-next-line roblox-ts/no-array-pairs
		for (const [index, value] of ipairs(list)) visited.push(`${index}${value}`);
		assertSame([visited, list.size()], [["1a", "2b"], 2]);
	});

	describe("death", () => {
		it("kills the Vals in its fields and its value, through tables and cycles", () => {
			const [field, nested, held] = [Val.new(1), Val.new(2), Val.new<unknown>(3)];
			const loop: Record<string, unknown> = { held };
			loop.own = loop;
			const outer = Val.scope({ field, group: [[nested]], box: Val.new(loop) });
			held.set(outer);
			outer.die();
			assertSame([outer.isdead(), field.isdead(), nested.isdead(), held.isdead()], [true, true, true, true]);
		});

		it("spares them when shallow", () => {
			const [field, held] = [Val.new(1), Val.new(2)];
			Val.scope({ field }).die(true);
			Val.new(held).Destroy(true);
			assertSame([field.get(), held.get()], [1, 2]);
		});

		it("drops its observers, and stops calculating", () => {
			const count = state(1);
			const doubled = Val.calc(() => count() * 2);
			const log = new Array<string>();
			doubled.on(() => cleanup(() => log.push("released")), true);
			const seen = record(doubled);
			doubled.die();
			count(2);
			assertSame([log, seen], [["released"], [2]]);
		});

		it("allows only isdead, die and old disposers afterwards", () => {
			const count = Val.new(1) as Val<number> & { field: number };
			const stop = count.on(() => {});
			count.field = 1;
			count.Destroy();
			count.die();
			stop();
			expect(Val.isdead(count)).to.equal(true);
			const uses = [
				() => count(),
				() => count.get(),
				() => count.set(2),
				() => count.on(() => {}),
				() => count.value,
				() => count.field,
				() => (count.field = 2),
				() => keysOf(count),
				() => (count as unknown as string[]).size(),
				() => subscribe(count, () => {}),
			];
			for (const use of uses) assertRefused(use, "dead");
		});

		it("comes with its owner's end when it is given to cleanup", () => {
			const count = Val.new(1);
			briefly(() => cleanup(count));
			expect(count.isdead()).to.equal(true);
		});
	});
};
