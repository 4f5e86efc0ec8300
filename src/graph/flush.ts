//!native
/**
 * Runs the queued effects.
 *
 * User code always runs under a hold, so a flush never starts inside another, and writes made during one join it.
 * Each wave of the queue is one job for a worker, with one guard against yields and errors.
 */

import { locate, messages } from "../support/errors";
import { caught, recollect, rethrow, warnInStudio } from "../support/problems";
import { dropSources, positionOf } from "./edges";
import { abandonRun, acceptSources, evaluate, hasMoved, Limit, recover, settle } from "./evaluate";
import { Reusable, queue } from "./mark";
import { describeLoop } from "./names";
import { Cursor, Edge, Kind, Link, Node, Slot, Status } from "./node";
import { isOutdated, now, Now, NOWHERE } from "./now";
import { clear, report } from "./owners";
import { reword, tryUnder } from "./protect";
import { same, valueOf } from "./revision";
import { tryOnOwnThread } from "./threads";

/** An effect runs at most once per wave, so the first waves need no counting. */
const UNCOUNTED_WAVES = 2;

/** A stretch of a list of nodes to update. */
interface Wave {
	readonly list: Reusable<Node>;
	first: number;
	last: number;
}

/** A flush never starts inside another, so one is enough. */
const QUEUED: Wave = { list: queue, first: 1, last: 0 };

/** Exists once a flush has gone on for long enough that something may be looping. */
let rerunCounts: Map<Node, number> | undefined;

/** Counts a rerun. At the limit the node is let off until its next change, and this returns true. */
function isRunaway(node: Node, counts: Map<Node, number>): boolean {
	const count = (counts.get(node) ?? UNCOUNTED_WAVES) + 1;
	counts.set(node, count);
	if (count <= Limit.Reruns || node[Slot.Kind] === Kind.Computed) return false;
	const problem = count === Limit.Reruns + 1 ? describeLoop(node) : undefined;
	acceptSources(node);
	node[Slot.Status] = Status.CleanSpecial;
	if (problem !== undefined) report(node, problem);
	return true;
}

/** Owners first: a child that is about to be removed must not run. Returns true if that has removed `node`. */
function updateOwners(node: Node): boolean {
	let owner = node[Slot.Parent];
	while (owner && (owner[Slot.Status] === Status.CleanSpecial || !isOutdated(owner[Slot.Status]))) {
		owner = owner[Slot.Parent];
	}
	if (!owner) return false;
	// It does the same for its own owners before it runs.
	runWave({ list: { [1]: owner }, first: 1, last: 1 });
	return node[Slot.Parent] === undefined;
}

/** The slow way into an update. Returns true if the node is an effect whose edges are still to be checked. */
function admit(node: Node, checksOwners: boolean): boolean {
	if (checksOwners && isOutdated(node[Slot.Status]) && updateOwners(node)) return false;
	if (!isOutdated(node[Slot.Status]) || (rerunCounts && isRunaway(node, rerunCounts))) return false;
	if (node[Slot.Kind] !== Kind.Effect) {
		if (!settle(node)) error(locate(messages.tooDeep()), 0);
		return false;
	}
	const isSpecial = node[Slot.Extras] || node[Slot.NewestChild] || node[Slot.Cleanups];
	node[Slot.Status] = isSpecial ? Status.CleanSpecial : Status.Clean;
	return true;
}

/** Counting distinct reads is slow, so it is skipped for a callback that has no parameter for the index. */
function indexFor(effect: Node, trigger: Edge): number | undefined {
	if (effect[Slot.Value] === undefined) {
		const [parameters, isVariadic] = debug.info(effect[Slot.Callback]!, "a");
		effect[Slot.Value] = parameters > 1 || isVariadic;
	}
	return effect[Slot.Value] === true ? positionOf(effect, trigger[Link.Source]) : undefined;
}

/** Lets a run start as if it had read all of the effect's sources already, so that they keep their order. */
function keepSources(effect: Node, run: number): Cursor {
	let cursor: Cursor = effect;
	for (let edge = effect[Slot.Sources]; edge; edge = cursor[Link.NextSource]) {
		const source: Node = edge[Link.Source];
		if (source[Slot.ReadIn] === run || source === NOWHERE) {
			const rest: Edge | undefined = edge[Link.NextSource];
			edge[Link.NextSource] = undefined;
			dropSources(cursor);
			cursor[Link.NextSource] = rest;
		} else {
			source[Slot.ReadIn] = run;
			cursor = edge;
		}
	}
	return cursor;
}

/** Readies a special effect for the next run. Returns where its cursor starts, or nothing if it has been disposed. */
function prepare(effect: Node): Cursor | undefined {
	if (effect[Slot.NewestChild] || effect[Slot.Cleanups]) clear(effect);
	if (!effect[Slot.Callback]) return undefined;
	if (!effect[Slot.Extras]?.keepsSources) return effect;
	acceptSources(effect);
	return keepSources(effect, now[Now.Runs] + 1);
}

