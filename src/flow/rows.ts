/**
 * Keeps one row per key, for all of `show`, `match`, `each` and `entries`.
 *
 * A derive does the work, so the result is current even if unread and is never seen half updated. The rows live in
 * its lasting scope: they survive its reruns, yet it runs before anything in them.
 */

import { describeResults, Membership } from "../changes";
import { wrapReadable } from "../core/internal/handle";
import { Readable } from "../core/types";
import { warnOf } from "../errors";
import {
	createLastingScope,
	createScope,
	createSource,
	currentOwner,
	destroy,
	hasEnded,
	increment,
	isFirstRun,
	lastValue,
	launch,
	Node,
	populate,
	prepareDerived,
	publish,
	read,
	report,
	sawForcedWrite,
	tryUnder,
	write,
} from "../graph";
import { Chains, pair, Pairing } from "./pairing";
import { createRow, dismiss, recall, Row } from "./row";

export interface Wanted {
	/** A nil among these gets no row. */
	readonly keys: ReadonlyArray<defined>;
	/** The same table as `keys`, where each item is its own key. */
	readonly items: ReadonlyArray<unknown>;
}

export interface Plan<T> {
	/** Says which rows there should be. It is tracked. */
	readonly want: () => Wanted;
	/** Calls the user's builder. It sets the row's `item` if it wants that kept current. */
	readonly build: (row: Row, item: unknown) => unknown;
	/** Whether rows get an `index`. */
	readonly isIndexed?: boolean;
	/** Makes the result when the rows or their order have changed. `last` is the one for the `old` rows. */
	readonly collect: (rows: ReadonlyArray<Row>, old: ReadonlyArray<Row>, last: T | undefined, ends: Pairing) => T;
	/** Whether a forced write of the source is one of the item as well. */
	readonly forwardsForce?: boolean;
}

/** A `Readable` of a row's item, kept current from now on. */
export function itemOf(row: Row, item: unknown): Readable<never> {
	return wrapReadable((row.item = createSource(item)));
}

/** The rows' results in order. A builder that returned nothing leaves no gap. */
export const listResults: Plan<defined[]>["collect"] = (rows, old, last, { head, tail }) => {
	if (!last || last.size() !== old.size()) return rows.mapFiltered((row) => row.result as defined | undefined);
	const results = last.move(0, head - 1, 0, table.create<defined>(rows.size()));
	for (const index of $range(head + 1, rows.size() - tail)) {
		const result = rows[index - 1].result;
		if (result !== undefined) results.push(result as defined);
	}
	return last.move(last.size() - tail, last.size() - 1, results.size(), results);
};

/** A row that lingers, and its index among the rows that are not gone. */
type Leaver = readonly [index: number, row: Row];

function dismissSpare(rows: ReadonlyArray<Row>, { head, tail, spare }: Pairing, onExpiry: () => void): Leaver[] {
	const leavers = new Array<Leaver>();
	let gone = 0;
	for (const index of $range(head + 1, spare ? rows.size() - tail : 0)) {
		const row = rows[index - 1];
		if (!spare!.has(row)) continue;
		if (dismiss(row, onExpiry)) leavers.push([index - gone, row]);
		else gone += 1;
	}
	return leavers;
}

function withLeavers(present: Row[], leavers: Leaver[]): Row[] {
	const rows = new Array<Row>();
	let taken = 0;
	for (const [index, row] of leavers) {
		while (rows.size() + 1 < index && taken < present.size()) rows.push(present[taken++]);
		rows.push(row);
	}
	return present.move(taken, present.size() - 1, rows.size(), rows);
}

function isSameOrder(old: ReadonlyArray<Row>, rows: ReadonlyArray<Row>, { head, tail }: Pairing): boolean {
	if (old.size() !== rows.size()) return false;
	for (const index of $range(head + 1, rows.size() - tail)) if (rows[index - 1] !== old[index - 1]) return false;
	return true;
}

function updateRow(row: Row, item: unknown, index: number, isForced: boolean | undefined): void {
	if (row.item && (lastValue(row.item) !== item || isForced)) write(row.item, item, isForced);
	if (row.index && lastValue(row.index) !== index) publish(row.index, index);
	if (row.lingering) recall(row.lingering);
}

function keepRows<T>(plan: Plan<T>, group: Node): Node {
	const expiries = createSource(0);
	const onExpiry = (): void => increment(expiries);
	const chains: Chains = new Map();
	let rows = new Array<Row>();
	let result: T | undefined;
	let membership: Membership = {};
	let oldKeys: ReadonlyArray<defined> = [];

	/** A row whose builder throws is left out until the next change. */
	const buildRow = (key: unknown, item: unknown, index: number, problems: unknown[]): Row | undefined => {
		if (key === undefined || hasEnded(lasting)) return undefined;
		const scope = createScope(lasting);
		const row = createRow(key, scope, plan.isIndexed ? createSource(index) : undefined);
		const [ok, built] = tryUnder(scope, undefined, plan.build, row, item);
		if (ok) {
			row.result = built;
			return row;
		}
		destroy(scope);
		problems[problems.size()] = built;
		return undefined;
	};

	const update = (): T => {
		const isForced = plan.forwardsForce && sawForcedWrite(driver);
		const { keys, items } = plan.want();
		const [old, count] = [rows, keys.size()];
		const pairing = pair(old, oldKeys, keys, chains);
		const { head, tail, paired } = pairing;
		const leavers = dismissSpare(old, pairing, onExpiry);

		// Where each item is its own key, a row at either end needs nothing unless its index has moved.
		const endsAreCurrent = keys === items;
		for (const index of $range(1, endsAreCurrent ? 0 : head)) {
			updateRow(old[index - 1], items[index - 1], index, isForced);
		}
		const problems = new Array<defined>();
		rows = old.move(0, head - 1, 0, table.create<Row>(count));
		for (const index of $range(head + 1, count - tail)) {
			const known = paired[index - head - 1];
			if (known) updateRow(known, items[index - 1], index, isForced);
			const row = known || buildRow(keys[index - 1], items[index - 1], index, problems);
			if (row) rows.push(row);
		}
		const shift = old.size() - count;
		for (const index of $range(count - tail + 1, endsAreCurrent && shift === 0 ? 0 : count)) {
			updateRow(old[index + shift - 1], items[index - 1], index, isForced);
		}
		old.move(old.size() - tail, old.size() - 1, rows.size(), rows);

		// A hole, a failure or a leaver puts the rows out of step with the keys.
		oldKeys = rows.size() === count && leavers.isEmpty() ? keys : [];
		if (!leavers.isEmpty()) {
			read(expiries);
			rows = withLeavers(rows, leavers);
		}
		if (result === undefined || !isSameOrder(old, rows, pairing)) {
			if (pairing.spare || old.size() !== rows.size()) membership = {};
			result = plan.collect(rows, old, result, pairing);
			describeResults(result, membership);
		}

		if (!problems.isEmpty() && isFirstRun(driver)) {
			for (const index of $range(2, problems.size())) warnOf(problems[index - 1]);
			error(problems[0], 0);
		}
		for (const problem of problems) report(driver, problem);
		return result;
	};

	const driver = prepareDerived(update, group);
	const lasting = createLastingScope(driver, group);
	return launch(driver);
}

/** Starts keeping rows under the current owner. `createPlan` runs under an owner that lasts as long as they do. */
export function createRows<T>(createPlan: (owner: Node) => Plan<T>): Readable<T> {
	const group = createScope(currentOwner());
	return wrapReadable(populate(group, undefined, () => keepRows(createPlan(group), group)) as Node);
}
