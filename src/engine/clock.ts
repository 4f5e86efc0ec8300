/** The one source of frames. It is connected to Heartbeat only while something moves or a timer is set. */

import { connect, Connection, disconnect, mend } from "./connection";
import { expectAmount } from "../support/errors";
import { assertWritable, hold, release, report } from "../graph";

/** Something that changes with time. Its `advance` publishes, and never runs user code. */
export interface Mover {
	readonly advance: (mover: never, seconds: number) => void;
	/** Its index among the movers, while it moves. */
	index: number | undefined;
}

export const enum Phase {
	/** Part of the frame's one batch. */
	Update,
	/** After that batch's effects, so that what they wrote goes out in the same frame. */
	Send,
}

export interface Timer {
	readonly due: number;
	readonly phase: Phase;
	readonly callback: () => void;
	isPending: boolean;
}

/** Sixty frames of a sixtieth must make a second, though their sum falls short in floating point. */
export const SLACK = 1e-9;

const movers = new Array<Mover>();
/** How many of the movers have yet to advance in this frame. */
let waitingMovers = 0;
let timers = new Array<Timer>();
let pendingTimers = 0;

let heartbeat: Connection | undefined;
let isManual = false;
let elapsed = 0;
let idleSince: number | undefined;
/** When the latest idle time ended, until the next frame. */
let idleUntil: number | undefined;

/** Seconds of frames so far, and of real time while no frames were needed. */
export function currentTime(): number {
	if (heartbeat || isManual) return elapsed;
	return elapsed + (os.clock() - (idleSince ??= os.clock()));
}

function updateConnection(): void {
	const isNeeded = !isManual && (pendingTimers !== 0 || !movers.isEmpty());
	if (isNeeded && !heartbeat && game) {
		elapsed = currentTime();
		idleUntil = os.clock();
		heartbeat = connect(game.GetService("RunService").Heartbeat, playFrame);
	} else if (!isNeeded && heartbeat) {
		disconnect(heartbeat);
		heartbeat = undefined;
		[idleSince, idleUntil] = [os.clock(), undefined];
	}
	mend(heartbeat);
}

/** For whoever counts on a timer that is already set. */
export function keepTicking(): void {
	mend(heartbeat);
}

export function startMoving(mover: Mover): void {
	mover.index ??= movers.push(mover) - 1;
	updateConnection();
}

export function stopMoving(mover: Mover): void {
	const index = mover.index;
	if (index === undefined) return;
	movers[movers.size() - 1].index = index;
	movers.unorderedRemove(index);
	mover.index = undefined;
	if (movers.isEmpty()) updateConnection();
}

/** Calls `callback` in the first frame that ends at least `seconds` from now. */
export function setTimer(seconds: number, phase: Phase, callback: () => void): Timer {
	const timer: Timer = { due: currentTime() + seconds, phase, callback, isPending: true };
	timers.push(timer);
	pendingTimers += 1;
	updateConnection();
	return timer;
}

export function cancelTimer(timer: Timer | undefined): void {
	if (!timer || !timer.isPending) return;
	timer.isPending = false;
	pendingTimers -= 1;
	if (pendingTimers * 2 <= timers.size()) timers = timers.filter((each) => each.isPending);
	updateConnection();
}

/** Needs a hold. */
function fireTimers(phase: Phase): void {
	if (pendingTimers === 0) return;
	for (const timer of timers.filter((each) => each.phase === phase && each.due <= elapsed + SLACK)) {
		if (!timer.isPending) continue;
		cancelTimer(timer);
		const [ok, problem] = pcall(timer.callback);
		if (!ok) report(undefined, problem);
	}
}

/** Goes backwards, because a mover that comes to rest gives its index to the last one. */
function advanceMovers(seconds: number): void {
	while (waitingMovers !== 0) {
		const mover = movers[waitingMovers - 1];
		mover.advance(mover as never, seconds);
		waitingMovers -= 1;
	}
}

/** How much of a frame has been counted already, as the end of an idle time. */
function countedPart(seconds: number): number {
	if (idleUntil === undefined) return 0;
	return math.clamp(seconds - (os.clock() - idleUntil), 0, math.max(idleUntil - idleSince!, 0));
}

function playFrame(seconds: number): void {
	elapsed += seconds - countedPart(seconds);
	idleUntil = undefined;
	hold();
	waitingMovers = movers.size();
	while (waitingMovers !== 0) {
		const [ok, problem] = pcall(advanceMovers, seconds);
		if (ok) break;
		// The engine has refused to make its value.
		waitingMovers -= 1;
		stopMoving(movers[waitingMovers]);
		report(undefined, problem);
	}
	fireTimers(Phase.Update);
	const [ok, problem] = pcall(release);

	hold();
	if (!ok) report(undefined, problem);
	fireTimers(Phase.Send);
	release();
}

/**
 * Advances springs, tweens, lingering rows and replication by `seconds`, as one frame. From the first call on, Rill
 * leaves Heartbeat alone and time passes only through `step`.
 *
 * @example
 * RunService.PreRender.Connect(step);
 */
export function step(seconds: number): void {
	expectAmount("step", "seconds", seconds);
	assertWritable();
	if (!isManual) {
		elapsed = currentTime();
		isManual = true;
		updateConnection();
	}
	playFrame(seconds);
}