/** Updates a wave's nodes. Each keeps its position until it is done, so an error can be traced to it. */
function drain({ list, first, last }: Wave): void {
	const registers = now;
	for (const position of $range(first, last)) {
		const effect = list[position] as Node;
		let edge: Edge | undefined;
		if (effect[Slot.Status] === Status.Stale && position > registers[Now.CheckOwnersUntil]) {
			effect[Slot.Status] = Status.Clean;
			edge = effect[Slot.Sources];
		} else if (admit(effect, position <= registers[Now.CheckOwnersUntil])) {
			edge = effect[Slot.Sources];
		}

		while (edge) {
			const source = edge[Link.Source];
			let status = source[Slot.Status];
			if (status === Status.Stale) {
				source[Slot.Status] = Status.Running;
				registers[Now.IsComputing] = true;
				evaluate(source, source[Slot.Sources]);
				registers[Now.IsComputing] = false;
				status = source[Slot.Status];
			}

			let seen = edge[Link.Seen];
			if (status === Status.Clean) {
				const value = source[Slot.Value];
				if (value === seen || (value !== value && same(value, seen))) {
					edge = edge[Link.NextSource];
					continue;
				}
			} else {
				if (isOutdated(status)) settle(source);
				if (!hasMoved(edge)) {
					edge = edge[Link.NextSource];
					continue;
				}
				seen = valueOf(seen);
			}

			const cursor = effect[Slot.Status] === Status.Clean ? effect : prepare(effect);
			if (!cursor) break;
			const index =
				edge === effect[Slot.Sources] ? 1 : effect[Slot.Value] === false ? undefined : indexFor(effect, edge);
			const run = registers[Now.Runs] + 1;
			registers[Now.Runs] = run;
			registers[Now.Run] = run;
			registers[Now.Owner] = effect;
			registers[Now.Cursor] = cursor;
			if (registers[Now.Spy]) registers[Now.Spy](effect, effect[Slot.Callback]!, seen, index);
			else effect[Slot.Callback]!(seen, index);
			if (registers[Now.Cursor][Link.NextSource]) dropSources(registers[Now.Cursor]);
			break;
		}
		list[position] = false;
	}
}

/** Deals with the error that ended `drain`, and moves the wave's start to where the work goes on. */
function absorb(wave: Wave, problem: unknown): void {
	const { list } = wave;
	while (wave.first < wave.last && !list[wave.first]) wave.first += 1;
	const node = list[wave.first] as Node;
	const culprit = now[Now.Owner];
	if (culprit && culprit[Slot.Status] <= Status.Running) {
		// One of the effect's sources threw while it was being checked. The check starts again.
		recover(problem);
		if (node[Slot.Kind] !== Kind.Ended) node[Slot.Status] = Status.StaleSpecial;
	} else {
		const thrown = caught(reword(problem));
		// If it is not the owner, the stack was too full to run it, and it misses this change.
		if (culprit === node) abandonRun(node);
		else node[Slot.Status] = Status.CleanSpecial;
		list[wave.first++] = false;
		report(node, recollect(thrown));
	}
	now[Now.IsComputing] = false;
	now[Now.Owner] = undefined;
}

/** Finishes a wave after an error. That has retired its worker, so the rest runs on another. */
function resume(wave: Wave, problem: unknown): void {
	let ok = false;
	while (!ok) {
		// A plain call still fits on a stack that is too full for a protected one.
		if (!tryOnOwnThread(() => absorb(wave, problem))[0]) absorb(wave, problem);
		if (wave.first > wave.last) return;
		[ok, problem] = tryOnOwnThread(drain, wave);
	}
}

function runWave(wave: Wave): void {
	const [ok, problem] = tryOnOwnThread(drain, wave);
	if (!ok) resume(wave, problem);
}

/** Needs a hold. */
function giveNotices(): void {
	for (let notices = now[Now.Notices]; notices; notices = now[Now.Notices]) {
		now[Now.Notices] = undefined;
		for (const notice of notices) {
			const [ok, problem] = tryUnder(undefined, undefined, notice);
			if (!ok) report(undefined, problem);
		}
	}
}

/**
 * Runs the queue wave by wave: what one wave's writes have queued is the next. Then throws the first error that no
 * handler took. With no hold, no run is under way.
 */
export function flush(): void {
	const registers = now;
	const owner = registers[Now.Owner];
	registers[Now.Holds] = 1;
	if (registers[Now.Notices]) giveNotices();
	let [waves, done] = [0, 0];
	while (done !== registers[Now.Queued]) {
		if (waves === UNCOUNTED_WAVES) {
			rerunCounts = new Map();
			registers[Now.CheckOwnersUntil] = math.huge;
		}
		const wave = QUEUED;
		wave.first = done + 1;
		done = registers[Now.Queued];
		wave.last = done;
		runWave(wave);
		if (registers[Now.Notices]) giveNotices();
		waves += 1;
	}

	rerunCounts = undefined;
	if (!registers[Now.HasLazyOwners]) registers[Now.CheckOwnersUntil] = 0;
	registers[Now.Queued] = 0;
	registers[Now.Holds] = 0;
	registers[Now.Run] = undefined;
	registers[Now.Cursor] = NOWHERE;
	registers[Now.Owner] = owner;
	const problem = registers[Now.Problem];
	if (problem) {
		registers[Now.Problem] = undefined;
		warnInStudio(problem);
		rethrow(problem);
	}
}

/** Ends a write: gives its notices, and runs its effects unless they are held. */
export function flushIfIdle(): void {
	if (now[Now.Notices]) {
		now[Now.Holds] += 1;
		giveNotices();
		now[Now.Holds] -= 1;
	}
	if (now[Now.Holds] === 0 && (now[Now.Queued] !== 0 || now[Now.Problem])) flush();
}

/** Makes effects wait until the matching `release`. Nothing between the two may throw or yield. */
export function hold(): void {
	now[Now.Holds] += 1;
}

/** Whether a running effect is the last that its flush has to run, so far. */
export function isLastQueued(effect: Node): boolean {
	return queue[now[Now.Queued]] === effect;
}

export function isHeld(): boolean {
	return now[Now.Holds] !== 0;
}

export function release(): void {
	now[Now.Holds] -= 1;
	flushIfIdle();
}
