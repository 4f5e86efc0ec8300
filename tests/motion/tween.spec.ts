import { cleanup, state, step, tween, TweenOptions } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";

function bounce(t: number) {
	if (t < 1 / 2.75) return 7.5625 * t * t;
	if (t < 2 / 2.75) return 7.5625 * (t - 1.5 / 2.75) ** 2 + 0.75;
	if (t < 2.5 / 2.75) return 7.5625 * (t - 2.25 / 2.75) ** 2 + 0.9375;
	return 7.5625 * (t - 2.625 / 2.75) ** 2 + 0.984375;
}

/** The "Out" formulas, where the source has the "In" ones. */
const OUT: Record<Enum.EasingStyle["Name"], (t: number) => number> = {
	Linear: (t) => t,
	Sine: (t) => math.sin((t * math.pi) / 2),
	Quad: (t) => t * (2 - t),
	Cubic: (t) => (t - 1) ** 3 + 1,
	Quart: (t) => 1 - (t - 1) ** 4,
	Quint: (t) => (t - 1) ** 5 + 1,
	Circular: (t) => math.sqrt(t * (2 - t)),
	Exponential: (t) => 1 - 2 ** (-10 * t),
	Back: (t) => 1 + 2.70158 * (t - 1) ** 3 + 1.70158 * (t - 1) ** 2,
	Elastic: (t) => 2 ** (-10 * t) * math.sin(((10 * t - 0.75) * 2 * math.pi) / 3) + 1,
	Bounce: bounce,
};

/** Plays from 0 to 100, and returns the value after each step, with "done" where it completed. */
function samples(options: TweenOptions | TweenInfo | undefined, seconds: number, count: number) {
	const goal = state(0);
	const value = tween(goal, options);
	const seen = new Array<number | string>();
	value.onComplete(() => seen.push("done"));
	goal(100);
	for (const _ of $range(1, count)) {
		step(seconds);
		seen.push(value());
	}
	value.destroy();
	return seen;
}

export = () => {
	beforeEach(() => step(0));

	for (const [style, out] of pairs(OUT)) {
		it(`eases by the formula of ${style}, in each direction`, () => {
			const curves = {
				Out: out,
				In: (t: number) => 1 - out(1 - t),
				InOut: (t: number) => (t < 0.5 ? (1 - out(1 - 2 * t)) / 2 : (1 + out(2 * t - 1)) / 2),
			};
			for (const [direction, curve] of pairs(curves)) {
				const byName = samples({ style, direction }, 1 / 16, 15);
				byName.forEach((value, index) => expect(value).to.be.near(100 * curve((index + 1) / 16), 1e-9));
				const options = { style: Enum.EasingStyle[style], direction: Enum.EasingDirection[direction] };
				assertSame(samples(options, 1 / 16, 15), byName);
			}
		});
	}

	it("is linear over a second by default, and lands exactly", () => {
		assertSame(samples(undefined, 0.25, 5), [25, 50, 75, "done", 100, 100]);
		expect(samples(undefined, 1 / 60, 60)[60]).to.equal(100);
		assertSame(samples({ duration: 0 }, 0.25, 1), ["done", 100]);
	});

	it("waits, repeats and loops", () => {
		assertSame(samples({ delay: 1, repeats: 1 }, 0.5, 6), [0, 0, 50, 0, 50, "done", 100]);
		assertSame(samples({ repeats: -1 }, 100.25, 2), [25, 50]);
	});

	it("ends where it began when it reverses", () => {
		assertSame(samples({ reverses: true }, 0.5, 5), [50, 100, 50, "done", 0, 0]);
	});

	it("takes a TweenInfo, whose delay comes before every play", () => {
		const info = new TweenInfo(2, Enum.EasingStyle.Quad, Enum.EasingDirection.In, 1, true, 1);
		assertSame(samples(info, 1, 10), [0, 25, 100, 25, 0, 0, 25, 100, 25, "done", 0]);
		const linear = (time: number, repeats: number) =>
			new TweenInfo(time, Enum.EasingStyle.Linear, Enum.EasingDirection.In, repeats, false, 1);
		assertSame(samples(linear(1, 1), 0.5, 8), [0, 0, 50, 100, 100, 0, 50, "done", 100]);
		assertSame(samples(linear(1, -1), 100.75, 2), [100, 50]);
		assertSame(samples(linear(0, 1), 0.5, 4), [0, 100, 100, "done", 100]);
	});

	it("plays from `from` to its first goal, and then from where it is", () => {
		const goal = state(100);
		const value = tween(goal, { from: 0 });
		const seen = [value()];
		step(0.5);
		seen.push(value());
		goal(0);
		step(0.5);
		assertSame([...seen, value()], [0, 50, 25]);
		value.destroy();
	});

	it("loops for ever between `from` and a fixed goal, also a CFrame", () => {
		const value = tween(new CFrame(8, 0, 0).mul(CFrame.Angles(0, 2, 0)), { from: new CFrame(), repeats: -1 });
		expect(value()).to.equal(new CFrame());
		step(7.25);
		expect(value().X).to.equal(2);
		expect(value().LookVector.sub(CFrame.Angles(0, 0.5, 0).LookVector).Magnitude).to.be.near(0, 1e-4);
		value.destroy();
		assertRefused(() => tween(0, { from: Vector2.zero }), "tween", "a number");
	});

	it("starts from where it is when its goal changes, and not for an equal goal", () => {
		const count = state(0);
		const value = tween(() => (count() > 0 ? 100 : 0));
		count(1);
		step(0.25);
		count(2);
		step(0.25);
		count(0);
		step(0.5);
		expect(value()).to.equal(25);
	});

	it("turns a CFrame at an even pace along the shortest arc", () => {
		const goal = state(CFrame.Angles(0, 3, 0));
		const value = tween(goal);
		goal(new CFrame(8, 0, 0).mul(CFrame.Angles(0, -2, 0)));
		step(0.25);
		const expected = CFrame.Angles(0, 3 + (2 * math.pi - 5) / 4, 0);
		expect(value().X).to.equal(2);
		expect(value().LookVector.sub(expected.LookVector).Magnitude).to.be.near(0, 1e-4);
	});

	it("stops where it is when cleanup releases it", () => {
		const goal = state(0);
		const value = tween(goal);
		goal(100);
		step(0.25);
		cleanup(value);
		step(0.25);
		expect(value()).to.equal(25);
	});

	it("refuses bad options", () => {
		const bad = { duration: -1, delay: "soon", style: "Wobbly", direction: 5, repeats: 0.5, reverses: 1, time: 1 };
		for (const [name, value] of pairs(bad)) assertRefused(() => tween(0, { [name]: value }), "tween", name);
		assertRefused(() => tween(0, untyped(1)), "tween", "options");
		assertRefused(() => tween(untyped({})), "tween", "cannot animate");
	});
};
