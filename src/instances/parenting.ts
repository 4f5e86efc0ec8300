/** Parents children, and keeps those that come from a `Source` in step with it. */

import { isDestroyed } from "../core/internal/belongings";
import { isDying, noteDestroyed } from "../core/internal/destroying";
import { changesOf, Enclosed, isEnclosed, originOf } from "../core/internal/results";
import { isReadable, isSource } from "../core/internal/handle";
import { Source } from "../core/types";
import { isLeaving } from "../flow/slice";
import { fail, messages } from "../support/errors";
import {
	addCleanup,
	ASK,
	callEngine,
	createLastingScope,
	createScope,
	currentOwner,
	currentRun,
	destroy,
	hasEnded,
	isFirstRun,
	launch,
	Node,
	populate,
	prepareEffect,
	report,
	stopTracking,
	tryUnder,
} from "../graph";
import { isAction } from "./actions";
import { Binding, hasStopped, refuseValue, scopeOf, setProperty } from "./binding";
import { addClaim, Claim, claimLoose, dropClaim, isLoose, needsClaim } from "./claims";
import { flatten } from "./nested";
import { Action } from "./types";

/** A child that has to be started. */
type Live = Action | Source<unknown> | Enclosed;

/** The children that one source has listed. */
interface Listing extends Claim {
	/** How often each entry is listed. */
	readonly counts: Map<defined, number>;
	/** The scopes of the live ones among them. Those that no builder owns are in `lasting`. */
	readonly scopes: Map<defined, Node>;
	lasting: Node;
	/** Owns what a function made for the children that it last gave. */
	made?: Node;
}

type OnFailure = (problem: unknown) => void;

function checkLive({ instance }: Binding, child: defined): asserts child is Live {
	if (isSource(child) || isEnclosed(child) || (typeIs(child, "table") && isAction(child))) return;
	fail(messages.badChild(instance.ClassName, child));
}

function refuseMove({ instance }: Binding, child: Instance, reason: unknown): void {
	// What is made under an owner that has ended is destroyed at once, the children first. That has its own warning.
	if (!(hasEnded(currentOwner()) && isDestroyed(child))) refuseValue(child, "Parent", instance, reason);
}

/** Moves a child that is now in `parent`. */
function move(binding: Binding, child: Instance, parent: Instance | undefined): void {
	binding.undo?.push(() => (child.Parent = parent));
	const [ok, reason] = callEngine(setProperty, child, "Parent", binding.instance);
	if (!ok) refuseMove(binding, child, reason);
}

/** Starts a child under `owner`. Returns the scope whose end stops it. */
function start(binding: Binding, entry: Live, owner: Node): Node {
	const scope = createScope(isEnclosed(entry) ? entry.owner : owner);
	if (isEnclosed(entry)) populate(scope, undefined, () => follow(binding, () => entry.result, scope));
	else if (isSource(entry)) populate(scope, undefined, () => follow(binding, entry, scope));
	else populate(scope, undefined, entry._apply, binding.instance);
	return scope;
}

function takeOut(listing: Listing, entry: defined): void {
	if (typeIs(entry, "userdata")) {
		const { binding } = listing;
		binding.onListed?.(entry as Instance, false);
		const isOver = hasEnded(binding.scope);
		if (isOver && isDying(binding.instance)) noteDestroyed(entry as Instance);
		return dropClaim(listing, entry as Instance, binding.destroys && isOver);
	}
	const scope = listing.scopes.get(entry);
	listing.scopes.delete(entry);
	if (scope) destroy(scope);
}

function isStale(entry: defined): boolean {
	return isEnclosed(entry) && hasEnded(entry.owner);
}

function putIn(listing: Listing, entry: defined): void {
	if (typeIs(entry, "userdata")) {
		const parent = (entry as Instance).Parent;
		if (addClaim(listing, entry as Instance, parent)) move(listing.binding, entry as Instance, parent);
		listing.binding.onListed?.(entry as Instance, true);
	} else if (!isStale(entry)) {
		listing.scopes.set(entry, start(listing.binding, entry as Live, listing.lasting));
	}
}

/** Puts in arrivals up to the first that has a parent or a past, as a list's new rows have not. Returns how many. */
function putInLoose(listing: Listing, arrivals: defined[], onFailure: OnFailure): number {
	const { counts, lasting, binding } = listing;
	let done = 0;
	const [ok, reason] = callEngine(() => {
		for (const child of arrivals as Instance[]) {
			if (type(child) !== "userdata" || child.Parent || hasEnded(lasting) || !claimLoose(listing, child)) break;
			counts.set(child, 1);
			done += 1;
			child.Parent = binding.instance;
		}
	});
	if (ok) return done;
	const [isExcused, problem] = pcall(refuseMove, binding, arrivals[done - 1] as Instance, reason);
	if (!isExcused) onFailure(problem);
	return done;
}

/** How some children differ from what is listed: the entries that they add, and those that they lack. */
function compare({ counts }: Listing, entries: defined[]): LuaTuple<[defined[], defined[]]> {
	const unseen = table.clone(counts);
	const added = entries.filter((entry) => {
		const count = unseen.get(entry) ?? 0;
		if (count !== 0) unseen.set(entry, count - 1);
		return count === 0;
	});
	const removed = new Array<defined>();
	for (const [entry, count] of unseen) for (const _ of $range(1, count)) removed.push(entry);
	return $tuple(added, removed);
}

