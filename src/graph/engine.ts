/**
 * Tracking, propagation and the flush. They share one module because Luau inlines calls, and keeps variables in
 * registers, only within a module.
 *
 * A write pushes a `Stale` mark downstream and queues the effects it reaches. Nothing runs until it is pulled: a
 * stale node compares its edges with its sources in the order it read them, and runs at the first difference.
 *
 * Invariants:
 * 1. The observers of a stale node are stale, or are about to pull it. So marking can stop at a stale node.
 * 2. A stale effect or derive is in the queue.
 * 3. A subscribed node's sources are subscribed. An unsubscribed computed gets no marks, so it trusts its value only
 *    for the epoch in which it checked it. Every write starts a new epoch.
 * 4. During a run, the edges up to `cursor` were read by this run, and those after it by the last one only.
 * 5. User code runs under a hold and cannot yield, so one set of variables serves every thread, and a flush never
 *    starts inside another.
 * 6. Marking and pulling are loops. Only user code that reads a stale computed deepens the stack.
 */

import { fail, locate, messages } from "../errors";
import { dropSources, isSubscribed, positionOf, subscribe } from "./edges";
import { createSource, Cursor, Edge, extrasOf, Kind, Link, Node, Slot, Status } from "./node";
import { currentObserver, Now, now } from "./now";
import { clear, report } from "./owners";
import { explain, Outcome, protect, withoutYielding } from "./protect";
import { hasChanged, revise, same, storeFailure, storeResult, uniqueToken, valueOf } from "./revision";

const enum Limit {
	Reruns = 1000,
	/** Computeds evaluating inside one another, with room for a reader or two on top of the promised thousand. */
	Depth = 1024,
	/** Luau allows about 200 nested protected calls, so only the first levels can have one each. */
	ProtectedDepth = 40,
	/** How far back a read looks for its twin. Beyond that it gets a second edge, which is harmless. */
	Lookback = 32,
	/** An effect runs at most once per wave of the queue, so the first waves need no counting. */
	UncountedWaves = 2,
}

/** A computed whose read of another has no protected call of its own. */
interface BareRead {
	readonly reader: Node;
	readonly cursor: Cursor;
	readonly source: Node;
}

/** An array indexed by Luau keys, whose vacated places hold `false` so that it keeps its size. */
type Places<T> = Record<number, T | false>;

const NOWHERE = createSource(undefined);

let cursor: Cursor = NOWHERE;
let runs = 0;
let epoch = 1;
let polled = false;

/** The innermost computed or derive that is being brought up to date. */
let evaluating: Node | undefined;
let depth = 0;
const bareReads = new Array<BareRead>();

const forks: Places<Edge> = {};
const queue: Places<Node> = {};
let head = 0;
let tail = 0;
let wave = 0;
let waveEnd = 0;
let updating: Node | undefined;
let rerunCounts: Map<Node, number> | undefined;

// Tracking

function wasRead(observer: Node, source: Node): boolean {
	let place: Cursor = observer;
	for (const _ of $range(1, Limit.Lookback)) {
		if (place === cursor) break;
		const edge: Edge = place[Link.NextSource]!;
		if (edge[Link.Source] === source) return true;
		place = edge;
	}
	return false;
}

function insertEdge(observer: Node, source: Node): Edge {
	const edge: Edge = {
		[Link.NextSource]: cursor[Link.NextSource],
		[Link.Source]: source,
		[Link.Observer]: observer,
		[Link.Seen]: source[Slot.Token],
		[Link.NextObserver]: undefined,
		[Link.PreviousObserver]: undefined,
	};
	cursor[Link.NextSource] = edge;
	return edge;
}

function link(source: Node): Edge | undefined {
	const observer = currentObserver();
	if (!observer || observer === source) return undefined;
	const run = now[Now.Run]!;
	// A later run is one nested in this one, and it has overwritten whatever this run left there.
	const isRepeat = source[Slot.ReadIn] > run && wasRead(observer, source);
	source[Slot.ReadIn] = run;
	if (isRepeat) return undefined;

	const edge = insertEdge(observer, source);
	cursor = edge;
	if (isSubscribed(observer)) subscribe(edge);
	// Subscribing brings an on-demand source up to date.
	edge[Link.Seen] = source[Slot.Token];
	return edge;
}

