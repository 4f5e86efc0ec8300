/** Parents children, and keeps those that come from a `Source` in step with it. */

import { membershipOf } from "../changes";
import { isSource } from "../core/internal/handle";
import { Source } from "../core/types";
import { fail, messages } from "../errors";
import {
	addCleanup,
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
import { commonEnds, DEEPEST, isPlain } from "../values";
import { isAction } from "./actions";
import { Binding, hasStopped, scopeOf, setProperty, writeMember } from "./binding";
import { Action } from "./types";

type Entry = Instance | Action | Source<unknown>;

/** Adds the leaves of a tree of children to `entries`, but for nil and false. They still have to be checked. */
export function flatten(child: unknown, entries: defined[], depth = 0): defined[] {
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

/** Keeps the children of one source. When `group` ends they are taken out if `detaches`, and otherwise left. */
function follow(binding: Binding, source: Source<unknown>, group: Node, detaches: boolean): void {
	let listed = new Array<defined>();
	let membership: object | undefined;
	// How often each entry is listed. An Instance may pass between two sources of one parent, so they count it together.
	const instances = (binding.claims ??= new Map());
	const others = new Map<defined, number>();
	const scopes = new Map<defined, Node>();

	const add = (entry: Entry): void => {
		if (typeIs(entry, "Instance")) adopt(binding, entry);
		else scopes.set(entry, start(binding, entry, lasting, true));
	};
	const unlist = (entry: defined): void => {
		const counts = typeIs(entry, "userdata") ? instances : others;
		const count = counts.get(entry)! - 1;
		counts.set(entry, count === 0 ? undefined! : count);
		if (count !== 0) return;
		const scope = scopes.get(entry);
		if (scope) {
			scopes.delete(entry);
			destroy(scope);
		} else if (typeIs(entry, "Instance") && entry.Parent === binding.instance) {
			writeMember(entry, setProperty, "Parent", undefined);
		}
	};

	const update = (): void => {
		if (hasStopped(binding)) return;
		const children = source();
		stopTracking();
		const before = membership;
		membership = membershipOf(children);
		if (membership && membership === before) return;

		const [old, entries] = [listed, flatten(children, table.create<defined>(listed.size()))];
		const [head, tail] = commonEnds(old, entries);
		for (const index of $range(head + 1, entries.size() - tail)) {
			if (!instances.has(entries[index - 1])) checkEntry(binding, entries[index - 1]);
		}

		listed = entries;
		const arrivals = new Array<Entry>();
		for (const index of $range(head + 1, entries.size() - tail)) {
			const entry = entries[index - 1];
			const counts = typeIs(entry, "userdata") ? instances : others;
			const count = counts.get(entry) ?? 0;
			counts.set(entry, count + 1);
			if (count === 0) arrivals.push(entry as Entry);
		}
		for (const index of $range(head + 1, old.size() - tail)) unlist(old[index - 1]);
		for (const entry of arrivals) {
			// One child that cannot be added must not keep out the rest.
			const [ok, problem] = pcall(add, entry);
			if (!ok && isFirstRun(effect)) error(problem, 0);
			if (!ok) report(effect, problem);
		}
	};

	if (detaches) addCleanup(group, () => listed.forEach((entry) => unlist(entry)));
	const effect = prepareEffect(update, group);
	const lasting = createLastingScope(effect, group);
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
