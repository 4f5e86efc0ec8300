import { SLACK, startMoving } from "../engine/clock";
import { Derivable } from "../core/types";
import { expectAmount, fail, messages } from "../support/errors";
import { lastValue } from "../graph";
import { Animatable, Widened } from "./channels";
import { Easing, easingOf } from "./easing";
import { Animation, comeToRest, createMotion, defineMotion, follow, Motion, showValue } from "./motion";

/** A value that eases to its goal in a set time. */
export type Tween<T> = Animation<T>;

/** How a tween plays. */
export interface TweenOptions {
	/** The seconds of one leg. The default is 1. */
	readonly duration?: number;
	/** The seconds to wait before the first leg. The default is 0. */
	readonly delay?: number;
	/** The default is "Linear". */
	readonly style?: Enum.EasingStyle | Enum.EasingStyle["Name"];
	/** The default is "In". */
	readonly direction?: Enum.EasingDirection | Enum.EasingDirection["Name"];
	/** How many more times it plays, or -1 for ever. The default is 0. */
	readonly repeats?: number;
	/** Whether each play goes back again, so that the tween ends where it began. The default is false. */
	readonly reverses?: boolean;
	/** Where it starts, for an entrance. It has the goal's type. By default it is the goal. */
	readonly from?: Animatable;
}

interface Timing {
	readonly duration: number;
	readonly delay: number;
	readonly easing: Easing;
	readonly reverses: boolean;
	readonly plays: number;
	/** The seconds between one play and the next. */
	readonly pause: number;
}

interface TweenMotion extends Motion {
	timing: Timing;
	elapsed: number;
	/** Where this play began, as a value and as channels. */
	origin: unknown;
	start: number[];
}

const OPTIONS = new Set<unknown>(["duration", "delay", "style", "direction", "repeats", "reverses", "from"]);

/** A TweenInfo's delay comes before every play, as in the engine. */
function optionsOf(given: TweenOptions | TweenInfo): TweenOptions & { readonly pause?: number } {
	if (!typeIs(given, "table") && !typeIs(given, "TweenInfo")) {
		fail(messages.badArgument("tween", "options", "a table or a TweenInfo", given));
	}
	const info = given as TweenInfo;
	if (info.Time === undefined) {
		for (const [name] of pairs(given)) {
			if (!OPTIONS.has(name)) fail(messages.badArgument("tween", "each option", "one that tween has", name));
		}
		return given as TweenOptions;
	}
	return {
		duration: info.Time,
		delay: info.DelayTime,
		pause: info.DelayTime,
		style: info.EasingStyle,
		direction: info.EasingDirection,
		repeats: math.max(info.RepeatCount, -1),
		reverses: info.Reverses,
	};
}

function timingOf(options: ReturnType<typeof optionsOf>): Timing {
	const { duration = 1, delay = 0, style = "Linear", direction = "In", repeats = 0, reverses = false } = options;
	if (!typeIs(repeats, "number") || repeats % 1 !== 0 || repeats < -1) {
		fail(messages.badArgument("tween", "repeats", "a whole number, or -1 for ever", repeats));
	}
	if (!typeIs(reverses, "boolean")) fail(messages.badArgument("tween", "reverses", "a boolean", reverses));
	return {
		duration: expectAmount("tween", "duration", duration),
		delay: expectAmount("tween", "delay", delay),
		easing: easingOf(style, direction),
		reverses,
		plays: repeats === -1 ? math.huge : repeats + 1,
		pause: options.pause ?? 0,
	};
}

function advance(tween: TweenMotion, seconds: number): void {
	const { duration, delay, easing, reverses, plays, pause } = tween.timing;
	const { position, start, target } = tween;
	tween.elapsed += seconds;
	const played = tween.elapsed - delay;
	if (played < -SLACK) return;

	const length = reverses ? 2 * duration : duration;
	const cycle = length + pause;
	const isOver = cycle === 0 || played + SLACK >= cycle * plays - pause;
	const into = math.max(played, 0) % cycle;
	if (isOver || into >= length) {
		// Between plays it stays where the last one ended.
		tween.position = table.clone(reverses ? start : target);
		(isOver ? comeToRest : showValue)(tween, reverses ? tween.origin : tween.goal);
	} else if (played > 0) {
		const share = easing(into < duration ? into / duration : 2 - into / duration);
		start.forEach((from, index) => (position[index] = from + (target[index] - from) * share));
		showValue(tween, tween.codec.join(position, tween.goal));
	}
}

function play(tween: TweenMotion): void {
	tween.elapsed = 0;
	tween.origin = lastValue(tween.node);
	tween.start = table.clone(tween.position);
	startMoving(tween);
}

const TWEEN = defineMotion("Tween");

/**
 * Makes a value that eases from where it is to `goal` whenever that changes. It starts at the goal, or at `from`.
 *
 * @example
 * const fade = tween(() => (isOpen() ? 0 : 1), { duration: 0.25, style: "Quad", direction: "Out" });
 */
export function tween<T extends Animatable>(
	goal: Derivable<T>,
	options: TweenOptions | TweenInfo = {},
): Tween<Widened<T>> {
	const chosen = optionsOf(options);
	const timing = timingOf(chosen);
	const motion = createMotion("tween", advance) as TweenMotion;
	motion.timing = timing;
	return follow(motion, TWEEN, goal, chosen.from, play);
}
