import { computed, derive, effect, peek, Readable, root, state } from "@rbxts/rill";
import { assertRefused, assertSame, assertThrows } from "../support/assert";
import { host } from "../support/host";
import { record } from "../support/record";

type Step = (below: Readable<number>) => number;

function tower(base: Readable<number>, height: number, step: Step) {
	let top = base;
	for (const _ of $range(1, height)) {
		const below = top;
		top = computed(() => step(below));
	}
	return top;
}

export = () => {
	afterEach(() => {
		const count = state(1);
		const seen = record(count.map((value) => value * 2));
		count(2);
		assertSame(seen, [2, 4]);
	});

	it("calls a computed that reads itself a cycle", () => {
		const own: Readable<number> = computed(() => own());
		assertRefused(own, "cycle");
	});

	it("recovers from a cycle that comes and goes", () => {
		const closed = state(false);
		const a: Readable<number> = computed(() => (closed() ? b() : 1));
		const b: Readable<number> = computed(() => a() + 1);
		const seen = record(() => pcall(() => b())[0]);
		closed(true);
		assertThrows(a, "cycle");
		closed(false);
		assertSame([seen, b()], [[true, false, true], 2]);
	});

	it("calls an effect that never settles a loop, and runs the others", () => {
		const [running, count] = [state(false), state(0)];
		effect(() => running() && count(count() + 1));
		const seen = record(running);
		assertRefused(() => running(true), "loop");
		expect(count()).to.be.near(1000, 2);
		running(false);
		assertSame(seen, [false, true, false]);
	});

	it("disposes an effect or derive that loops from its first run", () => {
		const count = state(0);
		assertThrows(() => effect(() => count(count() + 1)), "loop");
		assertThrows(() => derive(() => count(count() + 1)), "loop");
		expect(count.callbacks.size()).to.equal(0);
	});

	it("calls two effects that feed each other a loop [host]", () => {
		const [running, a, b] = [state(false), state(0), state(0)];
		effect(() => running() && b(a() + 1));
		effect(() => a(b() + 1));
		host.capture(() => assertThrows(() => running(true), "loop"));
	});

	it("updates and disposes a chain of 100,000 computeds", () => {
		const base = state(0);
		const [dispose, top] = root(() => {
			let last: Readable<number> = base;
			for (const _ of $range(1, 100_000)) {
				last = last.map((value) => value + 1);
				last();
			}
			return last;
		});
		const [stop, seen] = root(() => record(top));
		base(1);
		dispose();
		base(2);
		stop();
		base(3);
		assertSame([seen, top()], [[100_000, 100_001, 100_002], 100_003]);
	});

	it("evaluates 1,000 computeds inside one another by call or by get", () => {
		const base = state(0);
		expect(tower(base, 1000, (below) => below() + 1)()).to.equal(1000);
		const seen = record(tower(base, 1000, (below) => base() + below.get() + 1));
		base(1);
		assertSame(seen, [1000, 2001]);
	});

	it("evaluates 50 inside one another through anything else", () => {
		const base = state(0);
		expect(tower(base, 50, (below) => below.value + 1)()).to.equal(50);
		expect(tower(base, 50, (below) => peek(() => below()) + 1)()).to.equal(50);
		expect(tower(base, 50, (below) => (pcall(() => below())[1] as number) + 1)()).to.equal(50);
	});

	it("carries an error up through 1,000 computeds, and recovers", () => {
		const count = state(0);
		const base = computed(() => (count() === 0 ? error("bottom") : count()));
		const top = tower(base, 999, (below) => below() + 1);
		assertThrows(top, "bottom");
		count(1);
		expect(top()).to.equal(1000);
	});

	it("lets a computed deep in a tower catch an error from below", () => {
		const count = state(0);
		const base = computed(() => (count() === 0 ? error("bottom") : count()));
		const lower = tower(base, 100, (below) => below() + 1);
		const guard = computed(() => {
			const [ok, value] = pcall(() => lower());
			return ok ? value : -100;
		});
		const top = tower(guard, 100, (below) => below() + 1);
		expect(top()).to.equal(0);
		count(1);
		expect(top()).to.equal(201);
	});

	it("keeps errors apart when a computed deep in a tower catches one, reads on and throws its own", () => {
		const base = computed((): number => error("bottom", 0));
		const lower = tower(base, 10, (below) => below() + 1);
		const sibling = base.map((value) => value);
		let runs = 0;
		const guard = computed((): number => {
			runs += 1;
			return error(`${pcall(() => lower())[1]} and ${pcall(() => sibling())[1]}`, 0);
		});
		const problem = assertThrows(tower(guard, 100, (below) => below() + 1));
		assertSame([problem, assertThrows(base), runs], ["bottom and bottom", "bottom", 1]);
	});

	it("refuses a yield deep in a tower", () => {
		const base = computed(() => coroutine.yield().size());
		assertRefused(
			tower(base, 100, (below) => below() + 1),
			"yield",
		);
	});

	it("gives a clear error past those depths", () => {
		assertThrows(
			tower(state(0), 5000, (below) => below() + 1),
			"rill:",
			"inside one another",
		);
		assertThrows(
			tower(state(0), 500, (below) => below.value + 1),
			"rill:",
			"inside one another",
		);
	});

	it("knows newer Luau's words for a full stack", () => {
		const overflow = () => error("error in error handling", 0);
		assertRefused(computed(overflow), "inside one another");
		assertRefused(() => effect(overflow), "inside one another");
	});

	it("loads without a game, a connection, a thread or a global [host]", () => {
		const connections = host.connections();
		const [bare, traces] = host.loadBare();
		assertSame([traces, host.connections()], [[], connections]);
		const count = bare.state(1);
		let seen = 0;
		const [dispose] = bare.root(() => {
			bare.cleanup(coroutine.create(() => {}));
			bare.effect(() => (seen = count()));
		});
		count(2);
		dispose();
		expect(seen).to.equal(2);
	});
};
