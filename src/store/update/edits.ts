/** Finds the tables that a result edits, by the rules of `identity`. */

import { same } from "../../graph";
import { DEEPEST, isIndex, isPlain } from "../../support/values";
import { Container, lengthOf, Raw } from "../container";
import { asIncoming, copyIn } from "../copy";
import { Identity, idOf, isSameThing, pairRows, Row } from "../identity";
import { childOf } from "../links";
import { isInStore } from "../places";
import { isSnapshot, originOf, snapshotOf } from "../sharing";
import { mayBeEdited } from "../write";
import { byDepth, count, hasSeveralPlaces, Plan, planWrite, Spot, staysAsItIs } from "./plan";

function isEqual(a: unknown, b: unknown, depth = 0): boolean {
	if (same(a, b)) return true;
	if (!isPlain(a) || !isPlain(b) || depth > DEEPEST) return false;
	for (const [key, value] of a) if (!isEqual(value, b.get(key), depth + 1)) return false;
	for (const [key] of b) if (!a.has(key)) return false;
	return true;
}

/** The table that a value is a snapshot of, if that is one which this update could come across. */
export function ownOriginOf({ root, outsideHolders }: Plan, value: unknown): Container | undefined {
	const origin = originOf(value);
	return origin?.tree === root.tree && (isInStore(origin) || outsideHolders.has(origin)) ? origin : undefined;
}

function identify({ key }: Plan, held: Container): Identity & { readonly origin: Container } {
	return { origin: held, id: idOf(held.raw, key) };
}

function identifyValue(plan: Plan, value: Raw): Identity {
	return { origin: ownOriginOf(plan, value), id: idOf(value, plan.key) };
}

/** Whether writing `value` over a table would make another thing of it. */
export function isAnotherThing(plan: Plan, held: Container, value: Raw): boolean {
	// The snapshot of a table that is in another store, or in none, changes nothing if it is equal.
	if (isSnapshot(value) && originOf(value) !== held && !ownOriginOf(plan, value))
		return !isEqual(snapshotOf(held), value);
	return !isSameThing(identify(plan, held), { origin: originOf(value), id: idOf(value, plan.key) });
}

/** Whether a value that has no identity of its own is a part of another thing than the table under its key was. */
function isPartOfAnother(plan: Plan, { parent, value }: Spot): boolean {
	return plan.edits.get(parent)!.isAnother && idOf(value, plan.key) === undefined && !ownOriginOf(plan, value);
}

/** Gives a spot a table that its parent holds already. */
export function planKeep(plan: Plan, { parent, key }: Spot, child: Container): void {
	count(plan.edits.get(parent)!.lost, child, -1);
	if (parent.raw.get(key) !== child.raw) planWrite(plan, parent, key, asIncoming(child));
}

/** Gives a spot a table that its parent holds already, and that nothing else does, with the spot's value. */
export function planRewrite(plan: Plan, spot: Spot, child: Container): void {
	planKeep(plan, spot, child);
	planTable(plan, child, spot.value, isPartOfAnother(plan, spot));
}

/** `child` is the table that the spot has by its name, or as a row. */
function planSpot(plan: Plan, spot: Spot, child: Container | undefined): void {
	const isShared = child !== undefined && hasSeveralPlaces(plan, child);
	if (!child || (isShared && (isPartOfAnother(plan, spot) || isAnotherThing(plan, child, spot.value)))) {
		plan.vacant.push(spot);
	} else if (isShared) {
		if (!plan.claims.has(child)) plan.claims.set(child, []);
		plan.claims.get(child)!.push(spot);
	} else if (!isSameThing(identify(plan, child), identifyValue(plan, spot.value))) {
		// Either of the two may be on the move.
		plan.vacant.push({ ...spot, spare: child });
	} else {
		planRewrite(plan, spot, child);
	}
}

/** Plans for a table to equal `after`. It looks only at the keys that differ from the table's snapshot. */
export function planTable(plan: Plan, parent: Container, after: Raw, isInAnother = false): void {
	const before = snapshotOf(parent);
	if (before === after) {
		plan.kept.add(parent);
		return;
	}
	const [changed, lost] = [new Map<Container, number>(), new Map<Container, number>()];
	const isAnother = isInAnother || !isSameThing(identify(plan, parent), identifyValue(plan, after));
	plan.edits.set(parent, { value: after, isAnother, writes: new Map(), changed, lost });
	plan.order.push(parent);

	const length = math.max(lengthOf(before), lengthOf(after));
	const oldRows = new Array<Row & { readonly origin: Container }>();
	const newRows = new Array<Row & { readonly value: Raw }>();
	const planKey = (key: unknown, value: unknown): void => {
		const old = parent.raw.get(key);
		const child = isPlain(old) ? childOf(parent, old) : undefined;
		if (child) {
			count(changed, child, 1);
			count(lost, child, 1);
		}
		if (!isPlain(value)) planWrite(plan, parent, key, copyIn(parent, key, value));
		if (isIndex(key, 1, length)) {
			if (child) oldRows.push({ ...identify(plan, child), index: key });
			if (isPlain(value)) newRows.push({ ...identifyValue(plan, value), index: key, value });
		} else if (isPlain(value)) {
			planSpot(plan, { parent, key, value }, child);
		}
	};
	for (const [key, value] of after) if (before.get(key) !== value || mayBeEdited(value)) planKey(key, value);
	for (const [key] of before) if (!after.has(key)) planKey(key, undefined);
	if (newRows.isEmpty()) return;

	const paired = pairRows(oldRows, newRows);
	for (const row of newRows) planSpot(plan, { parent, key: row.index, value: row.value }, paired.get(row)?.origin);
}

/** The value that a table with several places gets. One that wants it unchanged comes first, and then a row. */
function chooseValue(plan: Plan, shared: Container, spots: Spot[]): Raw {
	const present = snapshotOf(shared);
	if (staysAsItIs(plan, shared) || spots.some(({ value }) => isEqual(present, value))) return present;
	return (spots.find(({ key }) => typeIs(key, "number")) ?? spots[0]).value;
}

/** A table stays in those of its places that say the same of it. The others part, as the data must equal the result. */
export function settleClaims(plan: Plan): void {
	while (!plan.claims.isEmpty()) {
		for (const shared of byDepth(plan, plan.claims)[0]) {
			const spots = plan.claims.get(shared)!;
			plan.claims.delete(shared);
			const decided = plan.edits.get(shared)?.value;
			const value = decided ?? chooseValue(plan, shared, spots);
			for (const spot of spots) {
				if (isEqual(value, spot.value)) planKeep(plan, spot, shared);
				else plan.vacant.push(spot);
			}
			if (!decided) planTable(plan, shared, value);
		}
	}
}
