//!native
import { startMoving } from "../engine/clock";
import { isSource } from "../core/internal/handle";
import { Derivable } from "../core/types";
import { expectAmount } from "../support/errors";
import { ASK, assertWritable, createEffect, flushIfIdle, hasEnded, publish } from "../graph";
import { Animatable, MOST_CHANNELS, Widened } from "./channels";
import {
	Animation,
	channelsOf,
	comeToRest,
	createMotion,
	defineMotion,
	follow,
	Motion,
	MotionHandle,
	motionOf,
	showValue,
} from "./motion";
import { transitionOf } from "./oscillator";

/** A value that follows its goal as if on a spring. */
export interface Spring<T> extends Animation<T> {
	/** Adds to its velocity, in units per second. */
	impulse(velocity: T): void;
	/** Moves it at once. It keeps its velocity, and springs back. */
	setPosition(position: T): void;
	/** Sets its velocity, in units per second. */
	setVelocity(velocity: T): void;
}

interface SpringMotion extends Motion {
	frequency: number;
	damping: number;
	velocity: number[];
	/** The square of the swing at which it comes to rest. */
	restingSwing: number;
}

/** It rests once its swing is a ten-thousandth of a unit, or of its widest swing if that was under one unit. */
const REST = 1e-4 ** 2;
/** Doubles cannot resolve a swing smaller than about this share of the goal. */
const RESOLUTION = 1e-13 ** 2;
/** These keep the arithmetic finite. A spring beyond them cannot be told from one at them. */
const SHORTEST_PERIOD = 1e-9;
const HEAVIEST_DAMPING = 1e9;

/** The square of how far the spring can still swing. */
function swingOf({ position, velocity, target, frequency }: SpringMotion): number {
	let swing = 0;
	for (const index of $range(1, position.size())) {
		swing += (position[index - 1] - target[index - 1]) ** 2 + (velocity[index - 1] / frequency) ** 2;
	}
	return swing;
}

function advance(spring: SpringMotion, seconds: number): void {
	const { position, velocity, target, frequency } = spring;
	const [xx, xv, vx, vv] = transitionOf(frequency, spring.damping, seconds);
	let swing = 0;
	for (const index of $range(1, position.size())) {
		const goal = target[index - 1];
		const offset = position[index - 1] - goal;
		const speed = velocity[index - 1];
		const newOffset = xx * offset + xv * speed;
		const newSpeed = vx * offset + vv * speed;
		position[index - 1] = goal + newOffset;
		velocity[index - 1] = newSpeed;
		swing += newOffset ** 2 + (newSpeed / frequency) ** 2;
	}

	// Written so that a swing which has overflowed into NaN also rests.
	if (swing > spring.restingSwing) {
		publish(spring.node, spring.codec.join(position, spring.goal));
	} else {
		spring.position = table.clone(target);
		spring.velocity = target.map(() => 0);
		spring.restingSwing = 0;
		comeToRest(spring, spring.goal);
	}
}

function play(spring: SpringMotion): void {
	const swing = swingOf(spring);
	if (swing === 0) return;
	const size = spring.target.reduce((sum, channel) => sum + channel ** 2, 0);
	spring.restingSwing = math.max(math.min(spring.restingSwing, REST), REST * math.min(swing, 1), RESOLUTION * size);
	startMoving(spring);
}

/** Makes a method that changes a spring with the channels of its argument. */
function control(name: string, change: (spring: SpringMotion, channels: number[], value: unknown) => void): Callback {
	return (handle: MotionHandle<SpringMotion>, value: unknown) => {
		const spring = motionOf(handle, name);
		assertWritable();
		const channels = channelsOf(`spring.${name}`, spring, value, name === "setPosition" ? spring.goal : undefined);
		if (!channels || hasEnded(spring.scope) || spring.goal === undefined) return;
		change(spring, channels, value);
		play(spring);
		flushIfIdle();
	};
}

const SPRING = defineMotion("Spring", {
	impulse: control("impulse", (spring, channels) => {
		spring.velocity = channels.map((channel, index) => channel + spring.velocity[index]);
	}),
	setVelocity: control("setVelocity", (spring, channels) => (spring.velocity = channels)),
	setPosition: control("setPosition", (spring, channels, value) => {
		spring.position = channels;
		showValue(spring, value);
	}),
});

/**
 * Makes a value that follows `goal` as if on a spring. It lands exactly on the goal.
 *
 * @param period The seconds of one undamped cycle. The default is 1.
 * @param damping Below 1 it overshoots, and above 1 it creeps. The default is 1.
 * @param from Where it starts, for an entrance. By default that is the goal.
 * @example
 * create("Frame", { Size: spring(() => UDim2.fromScale(health() / 100, 1), 0.3) });
 */
export function spring<T extends Animatable>(
	goal: Derivable<T>,
	period: Derivable<number> = 1,
	damping: Derivable<number> = 1,
	from?: NoInfer<Widened<T>>,
): Spring<Widened<T>> {
	const motion = createMotion("spring", advance) as SpringMotion;
	motion.velocity = table.create(MOST_CHANNELS, 0);
	motion.restingSwing = 0;

	const tune = (ask?: unknown): string | undefined => {
		if (ask === ASK) return "spring";
		const seconds = isSource(period) ? period() : period;
		const ratio = isSource(damping) ? damping() : damping;
		expectAmount("spring", "damping", ratio);
		motion.frequency = (2 * math.pi) / math.max(expectAmount("spring", "period", seconds), SHORTEST_PERIOD);
		// With no time to take it must arrive, and not swing or creep for ever.
		motion.damping = seconds <= SHORTEST_PERIOD ? 1 : math.min(ratio, HEAVIEST_DAMPING);
	};
	const isTunable = isSource(period) || isSource(damping);
	return follow(motion, SPRING, goal, from, play, isTunable ? () => createEffect(tune, motion.scope) : tune);
}
