/** Parents children, and keeps those that come from a `Source` in step with it. */

import { changesOf } from "../core/internal/results";
import { isSource } from "../core/internal/handle";
import { Source } from "../core/types";
import { fail, messages } from "../support/errors";
import {
	addCleanup,
	ASK,
	callEngine,
	createLastingScope,
	createScope,
	destroy,
	isFirstRun,
	launch,
	Node,
	populate,
	prepareEffect,
	report,
	stopTracking,
} from "../graph";
import { DEEPEST, isPlain } from "../support/values";
import { isAction } from "./actions";
import { Binding, hasStopped, scopeOf, setProperty, writeMember } from "./binding";
import { Action } from "./types";

type Entry = Instance | Action | Source<unknown>;

/** Adds the leaves of a tree of children to `entries`, but for nil and false. They still have to be checked. */
function flatten(child: unknown, entries: defined[], depth = 0): defined[] {
	if (isPlain(child) && depth < DEEPEST) {
		for (const [, nested] of child as Map<unknown, defined>) {
			if (typeIs(nested, "userdata")) entries.push(nested);
			else flatten(nested, entries, depth + 1);
		}
	} else if (child !== undefined && child !== false) {
		entries.push(child as defined);
	}
	return entries;
}

function checkEntry({ instance }: Binding, child: defined): asserts child is Entry {
	if (typeIs(child, "Instance") || isSource(child) || (typeIs(child, "table") && isAction(child))) return;
	fail(messages.badChild(instance.ClassName, child));
}

function adopt(binding: Binding, child: Instance): void {
	if (binding.undo) {
		const home = child.Parent;
		binding.undo.push(() => (child.Parent = home));
	}
	writeMember(child, setProperty, "Parent", binding.instance);
}

/** Starts an action or a source under `owner`. Returns the scope whose end stops it. */
function start(binding: Binding, entry: Exclude<Entry, Instance>, owner: Node, detaches: boolean): Node {
	const scope = createScope(owner);
	if (typeIs(entry, "table") && isAction(entry)) populate(scope, undefined, entry._apply, binding.instance);
	else populate(scope, undefined, () => follow(binding, entry as Source<unknown>, scope, detaches));
	return scope;
}

/** The children that one source has listed. */
interface Listing {
	readonly binding: Binding;
	/** How often each entry is listed. */
	readonly counts: Map<defined, number>;
	/** The scopes of the actions and sources among them, which live in `lasting`. */
	readonly scopes: Map<defined, Node>;
	lasting: Node;
}

function takeOut({ binding, scopes }: Listing, entry: defined): void {
	if (!typeIs(entry, "Instance")) {
		const scope = scopes.get(entry);
		scopes.delete(entry);
		if (scope) destroy(scope);
		return;
	}
	// An Instance may pass between two sources of one parent, so they count it together.
	const claims = (binding.claims!.get(entry) ?? 1) - 1;
	binding.claims!.set(entry, claims === 0 ? undefined! : claims);
	if (claims === 0 && entry.Parent === binding.instance) writeMember(entry, setProperty, "Parent", undefined);
}

function putIn(
	{ binding, scopes, lasting }: Listing,
	arrivals: defined[],
	onFailure: (problem: unknown) => void,
): void {
	const { instance, claims, undo } = binding;
	for (const entry of arrivals) {
		if (typeIs(entry, "userdata")) {
			claims!.set(entry, (claims!.get(entry) ?? 0) + 1);
			if (!undo && callEngine(setProperty, entry as Instance, "Parent", instance)[0]) continue;
			// The long way can be taken back, and words the error.
			const [ok, problem] = pcall(adopt, binding, entry as Instance);
			if (!ok) onFailure(problem);
		} else {
			const [ok, started] = pcall(start, binding, entry as Source<unknown>, lasting, true);
			if (ok) scopes.set(entry, started);
			else onFailure(started);
		}
	}
}

/** How a whole tree of children differs from what is listed: the entries that it adds, and those that it lacks. */
function compare({ counts }: Listing, children: unknown): LuaTuple<[defined[], defined[]]> {
	const unseen = table.clone(counts);
	const added = flatten(children, []).filter((entry) => {
		const count = unseen.get(entry) ?? 0;
		if (count !== 0) unseen.set(entry, count - 1);
		return count === 0;
	});
	const removed = new Array<defined>();
	for (const [entry, count] of unseen) for (const _ of $range(1, count)) removed.push(entry);
	return $tuple(added, removed);
}

/** Counts both, and then moves the entries that have come or gone. `onFailure` hears of each that cannot be moved. */
function relist(listing: Listing, added: defined[], removed: defined[], onFailure: (problem: unknown) => void): void {
	const { counts } = listing;
	const arrivals = table.create<defined>(added.size());
	for (const entry of added) if (!typeIs(entry, "Instance")) checkEntry(listing.binding, entry);
	for (const entry of added) {
		const count = counts.get(entry) ?? 0;
		counts.set(entry, count + 1);
		if (count === 0) arrivals.push(entry);
	}
	for (const entry of removed) {
		const count = counts.get(entry) ?? 0;
		counts.set(entry, count > 1 ? count - 1 : undefined!);
		if (count !== 1) continue;
		const [ok, problem] = pcall(takeOut, listing, entry);
		if (!ok) onFailure(problem);
	}
	putIn(listing, arrivals, onFailure);
}

/** Keeps the children of one source. When `group` ends they are taken out if `detaches`, and otherwise left. */
function follow(binding: Binding, source: Source<unknown>, group: Node, detaches: boolean): void {
	const listing: Listing = { binding, counts: new Map(), scopes: new Map(), lasting: undefined! };
	/** The version of a list's results that is listed, if it is one. */
	let version: number | undefined;
	binding.claims ??= new Map();

	// One child that cannot be added must not keep out the rest.
	const onFailure = (problem: unknown): void => (isFirstRun(effect) ? error(problem, 0) : report(effect, problem));

	const update = (ask?: unknown): string | undefined => {
		if (ask === ASK) return `${binding.instance.ClassName}.children`;
		if (hasStopped(binding)) return;
		const children = source();
		stopTracking();
		const [listed, changes] = [version, changesOf(children)];
		if (changes && changes.version === listed) return;
		version = undefined;
		if (changes && listed !== undefined && changes.since === listed) {
			relist(listing, flatten(changes.added, []), flatten(changes.removed, []), onFailure);
		} else {
			const [added, removed] = compare(listing, children);
			relist(listing, added, removed, onFailure);
		}
		version = changes?.version;
	};

	if (detaches) addCleanup(group, () => listing.counts.forEach((_, entry) => takeOut(listing, entry)));
	const effect = prepareEffect(update, group);
	listing.lasting = createLastingScope(effect, group);
	launch(effect);
}

export function attach(binding: Binding, entries: ReadonlyArray<defined>): void {
	for (const entry of entries) {
		checkEntry(binding, entry);
		if (typeIs(entry, "Instance")) adopt(binding, entry);
		else start(binding, entry, scopeOf(binding), false);
	}
}

/** Puts `child` in an Instance until the binding ends, and takes it out again then. */
export function attachForNow(binding: Binding, child: unknown): void {
	start(binding, () => child, scopeOf(binding), true);
}
