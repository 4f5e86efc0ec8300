//!native
/** The ownership tree: who is disposed with whom, in which order, and who hears of errors. */

import { messages, warnOnce } from "../support/errors";
import { caught, Problem, warnWithTrace } from "../support/problems";
import { register, Registry, weakKeys } from "../support/weak";
import { dropSources, unsubscribeComputed } from "./edges";
import { createNode, Extras, extrasOf, Kind, makeSpecial, Node, Slot, Status } from "./node";
import { now, Now, spiedOn } from "./now";
import { tryUnder } from "./protect";
import { subjectOf } from "./subject";

/** What `cleanup()` disposes. It is weak, so an effect lives only as long as its sources. */
export const unowned: Registry<Node> = weakKeys();
/** A root lives until it is disposed, so that its cleanups are never lost to collection. */
const roots = new Set<Node>();

export function isRoot(node: Node): boolean {
	return roots.has(node);
}

export function hasEnded(node: Node | undefined): boolean {
	return node !== undefined && node[Slot.Kind] === Kind.Ended;
}

/** Whether its end would dispose or clean up anything. */
export function ownsAnything(node: Node): boolean {
	return node[Slot.NewestChild] !== undefined || node[Slot.Cleanups] !== undefined;
}

/** A handler that has outlived its owner is told once, however much it makes. */
function warnOfEnd(owner: Node): void {
	const extras = owner[Slot.Extras];
	if (extras?.handlers === undefined || extras.wasWarned) return;
	extras.wasWarned = true;
	warnOnce(messages.madeTooLate());
}

/** Makes an effect, derive or scope under `owner`. Under an owner that has ended, the caller must dispose it. */
export function createOwned(kind: Kind, callback: Node[Slot.Callback], owner: Node | undefined): Node {
	const node = createNode(kind, kind === Kind.Effect ? Status.Clean : Status.CleanSpecial, callback, owner);
	if (!owner) {
		register(unowned, node);
	} else if (owner[Slot.Kind] === Kind.Computed) {
		register(unowned, owner);
		now[Now.HasLazyOwners] = true;
		now[Now.CheckOwnersUntil] = math.huge;
	} else if (owner[Slot.Kind] === Kind.Ended) {
		warnOfEnd(owner);
	}
	return node;
}

export function createScope(owner: Node | undefined): Node {
	return createOwned(Kind.Scope, undefined, owner);
}

export function contextsOf(owner: Node | undefined): Extras["contexts"] {
	for (let node = owner; node; node = node[Slot.Parent]) {
		const contexts = node[Slot.Extras]?.contexts;
		if (contexts) return contexts;
	}
	return undefined;
}

/** Makes an owner keep its contexts until `unpin`, even if it ends meanwhile. */
export function pin(owner: Node, contexts: Extras["contexts"]): void {
	const extras = extrasOf(owner);
	extras.contexts = contexts;
	extras.handlers = (extras.handlers ?? 0) + 1;
}

export function unpin(owner: Node): void {
	const extras = owner[Slot.Extras]!;
	extras.handlers = extras.handlers === 1 ? undefined : extras.handlers! - 1;
	if (extras.handlers === undefined && hasEnded(owner)) extras.contexts = undefined;
}

/** Makes a scope that outlives `creator` but sees its contexts. */
export function createRoot(creator: Node | undefined): Node {
	const root = createScope(undefined);
	const contexts = creator && contextsOf(creator);
	if (contexts) extrasOf(root).contexts = contexts;
	roots.add(root);
	return root;
}

/**
 * Makes a scope that counts as `owner`'s for order, contexts and errors, but survives its reruns. It ends with
 * `group`, which owns `owner`.
 */
export function createLastingScope(owner: Node, group: Node): Node {
	const lasting = createNode(Kind.Scope, Status.CleanSpecial, undefined, undefined);
	lasting[Slot.Parent] = owner;
	extrasOf(owner).lastingScope = lasting;
	addCleanup(group, () => {
		// `owner` has left the tree by now, and errors must still find their handler.
		lasting[Slot.Parent] = group;
		destroy(lasting);
		extrasOf(owner).lastingScope = undefined;
	});
	return lasting;
}

export function addCleanup(owner: Node, cleanup: () => void): void {
	const cleanups = owner[Slot.Cleanups];
	if (cleanups === undefined) owner[Slot.Cleanups] = cleanup;
	else if (typeIs(cleanups, "function")) owner[Slot.Cleanups] = [cleanups, cleanup];
	else cleanups.push(cleanup);
	if (owner[Slot.Status] !== Status.CleanSpecial) makeSpecial(owner);
}

