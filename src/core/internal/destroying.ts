/**
 * Who destroys an Instance.
 *
 * 1. What `create` made is destroyed when its owner ends or reruns, wherever it is by then.
 * 2. Before Rill destroys a tree, it takes out what is someone else's: what `create` made under another living owner
 *    or none, and what was hydrated and is straight inside something that `create` made. The rest goes with the tree.
 * 3. Whoever else destroys a tree destroys all that is in it. Rill takes nothing out.
 *
 * Owners that end together leave the work to the outermost, so that a tree takes one `Destroy`, at its top.
 */

import { addCleanup, callEngine, dispose, hasEnded, Node, ownerOf } from "../../graph";
import { weakPairs } from "../../support/weak";
import {
	addInstance,
	Belongings,
	createBelongings,
	forgetHydrated,
	isHydrated,
	leaveUnwatched,
	makers,
	ownerless,
	rememberHydrated,
	stopWatching,
	sweepSoon,
	watch,
} from "./belongings";

const byOwner = new Map<Node | undefined, Belongings>();

/** The Instances whose `Destroying` is being handled. In Immediate mode they are still whole. */
const dying = new Array<Instance>();

/** Whether the engine is about to destroy this. */
export function isDying(instance: Instance): boolean {
	for (const top of dying) if (instance === top || instance.IsDescendantOf(top)) return true;
	return false;
}

/** Has whoever made an Instance let go of it, and of all that went with it. */
export function noteDestroyed(instance: Instance): void {
	const maker = makers.get(instance);
	if (maker) sweepSoon(maker);
}

/** Ends a scope because `Destroying` has fired. */
export function disposeWithInstance(scope: Node, instance: Instance): void {
	noteDestroyed(instance);
	dying.push(instance);
	const [ok, problem] = pcall(dispose, scope);
	dying.pop();
	if (!ok) error(problem, 0);
}

function isSomeoneElses(instance: Instance, ending: Belongings | undefined): boolean {
	const maker = makers.get(instance);
	if (maker) return !maker.isOver && maker !== ending;
	return isHydrated(instance) && makers.has(instance.Parent!);
}

function destroyTree(top: Instance): void {
	if (!dying.isEmpty() && isDying(top)) {
		makers.delete(top);
		return;
	}
	const ending = makers.get(top);
	let inside = top.GetDescendants();
	let hasLostSome = false;
	for (const instance of inside) {
		if (ending && makers.get(instance) === ending) continue;
		// An ancestor comes before its descendants, and takes them along.
		if (!isSomeoneElses(instance, ending) || !instance.IsDescendantOf(top)) continue;
		instance.Parent = undefined;
		hasLostSome = true;
	}
	if (hasLostSome) inside = top.GetDescendants();
	for (const instance of inside) makers.delete(instance);
	makers.delete(top);
	top.Destroy();
}

export function destroyInstance(instance: Instance): void {
	noteDestroyed(instance);
	const [ok, problem] = callEngine(destroyTree, instance);
	if (!ok) error(problem, 0);
}

function topOf(instance: Instance): Instance {
	const parent = instance.Parent;
	return parent && makers.get(parent)?.isOver ? topOf(parent) : instance;
}

/** Returns the first of the engine's refusals, which keeps none of the others from going. */
function destroyAll(belongings: Belongings): unknown {
	const { instances, inherited } = belongings;
	let refusal: unknown;
	for (const index of $range(instances.size(), 1, -1)) {
		const instance = instances[index - 1];
		while (makers.get(instance) === belongings) {
			const top = topOf(instance);
			const [ok, problem] = pcall(destroyTree, top);
			if (ok) continue;
			makers.delete(top);
			refusal ??= problem;
		}
	}
	if (!inherited) return refusal;
	for (const other of inherited) {
		const problem = destroyAll(other);
		refusal ??= problem;
	}
	return refusal;
}

function forgetAllHydrated({ hydrated, inherited }: Belongings): void {
	if (hydrated) for (const instance of hydrated) forgetHydrated(instance);
	if (inherited) for (const belongings of inherited) forgetAllHydrated(belongings);
}

/** The belongings of an owner above this one that is ending too. Their turn is still to come. */
function heirOf(owner: Node): Belongings | undefined {
	for (let above = ownerOf(owner); hasEnded(above); above = ownerOf(above!)) {
		const heir = byOwner.get(above);
		if (heir) return heir;
	}
	return undefined;
}

function finish(owner: Node): void {
	const belongings = byOwner.get(owner)!;
	byOwner.delete(owner);
	stopWatching(belongings);
	const heir = heirOf(owner);
	if (heir) {
		(heir.inherited ??= []).push(belongings);
		return;
	}

	const [, refusal] = callEngine(destroyAll, belongings);
	forgetAllHydrated(belongings);
	if (refusal !== undefined) error(refusal, 0);
}

function belongingsOf(owner: Node | undefined): Belongings {
	if (!owner) return ownerless;
	let belongings = byOwner.get(owner);
	if (belongings) return belongings;
	byOwner.set(owner, (belongings = createBelongings(owner)));
	addCleanup(owner, () => finish(owner));
	return belongings;
}

/** `owner` must not have ended. */
export function noteMade(instance: Instance, owner: Node | undefined): void {
	const belongings = byOwner.get(owner) ?? belongingsOf(owner);
	makers.set(instance, belongings);
	addInstance(belongings, instance);
}

/** `owner` must not have ended. */
export function noteHydrated(instance: Instance, owner: Node | undefined): void {
	const belongings = belongingsOf(owner);
	const hydrated = (belongings.hydrated ??= new Set());
	if (hydrated.has(instance)) return;
	hydrated.add(instance);
	rememberHydrated(instance);
	addInstance(belongings, instance);
}

/** A list holds what a row's builder has returned for as long as the row lasts, so watching would not let go of it. */
export function noteHeld(row: Node): void {
	const belongings = byOwner.get(row);
	if (belongings) leaveUnwatched(belongings);
}

/** The scopes whose children are the rows of a list. */
const lists = weakPairs<Node | undefined, boolean>();

export function noteList(scope: Node): void {
	lists.set(scope, true);
}

export function isRow(owner: Node | undefined): owner is Node {
	return owner !== undefined && lists.has(ownerOf(owner)) && !hasEnded(owner);
}

/** Has an effect under `row` ended by the sweep that finds `instance` destroyed. */
export function noteWriter(writer: Node, instance: Instance, row: Node): void {
	const belongings = belongingsOf(row);
	if (belongings.writers) belongings.writers.set(writer, instance);
	else belongings.writers = new Map([[writer, instance]]);
}

/** Has that sweep follow the Instance's end, for a writer that must not wait for its next run. */
export function watchFor(row: Node, instance: Instance): void {
	if (!hasEnded(row)) watch(belongingsOf(row), instance);
}
