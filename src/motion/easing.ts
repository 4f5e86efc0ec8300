/** Roblox's easing styles, by the usual formulas. Each is given as its "In" curve, from which the others follow. */

import { fail, messages } from "../support/errors";

export type Easing = (progress: number) => number;

const BACK_OVERSHOOT = 1.70158;
const ELASTIC_PERIOD = 0.3;

/** Four parabolas, each a quarter as high as the one before. */
function bounceOut(t: number): number {
	const x = t * 2.75;
	if (x < 1) return x * x;
	if (x < 2) return (x - 1.5) ** 2 + 3 / 4;
	return x < 2.5 ? (x - 2.25) ** 2 + 15 / 16 : (x - 2.625) ** 2 + 63 / 64;
}

const STYLES: Readonly<Record<Enum.EasingStyle["Name"], Easing>> = {
	Linear: (t) => t,
	Sine: (t) => 1 - math.cos((t * math.pi) / 2),
	Quad: (t) => t ** 2,
	Cubic: (t) => t ** 3,
	Quart: (t) => t ** 4,
	Quint: (t) => t ** 5,
	Circular: (t) => 1 - math.sqrt(1 - t * t),
	Exponential: (t) => (t === 0 ? 0 : 2 ** (10 * (t - 1))),
	Back: (t) => t * t * ((BACK_OVERSHOOT + 1) * t - BACK_OVERSHOOT),
	Elastic: (t) => (t === 0 ? 0 : 2 ** (10 * (t - 1)) * math.cos(((t - 1) * 2 * math.pi) / ELASTIC_PERIOD)),
	Bounce: (t) => 1 - bounceOut(1 - t),
};

const DIRECTIONS: Readonly<Record<Enum.EasingDirection["Name"], (curve: Easing) => Easing>> = {
	In: (curve) => curve,
	Out: (curve) => (t) => 1 - curve(1 - t),
	InOut: (curve) => (t) => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2),
};

function choose<T>(choices: Readonly<Record<string, T>>, given: unknown, option: string, enumName: string): T {
	const name = typeIs(given, "EnumItem") ? given.Name : (given as string);
	return choices[name] ?? fail(messages.badArgument("tween", option, `an Enum.${enumName} or its name`, given));
}

export function easingOf(style: unknown, direction: unknown): Easing {
	const curve = choose(STYLES, style, "style", "EasingStyle");
	return choose(DIRECTIONS, direction, "direction", "EasingDirection")(curve);
}