function nothing(): void {}

/** Sends the errors from under `owner` to `handler`, until it reruns or ends. */
export function handleErrors(owner: Node, handler: NonNullable<Extras["onError"]>): void {
	extrasOf(owner).onError = handler;
	// A handler is dropped after its owner's cleanups, and only an owner that has one is looked at.
	addCleanup(owner, nothing);
}

/** Under a scope that is leaving, a binding that throws keeps its last value, and that is no error. */
export function setLeaving(scope: Node, isLeaving: boolean): void {
	extrasOf(scope).isLeaving = isLeaving;
}

/** A binding is a callback of Rill's that stands for no function of the user's. */
function isLeavingBinding(origin: Node | undefined): boolean {
	let owner = origin;
	while (owner && !owner[Slot.Extras]?.isLeaving) owner = owner[Slot.Parent];
	const callback = owner && origin![Slot.Callback];
	return callback !== undefined && typeIs(subjectOf(callback), "string");
}

/** Gives an error to the nearest handler. Returns it if none took it. Needs a hold. */
export function offer(origin: Node | undefined, value: unknown): Problem | undefined {
	let problem = caught(value);
	if (isLeavingBinding(origin)) return undefined;
	for (let node = origin; node; node = node[Slot.Parent] ?? node[Slot.Extras]?.home) {
		const handler = node[Slot.Extras]?.onError;
		if (!handler) continue;
		const [handled, thrown] = tryUnder(undefined, undefined, handler, problem.value, problem.trace.text);
		if (handled) return undefined;
		// A handler that passes the error on has not thrown a new one.
		if (!rawequal(thrown, problem.value)) problem = caught(thrown);
	}
	return problem;
}

/** Gives an error to the nearest handler, else keeps it for whoever opened the outermost hold. Needs a hold. */
export function report(origin: Node | undefined, value: unknown): void {
	const problem = offer(origin, value);
	if (!problem) return;
	if (now[Now.Problem]) warnWithTrace(problem);
	else now[Now.Problem] = problem;
}

function runCleanup(owner: Node, cleanup: () => void): void {
	const [ok, problem] = tryUnder(undefined, undefined, spiedOn(cleanup));
	if (!ok) report(owner, problem);
}

/** Disposes what a node owns: children, then cleanups, each newest first. Needs a hold, and never throws. */
export function clear(node: Node): void {
	while (node[Slot.NewestChild]) destroy(node[Slot.NewestChild]);

	const cleanups = node[Slot.Cleanups];
	if (cleanups === undefined) return;
	node[Slot.Cleanups] = undefined;
	if (typeIs(cleanups, "function")) runCleanup(node, cleanups);
	else for (const index of $range(cleanups.size(), 1, -1)) runCleanup(node, cleanups[index - 1]);

	const extras = node[Slot.Extras];
	if (extras) extras.onError = undefined;
}

/** Disposes a node and what it owns. Needs a hold, and never throws. */
export function destroy(node: Node): void {
	const kind = node[Slot.Kind];
	if (kind === Kind.Ended) return;

	const parent = node[Slot.Parent];
	if (parent) {
		const older = node[Slot.OlderSibling];
		const newer = node[Slot.NewerSibling];
		if (newer) newer[Slot.OlderSibling] = older;
		else if (parent[Slot.NewestChild] === node) parent[Slot.NewestChild] = older;
		if (older) older[Slot.NewerSibling] = newer;
		node[Slot.OlderSibling] = undefined;
		node[Slot.NewerSibling] = undefined;
	} else {
		unowned.delete(node);
		if (kind === Kind.Scope) roots.delete(node);
	}

	if (kind !== Kind.Computed) {
		node[Slot.Kind] = Kind.Ended;
		node[Slot.Callback] = undefined;
		node[Slot.Status] = node[Slot.Status] > Status.Running ? Status.CleanSpecial : Status.RunningSpecial;
		if (node[Slot.Sources]) dropSources(node);
	}
	// The parent is let go of last, because errors from cleanups look for a handler through it.
	if (node[Slot.NewestChild] || node[Slot.Cleanups]) clear(node);
	node[Slot.Parent] = undefined;

	if (kind !== Kind.Computed) {
		const extras = node[Slot.Extras];
		if (extras && extras.handlers === undefined) extras.contexts = undefined;
	} else if (!node[Slot.Observers]) {
		unsubscribeComputed(node);
	}
}