/** Records this run's first read of `source`, on the last run's edge if the order is the same. */
export function track(source: Node): Edge | undefined {
	const edge = cursor[Link.NextSource];
	if (!edge || edge[Link.Source] !== source) return link(source);
	source[Slot.ReadIn] = now[Now.Run]!;
	edge[Link.Seen] = source[Slot.Token];
	cursor = edge;
	return edge;
}

/** Sends the rest of this run's reads through `link`, which checks the thread that they come from. */
export function distrustEdges(): void {
	const observer = currentObserver();
	if (observer && cursor[Link.NextSource]) insertEdge(observer, NOWHERE);
}

/** Takes the present values of all of a node's sources as seen, without running it. Returns its last edge. */
function acceptSources(node: Node): Cursor {
	let last: Cursor = node;
	for (let edge = node[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
		freshen(edge[Link.Source]);
		edge[Link.Seen] = edge[Link.Source][Slot.Token];
		last = edge;
	}
	return last;
}

/** Ends a run that threw. One that had read nothing keeps its old sources, or nothing could wake it again. */
function abandonRun(node: Node): void {
	if (cursor === node) acceptSources(node);
	else dropSources(cursor);
}

// Pulling

/** Settles the status of a node off the common path. Returns false if it has to be checked again. */
function conclude(node: Node, since: number): boolean {
	const extras = node[Slot.Extras];
	if (node[Slot.Status] === Status.Disturbed) {
		const retries = (extras?.retries ?? 0) + 1;
		extrasOf(node).retries = retries;
		node[Slot.Status] = Status.Running;
		if (retries < Limit.Reruns) return false;
		acceptSources(node);
		blame(node, locate(messages.loop()));
	}
	if (extras && extras.wasReadEarly) {
		extras.wasReadEarly = undefined;
		mark(node[Slot.Observers]);
	}
	if (extras) extras.retries = undefined;
	if (!isSubscribed(node)) node[Slot.Status] = since;
	else node[Slot.Status] = extras && extras.failure ? Status.Failed : Status.Clean;
	return true;
}

/** A computed keeps its error for its readers. A derive may have none, so it reports like an effect. */
function blame(node: Node, problem: unknown): void {
	if (node[Slot.Kind] === Kind.Computed) storeFailure(node, problem);
	else report(node, problem);
}

/** `reader` caught an error from a bare read, which left the nodes above it half evaluated. They all start again. */
function restartAfterCatch(reader: Node): void {
	let node = evaluating;
	while (node && node !== reader) {
		node[Slot.Status] = Status.Dirty;
		const caller: Edge | undefined = node[Slot.Caller];
		node[Slot.Caller] = undefined;
		if (caller) {
			node = caller[Link.Observer];
		} else {
			node = bareReads.pop()!.reader;
			depth -= 1;
		}
	}
	evaluating = reader;
	extrasOf(reader).catches = true;
}

/**
 * Brings a running node up to date, checking its edges from `edge` on, and then the observers that wait for it.
 * If user code throws, `evaluating` is the culprit, and `recover` carries on from there.
 */
function evaluate(node: Node, edge: Edge | undefined, changed: boolean): void {
	const since = epoch;
	evaluating = node;

	while (true) {
		while (edge) {
			const source: Node = edge[Link.Source];
			const status = source[Slot.Status];
			if (status !== Status.Clean) {
				if (status === Status.Stale || status === Status.Dirty || (status > 0 && status !== since)) {
					source[Slot.Status] = Status.Running;
					source[Slot.Caller] = edge;
					node = source;
					evaluating = source;
					changed = status === Status.Dirty;
					edge = changed ? undefined : source[Slot.Sources];
					continue;
				} else if (status === Status.Unwatched) {
					source[Slot.Extras]!.demand!.poll(source);
				} else if (status <= Status.Running) {
					// A cycle, unless this run reads something else. Running it tells.
					changed = true;
					break;
				}
			}

			const token = source[Slot.Token];
			const seen = edge[Link.Seen];
			if (token !== seen && ((!source[Slot.Extras] && token === token) || hasChanged(source, seen))) {
				changed = true;
				break;
			}
			edge = edge[Link.NextSource];
		}

		if (changed) {
			changed = false;
			if (node[Slot.NewestChild] || node[Slot.Cleanups]) clear(node);
			const callback = node[Slot.Callback];
			if (callback) {
				const run = runs + 1;
				runs = run;
				now[Now.Run] = run;
				now[Now.Owner] = node;
				cursor = node;
				const value = callback();
				if (cursor[Link.NextSource]) dropSources(cursor);

				const extras = node[Slot.Extras];
				if (!extras) {
					node[Slot.Value] = value;
					node[Slot.Token] = value;
				} else if (evaluating === node) {
					storeResult(node, extras, value);
				} else {
					restartAfterCatch(node);
					changed = true;
					edge = undefined;
					continue;
				}
			}
		}

		if (node[Slot.Status] === Status.Running && !node[Slot.Extras] && (node[Slot.Observers] || node[Slot.Parent])) {
			node[Slot.Status] = Status.Clean;
		} else if (!conclude(node, since)) {
			edge = node[Slot.Sources];
			continue;
		}

		edge = node[Slot.Caller];
		if (!edge) return;
		node[Slot.Caller] = undefined;
		node = edge[Link.Observer];
		evaluating = node;
	}
}

/** Records the error that ended `evaluate`, and finishes its work. Bare reads above `floor` were unwound with it. */
function recover(problem: unknown, floor: number): void {
	const level = depth - (bareReads.size() - floor);
	let threw = true;
	while (true) {
		const node = evaluating!;
		depth = level;
		if (threw) {
			if (now[Now.Owner] === node) abandonRun(node);
			else acceptSources(node);
			blame(node, problem);
		}
		now[Now.Owner] = undefined;

		const [ok, thrown] = xpcall(evaluate, explain, node, undefined, !threw);
		if (!ok) {
			problem = thrown;
			threw = true;
		} else if (bareReads.size() > floor) {
			const { reader, cursor: place, source } = bareReads.pop()!;
			const failure = source[Slot.Extras]?.failure;
			threw = failure !== undefined;
			problem = failure?.problem;
			evaluating = reader;
			now[Now.Owner] = reader;
			cursor = place;
		} else {
			return;
		}
	}
}

/** Whether the running computed must read `source` without a protected call, for lack of stack. */
function mustReadBare(source: Node): boolean {
	const reader = evaluating;
	if (!reader || reader !== now[Now.Owner] || reader[Slot.Kind] !== Kind.Computed) return false;
	// Giving the reader extras also makes `evaluate` look out for a caught error when its callback returns.
	if (extrasOf(reader).catches) return false;
	bareReads.push({ reader, cursor, source });
	return true;
}

/** Brings a computed or derive up to date from inside other code. Needs a hold and a thread that cannot yield. */
function refresh(node: Node): void {
	const outerRun = now[Now.Run];
	const outerOwner = now[Now.Owner];
	const outerCursor = cursor;
	const outer = evaluating;
	const level = depth;
	const isDirty = node[Slot.Status] === Status.Dirty;
	const edge = isDirty ? undefined : node[Slot.Sources];

	node[Slot.Status] = Status.Running;
	depth = level + 1;
	if (level >= Limit.ProtectedDepth && mustReadBare(node)) {
		evaluate(node, edge, isDirty);
		bareReads.pop();
	} else {
		const floor = bareReads.size();
		evaluating = node;
		const [ok, problem] = xpcall(evaluate, explain, node, edge, isDirty);
		if (!ok) recover(problem, floor);
	}

	depth = level;
	evaluating = outer;
	cursor = outerCursor;
	now[Now.Owner] = outerOwner;
	now[Now.Run] = outerRun;
}

function isOutdated(status: number): boolean {
	return status === Status.Stale || status === Status.Dirty || (status > 0 && status !== epoch);
}

/** Refreshes a node until it stays fresh: a derive that it pulls may write something that it has already checked. */
function settle(node: Node): void {
	for (const _ of $range(1, Limit.Reruns)) {
		refresh(node);
		if (!isOutdated(node[Slot.Status])) return;
	}
	storeFailure(node, locate(messages.loop()));
	node[Slot.Status] = epoch;
}

/** Brings any node up to date, from anywhere. An error stays in the node. */
export function freshen(node: Node): void {
	const status = node[Slot.Status];
	if (status === Status.Unwatched) {
		node[Slot.Extras]!.demand!.poll(node);
	} else if (isOutdated(status)) {
		hold();
		const [ok, problem] = protect(settle, node);
		if (!ok) report(undefined, problem);
		expirePolls();
		release();
	}
}

/** A polled source can change without a write, so what was checked against one is right for this read only. */
export function notePoll(): void {
	polled = true;
}

function expirePolls(): void {
	if (!polled || evaluating) return;
	polled = false;
	epoch += 1;
}

/** Reads a node, tracked. Throws what a failed computed threw. */
export function read(node: Node): unknown {
	const run = now[Now.Run];
	// The edge comes first: it subscribes the node, and the reader depends on it even if it throws.
	const edge = run !== undefined && node[Slot.ReadIn] !== run ? track(node) : undefined;
	const status = node[Slot.Status];
	if (status === Status.Clean) return node[Slot.Value];

	if (status <= Status.Running || depth >= Limit.Depth) {
		const extras = extrasOf(node);
		if (status <= Status.Running && node[Slot.Kind] !== Kind.Computed) extras.wasReadEarly = true;
		else if (edge) edge[Link.Seen] = uniqueToken(undefined);
		return readUntracked(node);
	}
	if (status === Status.Stale && edge && !coroutine.isyieldable()) refresh(node);
	else pull(node);
	if (edge) edge[Link.Seen] = node[Slot.Token];
	return node[Slot.Extras] ? resultOf(node) : node[Slot.Value];
}

/** `freshen`, without its protected call where the caller is a computed that already runs under one. */
function pull(node: Node): void {
	if (evaluating && isOutdated(node[Slot.Status]) && !coroutine.isyieldable()) refresh(node);
	else freshen(node);
}

function resultOf(node: Node): unknown {
	const failure = node[Slot.Extras]?.failure;
	if (!failure) return node[Slot.Value];
	// Nesting too deep is the reader's fault, not the node's. A new epoch lets a later read get further.
	if (
		!evaluating &&
		typeIs(failure.problem, "string") &&
		failure.problem.find(messages.tooDeep(), 1, true)[0] !== undefined
	) {
		epoch += 1;
	}
	error(failure.problem, 0);
}

export function readUntracked(node: Node): unknown {
	const status = node[Slot.Status];
	if (status === Status.Clean) return node[Slot.Value];
	if (status <= Status.Running) {
		// A derive may look at its own last value, and so may the rows that it builds.
		if (node[Slot.Kind] === Kind.Computed) fail(messages.cycle());
		return node[Slot.Value];
	}
	if (depth >= Limit.Depth && isOutdated(status)) fail(messages.tooDeep());
	pull(node);
	return resultOf(node);
}

// Pushing

function enqueue(node: Node): void {
	const place = tail + 1;
	tail = place;
	queue[place] = node;
}

/** Marks everything downstream of `edge` and its later siblings, depth first, which is the order of subscription. */
function mark(edge: Edge | undefined): void {
	let height = 0;
	while (edge) {
		const node: Node = edge[Link.Observer];
		const status = node[Slot.Status];
		edge = edge[Link.NextObserver];

		if (status === Status.Clean || status === Status.Failed) {
			node[Slot.Status] = Status.Stale;
			if (node[Slot.Kind] !== Kind.Computed) enqueue(node);
			const observers = node[Slot.Observers];
			if (observers) {
				if (edge) {
					height += 1;
					forks[height] = edge;
				}
				edge = observers;
			}
		} else if (status === Status.Running) {
			node[Slot.Status] = Status.Disturbed;
		}

		if (!edge && height !== 0) {
			edge = forks[height] as Edge;
			forks[height] = false;
			height -= 1;
		}
	}
}

/** Throws inside a computed. Its cleanups, which run without an owner, may write. */
export function assertWritable(): void {
	if (evaluating && evaluating[Slot.Kind] === Kind.Computed && now[Now.Owner]) fail(messages.writeInComputed());
}

/** Starts a new epoch, for a change that no node stands for. */
export function touch(): void {
	epoch += 1;
}

/** Stores a value that is known to be new in a node that is never forced. Effects wait for `flushIfIdle`. */
export function publish(node: Node, value: unknown): void {
	node[Slot.Value] = value;
	node[Slot.Token] = value;
	epoch += 1;
	mark(node[Slot.Observers]);
}

export function write(node: Node, value: unknown, force?: boolean): unknown {
	if (evaluating) assertWritable();
	if (node[Slot.Extras] || force || value !== value) {
		if (!(node[Slot.Extras] || force ? revise(node, value, force) : storeNaN(node, value))) return value;
	} else if (node[Slot.Value] === value) {
		return value;
	} else {
		node[Slot.Value] = value;
		node[Slot.Token] = value;
	}

	epoch += 1;
	const edge = node[Slot.Observers];
	if (edge) {
		mark(edge);
		if (now[Now.Holds] === 0 && tail !== 0) flush();
	}
	return value;
}

function storeNaN(node: Node, value: unknown): boolean {
	if (same(node[Slot.Value], value)) return false;
	node[Slot.Value] = value;
	node[Slot.Token] = value;
	return true;
}

// Flushing

function outermostOutdated(owner: Node): Node | undefined {
	let found: Node | undefined;
	for (let node: Node | undefined = owner; node; node = node[Slot.Parent]) {
		if (isOutdated(node[Slot.Status])) found = node;
	}
	return found;
}

/** Counts a rerun. At the limit the node is let off until its next change, and this returns true. */
function isRunaway(node: Node): boolean {
	rerunCounts ??= new Map();
	const count = (rerunCounts.get(node) ?? Limit.UncountedWaves) + 1;
	rerunCounts.set(node, count);
	if (count <= Limit.Reruns || node[Slot.Kind] === Kind.Computed) return false;
	acceptSources(node);
	node[Slot.Status] = Status.Clean;
	if (count === Limit.Reruns + 1) report(node, locate(messages.loop(), node[Slot.Callback]));
	return true;
}

/** The index for an effect's callback. Counting distinct reads is slow, so it is skipped if nothing takes it. */
function indexFor(effect: Node, callback: Callback, source: Node): number | undefined {
	const extras = extrasOf(effect);
	if (extras.takesIndex === undefined) {
		const [parameters, isVariadic] = debug.info(callback, "a");
		extras.takesIndex = parameters > 1 || isVariadic;
	}
	return extras.takesIndex ? positionOf(effect, source) : undefined;
}

/** Starts a run as if it had read all of the effect's sources already, so that they keep their places. */
function keepSources(effect: Node): void {
	acceptSources(effect);
	const run = runs + 1;
	runs = run;
	now[Now.Run] = run;
	cursor = effect;
	for (let edge = effect[Slot.Sources]; edge; edge = cursor[Link.NextSource]) {
		const source = edge[Link.Source];
		if (source[Slot.ReadIn] === run || source === NOWHERE) {
			const rest = edge[Link.NextSource];
			edge[Link.NextSource] = undefined;
			dropSources(cursor);
			cursor[Link.NextSource] = rest;
		} else {
			source[Slot.ReadIn] = run;
			cursor = edge;
		}
	}
}

/** Runs an effect because of `trigger`, its earliest edge that changed. */
function rerun(effect: Node, trigger: Edge, oldValue: unknown): void {
	if (effect[Slot.NewestChild] || effect[Slot.Cleanups]) clear(effect);
	const callback = effect[Slot.Callback];
	if (!callback) return;
	const index = trigger === effect[Slot.Sources] ? 1 : indexFor(effect, callback, trigger[Link.Source]);

	const extras = effect[Slot.Extras];
	if (extras && extras.keepsSources) {
		keepSources(effect);
	} else {
		const run = runs + 1;
		runs = run;
		now[Now.Run] = run;
		cursor = effect;
	}
	now[Now.Owner] = effect;
	callback(oldValue, index);
	if (cursor[Link.NextSource]) dropSources(cursor);
}

/** Works through the queue. If user code throws, `flush` sorts that out and calls this again. */
function drain(): void {
	while (head !== tail) {
		if (head === waveEnd) {
			wave += 1;
			waveEnd = tail;
		}
		const place = head + 1;
		let node = queue[place] as Node;

		// Owners first: a child that is about to be removed must not run.
		let owner = node[Slot.Parent];
		while (owner && owner[Slot.Status] === Status.Clean) owner = owner[Slot.Parent];
		if (owner) owner = outermostOutdated(owner);
		if (owner) {
			node = owner;
		} else {
			queue[place] = false;
			head = place;
			if (node[Slot.Status] !== Status.Stale) continue;
		}

		if ((owner || wave > Limit.UncountedWaves) && isRunaway(node)) continue;
		if (node[Slot.Kind] !== Kind.Effect) {
			settle(node);
			continue;
		}

		updating = node;
		node[Slot.Status] = Status.Clean;
		for (let edge = node[Slot.Sources]; edge; edge = edge[Link.NextSource]) {
			const source = edge[Link.Source];
			const status = source[Slot.Status];
			if (status === Status.Stale) {
				source[Slot.Status] = Status.Running;
				evaluate(source, source[Slot.Sources], false);
				evaluating = undefined;
			} else if (status !== Status.Clean) {
				freshen(source);
			}

			const token = source[Slot.Token];
			const seen = edge[Link.Seen];
			if (token === seen) continue;
			const isPlain = !source[Slot.Extras] && token === token;
			if (isPlain || hasChanged(source, seen)) {
				rerun(node, edge, isPlain ? seen : valueOf(seen));
				break;
			}
		}
	}
}

function resumeAfter(problem: unknown): void {
	const effect = updating!;
	if (evaluating) {
		// One of the effect's sources threw while it was being checked. The check starts again, at the front.
		recover(problem, 0);
		evaluating = undefined;
		effect[Slot.Status] = Status.Stale;
		queue[head] = effect;
		head -= 1;
	} else {
		if (now[Now.Owner] === effect) abandonRun(effect);
		else acceptSources(effect);
		report(effect, problem);
	}
	now[Now.Owner] = undefined;
}

/** Runs every queued effect, then throws the first error that no handler took. */
function flush(): void {
	const outerRun = now[Now.Run];
	const outerOwner = now[Now.Owner];
	now[Now.Holds] = 1;

	while (head !== tail) {
		const [ok, problem] = xpcall(withoutYielding, explain, drain);
		if (ok) break;
		// Without an effect to blame the stack was too full to start, and the queue waits for the next flush.
		if (!updating || !protect(resumeAfter, problem)[0]) {
			report(undefined, problem);
			break;
		}
	}

	if (head === tail) {
		head = 0;
		tail = 0;
	}
	wave = 0;
	waveEnd = head;
	updating = undefined;
	rerunCounts = undefined;
	cursor = NOWHERE;
	now[Now.Holds] = 0;
	now[Now.Owner] = outerOwner;
	now[Now.Run] = outerRun;

	const problem = now[Now.Problem];
	if (problem) {
		now[Now.Problem] = undefined;
		error(problem.value, 0);
	}
}

/** Makes effects wait until the matching `release`. Nothing between the two may throw or yield. */
export function hold(): void {
	now[Now.Holds] += 1;
}

export function release(): void {
	now[Now.Holds] -= 1;
	flushIfIdle();
}

export function flushIfIdle(): void {
	if (now[Now.Holds] === 0 && (tail !== 0 || now[Now.Problem])) flush();
}

/** Gives an effect or derive its first run. Needs a hold. Returns like `pcall`. */
export function start(node: Node): Outcome {
	const outerRun = now[Now.Run];
	const outerOwner = now[Now.Owner];
	const outerCursor = cursor;
	const outer = evaluating;
	const isDerived = node[Slot.Kind] === Kind.Derived;
	if (isDerived) evaluating = node;

	runs += 1;
	now[Now.Run] = runs;
	now[Now.Owner] = node;
	cursor = node;
	const [ok, result] = protect(node[Slot.Callback]!);
	if (ok && isDerived) publish(node, result);

	evaluating = outer;
	cursor = outerCursor;
	now[Now.Owner] = outerOwner;
	now[Now.Run] = outerRun;
	return $tuple(ok, result);
}
