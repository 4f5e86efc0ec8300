/**
 * Keeps one row per key, for all of `show`, `match`, `each` and `entries`.
 *
 * A derive does the work, so the result is current even if unread and is never seen half updated. The rows live in
 * its annex: they survive its reruns, yet it runs before anything in them.
 */

import { wrapReadable } from "../core/handle";
import { Readable } from "../core/types";
import { warnOf } from "../errors";
import { publish } from "../graph/mark";
import { read } from "../graph/read";
import { write } from "../graph/write";
import { createNode, createSource, Kind, Node, Slot, Status } from "../graph/node";
import { currentOwner } from "../graph/now";
import { createAnnex, createOwned, createScope, destroy, hasEnded, report } from "../graph/owners";
import { sawForcedWrite } from "../graph/revision";
import { enter, isFirstRun, launch, populate } from "../graph/run";
import { pair } from "./pairing";
import { dismiss, recall, Row } from "./row";

export interface Wanted {
	readonly keys: ReadonlyArray<defined>;
	readonly items: ReadonlyArray<unknown>;
}

export interface Plan<T> {
	/** Says which rows there should be. It is tracked. */
	readonly want: () => Wanted;
	/** Calls the user's builder. It sets the row's `item` and `index` if it wants them kept current. */
	readonly build: (row: Row, item: unknown, index: number) => unknown;
	/** Makes the result. It is called only when the rows or their order have changed. */
	readonly collect: (rows: ReadonlyArray<Row>) => T;
	/** Whether a forced write of the source is one of the item as well. */
	readonly forwardsForce?: boolean;
}

/** A `Readable` of a row's item, kept current from now on. */
export function itemOf(row: Row, item: unknown): Readable<never> {
	return wrapReadable((row.item = createSource(item)));
}

/** The rows' results in order. A builder that returned nothing leaves no gap. */
export function listResults(rows: ReadonlyArray<Row>): unknown[] {
	return rows.mapFiltered((row) => row.result);
}

function isSameOrder(a: ReadonlyArray<Row>, b: ReadonlyArray<Row>): boolean {
	return a.size() === b.size() && a.every((row, index) => row === b[index]);
}

/** Dismisses the spare rows. Returns the places of those that linger, counted without the rows that are gone. */
function dismissSpare(rows: ReadonlyArray<Row>, spare: Set<Row>, onExpiry: () => void): Array<[number, Row]> {
	const leaving = new Array<[number, Row]>();
	let place = 0;
	for (const row of rows) {
		if (spare.has(row)) {
			row.twin = undefined;
			if (!dismiss(row, onExpiry)) continue;
			leaving.push([place, row]);
		}
		place += 1;
	}
	return leaving;
}

function withLeaving(present: Row[], leaving: Array<[number, Row]>): Row[] {
	const rows = new Array<Row>();
	let taken = 0;
	for (const [place, row] of leaving) {
		while (rows.size() < place && taken < present.size()) rows.push(present[taken++]);
		rows.push(row);
	}
	return present.move(taken, present.size() - 1, rows.size(), rows);
}

function keepRows<T>(plan: Plan<T>, group: Node): Node {
	const expiries = createSource(0);
	const onExpiry = (): void => publish(expiries, (expiries[Slot.Value] as number) + 1);
	let rows = new Array<Row>();
	let result: T | undefined;

	/** Builds a row. One whose builder throws is left out until the next change. */
	const buildRow = (key: unknown, item: unknown, index: number, problems: unknown[]): Row | false => {
		if (hasEnded(annex)) return false;
		const scope = createNode(Kind.Scope, Status.CleanSpecial, undefined, annex);
		const row: Row = {
			key,
			scope,
			result: undefined,
			item: undefined,
			index: undefined,
			lingering: undefined,
			twin: undefined,
		};
		scope[Slot.Value] = row;
		const [ok, built] = enter(scope, undefined, () => plan.build(row, item, index));
		if (ok) {
			row.result = built;
			return row;
		}
		destroy(scope);
		problems[problems.size()] = built;
		return false;
	};

	const update = (): T => {
		const isForced = plan.forwardsForce && sawForcedWrite(driver);
		const { keys, items } = plan.want();
		const { paired, spare } = pair(rows, keys);
		const leaving = spare && dismissSpare(rows, spare, onExpiry);

		const problems = new Array<defined>();
		let present = new Array<Row>();
		for (const index of $range(1, keys.size())) {
			const item = items[index - 1];
			const row = paired[index - 1] || buildRow(keys[index - 1], item, index, problems);
			if (!row) continue;
			if (row.item && (isForced || row.item[Slot.Value] !== item))
				write(row.item, item, isForced && !!paired[index - 1]);
			if (row.index && row.index[Slot.Value] !== index) publish(row.index, index);
			if (row.lingering) recall(row.lingering);
			present.push(row);
		}
		if (leaving && !leaving.isEmpty()) {
			read(expiries);
			present = withLeaving(present, leaving);
		}

		if (result === undefined || !isSameOrder(rows, present)) result = plan.collect(present);
		rows = present;
		if (!problems.isEmpty() && isFirstRun(driver)) {
			for (const index of $range(2, problems.size())) warnOf(problems[index - 1]);
			error(problems[0], 0);
		}
		for (const problem of problems) report(driver, problem);
		return result;
	};

	const driver = createOwned(Kind.Derived, update, group);
	const annex = createAnnex(driver, group);
	return launch(driver);
}

/** Starts keeping rows under the current owner. `createPlan` runs under an owner that lasts as long as they do. */
export function createRows<T>(createPlan: (owner: Node) => Plan<T>): Readable<T> {
	const group = createScope(currentOwner());
	return wrapReadable(populate(group, undefined, () => keepRows(createPlan(group), group)) as Node);
}
