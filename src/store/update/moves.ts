/** Fills the slots that have no table yet. A snapshot is a copy, unless its table has lost a place: then that moves. */

import { isPlain } from "../../support/values";
import { Container, Raw } from "../container";
import { copyIn } from "../copy";
import { originOf, snapshotOf } from "../sharing";
import { ownOriginOf, planKeep, planTable } from "./edits";
import { addWithHolders, byDepth, count, countLostPlaces, Plan, planWrite, Slot } from "./plan";

/** The tables whose present snapshots the slots hold, at any depth. */
function findSnapshots(plan: Plan, slots: Slot[]): Set<Container> {
	const found = new Set<Container>();
	const seen = new Set<Raw>();
	const waiting = slots.map(({ value }) => value);
	for (let value = waiting.pop(); value; value = waiting.pop()) {
		const origin = ownOriginOf(plan, value);
		if (origin && snapshotOf(origin) === value) found.add(origin);
		if (seen.has(value)) continue;
		seen.add(value);
		for (const [, entry] of value) if (isPlain(entry)) waiting.push(entry);
	}
	return found;
}

export interface Moves {
	/** To how many more places each table may go. */
	readonly left: Map<Container, number>;
	/** The tables that move, with all that held them. */
	readonly disturbed: Set<Container>;
}

function rewriteSpare(plan: Plan, slot: Slot): void {
	planKeep(plan, slot, slot.spare!);
	planTable(plan, slot.spare!, slot.value);
}

/** A table that moves takes its children along, so they are decided after it. */
function decideMoves(plan: Plan, moves: Moves, wanted: Set<Container>, changing: Set<Container>): void {
	for (const group of byDepth(plan, wanted)) {
		for (const origin of group) {
			const places = changing.has(origin) || moves.left.has(origin) ? 0 : countLostPlaces(plan, origin);
			if (places === 0) continue;
			moves.left.set(origin, places);
			plan.kept.add(origin);
			addWithHolders(plan, origin, moves.disturbed);
		}
	}
}

/** Fills some of the slots, which may leave new ones. */
export function fillVacancies(plan: Plan, moves: Moves): void {
	const { left, disturbed } = moves;
	const slots = plan.vacant;
	const wanted = findSnapshots(plan, slots);
	// A table that is edited, or holds one that is, will not equal its snapshot.
	const changing = new Set<Container>();
	for (const edited of plan.order) addWithHolders(plan, edited, changing);
	const hasSpare = ({ spare }: Slot): boolean => spare !== undefined && !changing.has(spare) && !disturbed.has(spare);

	// Where neither table can move, the spare stays. That comes first, as it tells which of its children leave.
	const isSettled = (slot: Slot): boolean =>
		hasSpare(slot) && !wanted.has(slot.spare!) && !wanted.has(originOf(slot.value)!);
	const settled = slots.filter(isSettled);
	plan.vacant = settled.isEmpty() ? [] : slots.filter((slot) => !isSettled(slot));
	if (!settled.isEmpty()) return settled.forEach((slot) => rewriteSpare(plan, slot));

	decideMoves(plan, moves, wanted, changing);
	const mayMove = (value: unknown): boolean => {
		const origin = originOf(value);
		return origin !== undefined && (left.get(origin) ?? 0) > 0 && snapshotOf(origin) === value;
	};
	const take = (value: unknown): Container | undefined => {
		if (!mayMove(value)) return undefined;
		count(left, originOf(value)!, -1);
		return originOf(value);
	};
	for (const slot of slots) {
		const { parent, key, value } = slot;
		if (hasSpare(slot) && !mayMove(value)) rewriteSpare(plan, slot);
		else planWrite(plan, parent, key, copyIn(parent, key, value, take));
	}
}
