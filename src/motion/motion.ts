/** What springs and tweens share: following a goal, coming to rest, and the handle that users hold. */

import { Mover, stopMoving } from "../engine/clock";
import { disposerOf } from "../core/internal/disposer";
import {
	defineReadable,
	Handle,
	isSource,
	Methods,
	READABLE_METHODS,
	receiver,
	wrapReadable,
} from "../core/internal/handle";
import { listen, nodeFor } from "../core/subscribe";
import { Disposer, Readable } from "../core/types";
import { expectFunction, fail, locate, messages, warnOf } from "../support/errors";
import {
	addCleanup,
	createAlarm,
	createScope,
	createSource,
	currentOwner,
	dispose,
	lastValue,
	Node,
	populate,
	publish,
	ring,
	Role,
	setRole,
} from "../graph";
import { printValue } from "../support/printing";
import { Codec, codecOf, isFinite } from "./channels";

/** A `Readable` that moves towards a goal over time. */
export interface Animation<T> extends Readable<T> {
	/** Calls `fn` each time it comes to rest. */
	onComplete(fn: () => void): Disposer;
	/** Stops it for good, where it is. It also stops when its owner ends. */
	destroy(): void;
}

export interface Motion extends Mover, Role {
	readonly kind: "spring" | "tween";
	driver?: Node;
	readonly node: Node;
	readonly scope: Node;
	codec: Codec;
	/** Nil until there has been a finite one. */
	goal: unknown;
	/** The channels of the goal, and of the value now. */
	target: number[];
	position: number[];
	/** Rings each time it comes to rest. */
	completions?: Node;
}

export interface MotionHandle<M extends Motion> extends Handle {
	readonly _motion: M;
}

/** The channels of a value that the user gave. One that is not finite is warned of, and gives nothing. */
export function channelsOf(call: string, motion: Motion, value: unknown, origin?: unknown): number[] | undefined {
	const codec = codecOf(value) ?? fail(messages.cannotAnimate(call, value));
	if (codec !== motion.codec) {
		fail(
			messages.badArgument(call, "the value", `a ${typeOf(lastValue(motion.node))}, like the first goal`, value),
		);
	}
	const channels = codec.split(value, origin);
	if (isFinite(channels)) return channels;
	warnOf(locate(messages.notFinite(call, value)));
	return undefined;
}

export function showValue(motion: Motion, value: unknown): void {
	if (lastValue(motion.node) !== value) publish(motion.node, value);
}

export function comeToRest(motion: Motion, value: unknown): void {
	stopMoving(motion);
	showValue(motion, value);
	if (motion.completions) ring(motion.completions, "it came to rest");
}

/** Takes a new goal, and goes straight to the first. Returns false if it was skipped. */
function aim(motion: Motion, goal: unknown): boolean {
	if (lastValue(motion.node) === undefined) {
		motion.codec = codecOf(goal) ?? fail(messages.cannotAnimate(motion.kind, goal));
		motion.position = motion.codec.split(goal).map(() => 0);
		motion.target = table.clone(motion.position);
		showValue(motion, motion.codec.join(motion.position));
	}
	const { codec, goal: old } = motion;
	const target = channelsOf(motion.kind, motion, goal, goal);
	if (!target) return false;

	motion.goal = goal;
	motion.target = target;
	if (old === undefined) {
		motion.position = table.clone(target);
		showValue(motion, goal);
	} else if (codec.isRelative) {
		motion.position = codec.split(lastValue(motion.node), goal);
	}
	return true;
}

/** Moves a motion that has just been given its first goal to where it is to start. Returns false if it cannot be there. */
function enter(motion: Motion, from: unknown): boolean {
	const position = channelsOf(motion.kind, motion, from, motion.goal);
	if (!position) return false;
	motion.position = position;
	showValue(motion, from);
	return true;
}

function remark({ node, goal }: Motion): string | undefined {
	return goal === undefined || lastValue(node) === goal ? undefined : `goal ${printValue(goal)}`;
}

export function createMotion(kind: Motion["kind"], advance: Mover["advance"]): Motion {
	const node = createSource(undefined);
	const scope = createScope(currentOwner());
	return {
		kind,
		remark,
		advance,
		index: undefined,
		node,
		scope,
		codec: undefined!,
		goal: undefined,
		target: [],
		position: [],
	};
}

/** Starts a motion at its goal or plays it from `from`, and plays after each change of the goal. `setUp` runs under its owner. */
export function follow<M extends Motion>(
	motion: M,
	meta: object,
	goal: unknown,
	from: unknown,
	play: (motion: M) => void,
	setUp?: () => void,
): never {
	addCleanup(motion.scope, () => stopMoving(motion));
	const onGoal = (value: unknown): void => {
		const isFirst = motion.goal === undefined;
		if (aim(motion, value) && (!isFirst || (from !== undefined && enter(motion, from)))) play(motion);
	};
	populate(motion.scope, undefined, () => {
		setUp?.();
		if (!isSource(goal)) return onGoal(goal);
		motion.driver = listen(wrapReadable(nodeFor(goal, motion.scope)), motion.kind, onGoal, true, motion.scope);
	});
	setRole(motion.node, motion);
	return setmetatable({ _node: motion.node, _motion: motion }, meta) as never;
}

export function motionOf<M extends Motion>(handle: MotionHandle<M>, method: string): M {
	receiver(handle, method);
	return handle._motion;
}

function destroy(handle: MotionHandle<Motion>): void {
	dispose(motionOf(handle, "destroy").scope);
}

function onComplete(handle: MotionHandle<Motion>, fn: () => void): Disposer {
	const motion = motionOf(handle, "onComplete");
	expectFunction(`${motion.kind}.onComplete`, "fn", fn);
	const completions = wrapReadable((motion.completions ??= createAlarm()));
	return disposerOf(listen(completions, fn, () => fn(), false, currentOwner()));
}

/** Makes the metatable for a kind of motion. */
export function defineMotion(name: string, methods?: Methods): object {
	return defineReadable(name, { ...READABLE_METHODS, ...methods, onComplete, destroy }, destroy);
}
