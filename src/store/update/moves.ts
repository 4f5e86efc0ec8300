/** Fills the spots that have no table yet. A snapshot is a copy, unless its table has lost a place: then that moves. */

import { isPlain } from "../../support/values";
import { Container, Raw } from "../container";
import { copyIn } from "../copy";
import { originOf, snapshotOf } from "../sharing";
import { ownOriginOf, planRewrite } from "./edits";
import { addWithHolders, byDepth, count, countLostPlaces, Plan, planWrite, Spot } from "./plan";

/** The tables whose present snapshots the spots hold, at any depth. */
function findSnapshots(plan: Plan, spots: Spot[]): Set<Container> {
	const found = new Set<Container>();
	const seen = new Set<Raw>();
	const waiting = spots.map(({ value }) => value);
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

/** Fills some of the spots, which may leave new ones. */
export function fillVacancies(plan: Plan, moves: Moves): void {
	const { left, disturbed } = moves;
	const spots = plan.vacant;
	const wanted = findSnapshots(plan, spots);
	// A table that is edited, or holds one that is, will not equal its snapshot.
	const changing = new Set<Container>();
	for (const edited of plan.order) addWithHolders(plan, edited, changing);
	const hasSpare = ({ spare }: Spot): boolean => spare !== undefined && !changing.has(spare) && !disturbed.has(spare);

	// Where neither table can move, the spare stays. That comes first, as it tells which of its children leave.
	const isSettled = (spot: Spot): boolean =>
		hasSpare(spot) && !wanted.has(spot.spare!) && !wanted.has(originOf(spot.value)!);
	const settled = spots.filter(isSettled);
	plan.vacant = settled.isEmpty() ? [] : spots.filter((spot) => !isSettled(spot));
	if (!settled.isEmpty()) return settled.forEach((spot) => planRewrite(plan, spot, spot.spare!));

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
	for (const spot of spots) {
		const { parent, key, value } = spot;
		if (hasSpare(spot) && !mayMove(value)) planRewrite(plan, spot, spot.spare!);
		else planWrite(plan, parent, key, copyIn(parent, key, value, take));
	}
}
