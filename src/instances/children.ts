/** Parents children, and keeps those that come from a `Source` in step with it. */

import { isReadable } from "../core/handle";
import { Source } from "../core/types";
import { fail, messages } from "../errors";
import { Kind, Node } from "../graph/node";
import { addCleanup, createAnnex, createOwned, createScope, destroy, report } from "../graph/owners";
import { isFirstRun, launch, populate, stopTracking } from "../graph/run";
import { isAction } from "./actions";
import { Binding, isDestroyed, scopeOf, setProperty, write } from "./binding";
import { Action } from "./types";

export type Entry = Instance | Action | Source<unknown>;

const DEEPEST = 100;

/** Adds the Instances, actions and sources in a tree of children to `entries`. Throws at anything else. */
export function flatten(parent: Instance, child: unknown, entries: Entry[], depth = 0): Entry[] {
	if (typeIs(child, "Instance") || typeIs(child, "function")) {
		entries.push(child);
	} else if (typeIs(child, "table") && getmetatable(child) === undefined && depth < DEEPEST) {
		for (const [, nested] of child as Map<unknown, unknown>) {
			if (typeIs(nested, "Instance")) entries.push(nested);
			else flatten(parent, nested, entries, depth + 1);
		}
	} else if (typeIs(child, "table") && (isAction(child) || isReadable(child))) {
		entries.push(child);
	} else if (child !== undefined && child !== false) {
		fail(messages.badChild(parent.ClassName, child));
	}
	return entries;
}

function adopt(binding: Binding, child: Instance): void {
	if (binding.undo) {
		const home = child.Parent;
		binding.undo.push(() => (child.Parent = home));
	}
	write(child, setProperty, "Parent", binding.instance);
}

/** A child may pass from one source to another of the same parent, in either order, so its holders are counted. */
function claim(binding: Binding, child: Instance): void {
	adopt(binding, child);
	const claims = (binding.claims ??= new Map());
	claims.set(child, (claims.get(child) ?? 0) + 1);
}

function unclaim({ claims, instance }: Binding, child: Instance): void {
	const count = claims!.get(child)! - 1;
	if (count > 0) {
		claims!.set(child, count);
	} else {
		claims!.delete(child);
		if (child.Parent === instance) child.Parent = undefined;
	}
}

/** Starts an action or a source under `owner`. Returns the scope whose end stops it. */
function start(binding: Binding, entry: Exclude<Entry, Instance>, owner: Node, detaches: boolean): Node {
	const scope = createScope(owner);
	if (typeIs(entry, "table") && isAction(entry)) populate(scope, undefined, entry._apply, binding.instance);
	else populate(scope, undefined, () => follow(binding, entry as Source<unknown>, scope, detaches));
	return scope;
}

/** Keeps the children of one source. When `group` ends they are taken out if `detaches`, and otherwise left. */
function follow(binding: Binding, source: Source<unknown>, group: Node, detaches: boolean): void {
	/** The run that last listed each entry. */
	const listedIn = new Map<Entry, number>();
	const scopes = new Map<Entry, Node>();
	let run = 0;

	const add = (entry: Entry): void => {
		if (typeIs(entry, "Instance")) claim(binding, entry);
		else scopes.set(entry, start(binding, entry, annex, true));
	};
	const remove = (entry: Entry): void => {
		listedIn.delete(entry);
		if (typeIs(entry, "Instance")) return unclaim(binding, entry);
		destroy(scopes.get(entry)!);
		scopes.delete(entry);
	};

	const update = (): void => {
		if (isDestroyed(binding)) return;
		const entries = flatten(binding.instance, source(), []);
		stopTracking();
		run += 1;
		for (const entry of entries) {
			if (!listedIn.has(entry)) {
				// One child that cannot be added must not keep out the rest, or keep in those that should go.
				const [ok, problem] = pcall(add, entry);
				if (!ok && isFirstRun(effect)) error(problem, 0);
				if (!ok) report(effect, problem);
				if (!ok) continue;
			}
			listedIn.set(entry, run);
		}
		for (const [entry, listed] of listedIn) if (listed !== run) remove(entry);
	};

	if (detaches) {
		addCleanup(group, () => {
			for (const [entry] of listedIn) remove(entry);
		});
	}
	const effect = createOwned(Kind.Effect, update, group);
	const annex = createAnnex(effect, group);
	launch(effect);
}

export function attach(binding: Binding, entries: ReadonlyArray<Entry>): void {
	for (const entry of entries) {
		if (typeIs(entry, "Instance")) adopt(binding, entry);
		else start(binding, entry, scopeOf(binding), false);
	}
}

/** Puts `child` in an Instance until the binding ends, and takes it out again then. */
export function attachForNow(binding: Binding, child: unknown): void {
	start(binding, () => child, scopeOf(binding), true);
}