/** Counts both, and then moves the entries that have come or gone. `onFailure` hears of each that cannot be moved. */
function relist(listing: Listing, added: defined[], removed: defined[], onFailure: OnFailure): void {
	const { counts } = listing;
	const arrivals = table.create<defined>(added.size());
	for (const entry of added) if (!typeIs(entry, "Instance")) checkLive(listing.binding, entry);
	for (const entry of added) {
		const count = counts.get(entry) ?? 0;
		if (count === 0) arrivals.push(entry);
		else counts.set(entry, count + 1);
	}
	for (const entry of removed) {
		const count = counts.get(entry) ?? 0;
		counts.set(entry, count > 1 ? count - 1 : undefined!);
		if (count !== 1) continue;
		const [ok, problem] = pcall(takeOut, listing, entry);
		if (!ok) onFailure(problem);
	}
	// An arrival is counted only in its turn, so a listing that ends halfway takes out just what it has put in.
	const { undo, onListed } = listing.binding;
	const done = undo || onListed || arrivals.isEmpty() ? 0 : putInLoose(listing, arrivals, onFailure);
	for (const index of $range(done + 1, arrivals.size())) {
		const entry = arrivals[index - 1];
		if (hasEnded(listing.lasting)) return;
		const count = counts.get(entry) ?? 0;
		counts.set(entry, count + 1);
		if (count !== 0) continue;
		const [ok, problem] = pcall(putIn, listing, entry);
		if (ok) continue;
		if (isEnclosed(entry) && entry.catches) report(entry.owner, problem);
		else onFailure(problem);
	}
}

/** In a row that is leaving, the old children go only once there are new ones, since the row's data may be gone. */
function callForChildren(listing: Listing, source: Callback): unknown {
	const { lasting, made: old } = listing;
	const keepsOld = old !== undefined && isLeaving(lasting);
	if (old && !keepsOld) destroy(old);
	if (hasEnded(lasting)) return undefined;
	const made = createScope(lasting);
	const [ok, result] = tryUnder(made, currentRun(), source);
	if (keepsOld) destroy(ok ? old : made);
	if (ok || !keepsOld) listing.made = made;
	return ok ? result : error(result, 0);
}

/** Keeps the children of one source, until `group` ends. */
function follow(binding: Binding, source: Source<unknown>, group: Node): void {
	const listing: Listing = { binding, counts: new Map(), scopes: new Map(), lasting: undefined! };
	/** The version of a list's results that is listed, if it is one. */
	let version: number | undefined;

	// One child that cannot be added must not keep out the rest.
	const onFailure: OnFailure = (problem) => (isFirstRun(effect) ? error(problem, 0) : report(effect, problem));

	const update = (ask?: unknown): string | undefined => {
		const { instance } = binding;
		if (ask === ASK) return `${instance.ClassName}.children`;
		if (hasStopped(binding)) return;
		const children = isReadable(source) ? source() : callForChildren(listing, source);
		stopTracking();
		const [listed, latest, changes] = [version, originOf(children)?.version, changesOf(children)];
		if (latest !== undefined && latest === listed) return;
		version = undefined;
		if (changes && listed !== undefined && changes.since === listed) {
			relist(listing, flatten(instance, changes.added), flatten(instance, changes.removed), onFailure);
		} else {
			const [added, removed] = compare(listing, flatten(instance, children));
			relist(listing, added, removed, onFailure);
		}
		version = latest;
	};

	addCleanup(group, () => relist(listing, [], compare(listing, [])[1], (problem) => report(group, problem)));
	const effect = prepareEffect(update, group);
	listing.lasting = createLastingScope(effect, group);
	launch(effect);
}

function attachInstance(binding: Binding, child: Instance): void {
	const parent = child.Parent;
	if (parent) binding.undo ??= [];
	if (needsClaim(binding, child, parent)) {
		const claim: Claim = { binding };
		addCleanup(scopeOf(binding), () => dropClaim(claim, child, true));
		if (!addClaim(claim, child, parent)) return;
	}
	move(binding, child, parent);
}

/** Gives an Instance one of its fixed children. */
export function attach(binding: Binding, child: defined): void {
	if (typeIs(child, "Instance")) return attachInstance(binding, child);
	checkLive(binding, child);
	binding.undo ??= [];
	start(binding, isEnclosed(child) ? () => child : child, scopeOf(binding));
}

/** Parents the children up to the first that is not an Instance with no parent and no past. Returns how many. */
function attachLoose(parent: Instance, children: ReadonlyArray<defined>): number {
	let count = 0;
	for (const child of children) {
		if (!typeIs(child, "Instance") || child.Parent || !isLoose(child)) break;
		child.Parent = parent;
		count += 1;
	}
	return count;
}

/** The same for several, in order. A blank Instance takes loose ones in one go, since it has no moves to undo. */
export function attachAll(binding: Binding, children: ReadonlyArray<defined>): void {
	let done = 0;
	if (!binding.undo) {
		const [ok, count] = callEngine(attachLoose, binding.instance, children);
		if (ok) done = count as number;
	}
	for (const index of $range(done + 1, children.size())) attach(binding, children[index - 1]);
}

/** Puts children in an Instance until its binding ends. */
export function attachForNow(binding: Binding, children: unknown): void {
	start(binding, () => children, scopeOf(binding));
}
