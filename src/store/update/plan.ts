/** What an update has decided so far, and what follows from that for the tables which it has not looked at. */

import { Writes } from "../commit";
import { Container, Raw } from "../container";
import { Incoming } from "../copy";
import { isInStore } from "../places";

/** A key of a table, and the table that the result has there. */
export interface Spot {
	readonly parent: Container;
	readonly key: unknown;
	readonly value: Raw;
	/** The table that it may rewrite, if the value's own cannot move here. */
	readonly spare?: Container;
}

interface Edit {
	readonly value: Raw;
	/** Whether it makes another thing of the table. */
	readonly isAnother: boolean;
	readonly writes: Writes;
	/** For a child, at how many of its keys the result has something other than its snapshot, and at how many of those it is lost. */
	readonly changed: Map<Container, number>;
	readonly lost: Map<Container, number>;
}

export interface Plan {
	readonly root: Container;
	/** The field that has a table's id. */
	readonly key: string | undefined;
	/** The holders that a table does not know of, as they are outside the store. */
	readonly outsideHolders: Map<Container, Container[]>;

	readonly edits: Map<Container, Edit>;
	/** The edited tables, parents first. */
	readonly order: Container[];
	/** The tables that some spot takes just as they are. */
	readonly kept: Set<Container>;
	/** The spots that would edit a table which has several places. */
	readonly claims: Map<Container, Spot[]>;
	/** The spots that have no table yet. */
	vacant: Spot[];
}

function noteHolders(holders: Plan["outsideHolders"], parent: Container): void {
	if (isInStore(parent) || !parent.children) return;
	for (const [, child] of parent.children) {
		const known = holders.get(child);
		if (known) {
			known.push(parent);
		} else {
			holders.set(child, [parent]);
			noteHolders(holders, child);
		}
	}
}

export function createPlan(root: Container, key: string | undefined): Plan {
	const outsideHolders: Plan["outsideHolders"] = new Map();
	noteHolders(outsideHolders, root);
	return { root, key, outsideHolders, edits: new Map(), order: [], kept: new Set(), claims: new Map(), vacant: [] };
}

export function planWrite({ edits }: Plan, parent: Container, key: unknown, incoming: Incoming): void {
	edits.get(parent)!.writes.set(key, incoming);
}

export function count(counts: Map<Container, number>, container: Container, change: number): void {
	counts.set(container, (counts.get(container) ?? 0) + change);
}

export function holdersOf({ outsideHolders }: Plan, child: Container): Container[] {
	const holders = child.parent ? [child.parent] : [];
	if (child.otherParents) for (const parent of child.otherParents) holders.push(parent);
	for (const parent of outsideHolders.get(child) ?? []) holders.push(parent);
	return holders;
}

function placesIn(parent: Container, child: Container): number {
	return 1 + (parent.repeats?.get(child) ?? 0);
}

export function hasSeveralPlaces(plan: Plan, child: Container): boolean {
	if (child.otherParents || (plan.outsideHolders.get(child)?.size() ?? 0) > 1) return true;
	const holders = holdersOf(plan, child);
	return holders.size() > 1 || (holders.size() === 1 && placesIn(holders[0], child) > 1);
}

/** Whether the result has the table, unchanged, at some place. Those above it must have been decided. */
export function staysAsItIs(plan: Plan, child: Container, seen = new Set<Container>()): boolean {
	if (plan.kept.has(child)) return true;
	if (seen.has(child)) return false;
	seen.add(child);
	return holdersOf(plan, child).some((parent) => {
		const edit = plan.edits.get(parent);
		return edit ? (edit.changed.get(child) ?? 0) < placesIn(parent, child) : staysAsItIs(plan, parent, seen);
	});
}

/** How many of its places a table loses, by being taken out or by its holder leaving the store. */
export function countLostPlaces(plan: Plan, child: Container, hasLeft = new Map<Container, boolean>()): number {
	let total = 0;
	for (const parent of holdersOf(plan, child)) {
		if (!hasLeft.has(parent)) {
			const places = holdersOf(plan, parent).reduce((sum, holder) => sum + placesIn(holder, parent), 0);
			const stays = plan.edits.has(parent) || plan.kept.has(parent) || places === 0;
			hasLeft.set(parent, !stays && countLostPlaces(plan, parent, hasLeft) === places);
		}
		total += hasLeft.get(parent) ? placesIn(parent, child) : (plan.edits.get(parent)?.lost.get(child) ?? 0);
	}
	return total;
}

/** Adds a table and all that hold it, at any height. */
export function addWithHolders(plan: Plan, start: Container, found: Set<Container>): void {
	if (found.has(start)) return;
	found.add(start);
	for (const parent of holdersOf(plan, start)) addWithHolders(plan, parent, found);
}

/** Some tables in groups, so that each comes in a later group than all that hold it. */
export function byDepth(plan: Plan, tables: ReadonlySet<Container> | ReadonlyMap<Container, unknown>): Container[][] {
	const depths = new Map<Container, number>();
	const depthOf = (child: Container): number => {
		if (!depths.has(child)) {
			const deepest = holdersOf(plan, child).reduce((most, parent) => math.max(most, depthOf(parent)), 0);
			depths.set(child, deepest + 1);
		}
		return depths.get(child)!;
	};
	const groups = new Array<Container[]>();
	for (const [container] of tables as ReadonlyMap<Container, unknown>) {
		while (groups.size() < depthOf(container)) groups.push([]);
		groups[depthOf(container) - 1].push(container);
	}
	return groups.filter((group) => !group.isEmpty());
}
