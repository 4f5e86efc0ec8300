import { Animatable, cleanup, root, spring, state, step } from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame, untyped } from "../support/assert";
import { host } from "../support/host";
import { briefly, record } from "../support/record";

function play(seconds: number, frame = 1 / 60) {
	for (const _ of $range(1, math.round(seconds / frame))) step(frame);
}

/** The textbook offset of a spring with a period of 2 that is let go at rest, one unit from its goal. */
function analytic(damping: number, t: number) {
	const w = math.pi;
	if (damping === 1) return (1 + w * t) * math.exp(-w * t);
	const root = math.sqrt(math.abs(1 - damping ** 2));
	const [even, odd] = damping < 1 ? [math.cos, math.sin] : [math.cosh, math.sinh];
	return math.exp(-damping * w * t) * (even(w * root * t) + (damping / root) * odd(w * root * t));
}

export = () => {
	beforeEach(() => step(0));

	for (const damping of [0, 0.3, 1, 2.5]) {
		it(`follows the analytic solution at a damping of ${damping}, at any frame rate`, () => {
			for (const frame of [1 / 240, 1 / 30, 0.5]) {
				const goal = state(100);
				const value = spring(goal, 2, damping);
				goal(0);
				for (const t of [0.5, 1, 1.5]) {
					play(0.5, frame);
					expect(value()).to.be.near(100 * analytic(damping, t), 1e-8);
				}
			}
		});
	}

	it("plays from `from` to its first goal, fixed or not", () => {
		for (const goal of [0, state(0), () => 0]) {
			const value = spring(goal, 2, 1, 100);
			let completions = 0;
			value.onComplete(() => completions++);
			expect(value()).to.equal(100);
			play(0.5);
			expect(value()).to.be.near(100 * analytic(1, 0.5), 1e-8);
			step(20);
			assertSame([value(), completions], [0, 1]);
		}
		assertRefused(() => spring(0, 1, 1, untyped(Vector2.zero)), "spring", "a number");
	});

	it("arrives in the next frame at a period of 0, whatever its damping", () => {
		for (const damping of [0, 0.001, 1, 1e9]) {
			const goal = state(0);
			const value = spring(goal, 0, damping);
			goal(100);
			step(1 / 240);
			expect(value()).to.equal(100);
		}
	});

	it("starts at its goal, at rest, with a period and damping of 1", () => {
		const goal = state(1);
		const value = spring(goal);
		const seen = record(value);
		step(1);
		goal(0);
		assertSame(seen, [1]);
		step(0.25);
		expect(value()).to.be.near(analytic(1, 0.5), 1e-12);
	});

	it("lands exactly on a goal of each type, completes once, and is then still", () => {
		const journeys: Array<[Animatable, Animatable]> = [
			[0, 0.1],
			[1e-6, 2e-6],
			[1e15, 1e15 + 1000],
			[Vector2.zero, new Vector2(0.1, 3)],
			[new Vector3(1e6, 0, 0), new Vector3(1e6 + 7, 0.3, -1e6)],
			[new UDim(0, 0), new UDim(0.5, 101)],
			[new UDim2(), new UDim2(0.1, 333, 1, -7)],
			[new Color3(), Color3.fromRGB(10, 200, 255)],
			[new CFrame(), new CFrame(1e5, 2, 3).mul(CFrame.Angles(1, 2, 3))],
			[new Rect(0, 0, 1, 1), new Rect(2, 3, 40, 50)],
			[new NumberRange(0, 1), new NumberRange(5, 5)],
		];
		for (const [from, to] of journeys) {
			const goal = state(from);
			const value = spring(goal, 0.5, 0.6);
			let completions = 0;
			value.onComplete(() => (completions += 1));
			goal(to);
			play(0.1);
			assert(value() !== from && value() !== to, `${to} jumped`);
			play(5);
			const seen = record(value);
			play(0.1);
			assertSame([seen, completions], [[to], 1]);
		}
	});

	it("stays stable when it is stiff or a frame is long", () => {
		for (const [period, damping, frame] of [
			[1e-4, 0.2, 1 / 60],
			[0, 1, 1 / 60],
			[1, 50, 1e6],
			[1, 0.5, 1e9],
		]) {
			const goal = state(0);
			const value = spring(goal, period, damping);
			goal(10);
			step(frame);
			expect(value()).to.equal(10);
		}
	});

	it("turns a CFrame the short way round", () => {
		const facing = (degrees: number) => CFrame.Angles(0, math.rad(degrees), 0);
		const goal = state(facing(170));
		const value = spring(goal, 2);
		goal(facing(-170));
		for (const t of [0.25, 0.5, 0.75]) {
			step(0.25);
			expect(value().LookVector.sub(facing(190 - 20 * analytic(1, t)).LookVector).Magnitude).to.be.near(0, 1e-4);
		}
	});

	it("keeps a colour in range while it overshoots", () => {
		const goal = state(new Color3(0, 1, 0));
		const seen = record(spring(goal, 0.5, 0.1)) as Color3[];
		goal(new Color3(1, 0, 0));
		play(1);
		expect(seen.size() > 10 && seen.every(({ R, G }) => R >= 0 && R <= 1 && G >= 0 && G <= 1)).to.equal(true);
	});

	it("warns of a NaN or infinite goal, skips it and lives on [host]", () => {
		const [goal, broken] = [state(0), state(0 / 0)];
		const { warnings } = host.capture(() => {
			const [value, late] = [spring(goal), spring(broken)];
			for (const target of [10, 0 / 0, math.huge]) goal(target);
			value.impulse(0 / 0);
			broken(3);
			expect(late()).to.equal(3);
			play(5);
			expect(value()).to.equal(10);
		});
		expect(warnings.size()).to.equal(4);
		assertMentions(warnings[0], "rill: spring", "NaN");
	});

	it("takes impulses, positions and velocities", () => {
		const value = spring(0, 2, 0);
		value.setVelocity(math.pi);
		value.impulse(math.pi);
		step(0.5);
		expect(value()).to.be.near(2, 1e-9);
		value.setPosition(5);
		expect(value()).to.equal(5);
		step(1);
		expect(value()).to.be.near(-5, 1e-9);
	});

	it("follows a changing period and damping", () => {
		const [goal, period, damping] = [state(1), state(9), state(9)];
		const value = spring(goal, period, () => damping());
		goal(0);
		period(2);
		damping(0.3);
		assertRefused(() => period(-1), "spring", "period");
		step(0.5);
		expect(value()).to.be.near(analytic(0.3, 0.5), 1e-9);
	});

	it("stops where it is when destroyed, cleaned up, or its owner ends", () => {
		const goal = state(0);
		const [dispose, owned] = root(() => spring(goal));
		const values = [owned, spring(goal), spring(goal)];
		goal(10);
		step(0.1);
		const reached = owned();
		dispose();
		values[1].destroy();
		briefly(() => cleanup(values[2]));
		values[1].impulse(5);
		step(1);
		assertSame([values.map((value) => value()), goal.callbacks.size()], [[reached, reached, reached], 0]);
	});

	it("refuses what it cannot animate", () => {
		const goal = state(0);
		assertRefused(() => spring(untyped("text")), "spring", `cannot animate "text"`);
		assertRefused(() => spring(state<number>() as never), "cannot animate nil");
		assertRefused(() => spring(goal, -1), "period", "-1");
		assertRefused(() => spring(goal, 1, 0 / 0), "damping");
		expect(goal.callbacks.size()).to.equal(0);
		const value = spring(goal);
		assertRefused(() => goal(untyped(Vector3.one)), "a number, like the first goal");
		assertRefused(() => value.impulse(untyped(true)), "spring.impulse");
		assertRefused(() => (value as Callback)(1), "read-only");
	});
};
