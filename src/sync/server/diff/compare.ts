/**
 * Brings the sent copy up to date with a plain table or an object, which has to be compared whole.
 *
 * A table is known to be one that was sent if it is the very same, or a snapshot of the same store table. Any other
 * may take over from one that has gone from the value, where the store's rules of identity pair the two.
 */

import { isReadable } from "../../../core/internal/handle";
import {
	containerOf,
	Identity,
	idOf,
	isSameThing,
	isView,
	lengthOf,
	originOf,
	pairRows,
	proxyTraitsOf,
	Raw,
	Row,
} from "../../../store";
import { DEEPEST, isIndex, isPlain } from "../../../support/values";
import { isTable, Table } from "../../wire/copy";
import { admitKey, alignSent, setSent, updateLeaf, withhold } from "./edits";
import { ComparedTable, Diff } from "./sent";

interface Comparison {
	readonly serial: number;
	readonly diff: Diff;
	readonly top: unknown;
	/** Whether `top` is all that the copy holds, and not one object in a store. */
	readonly isWhole: boolean;
	/** The origins of all the tables in `top`, once that has been needed. */
	present?: Set<unknown>;
}

let comparisons = 0;

function isCompared(value: unknown): value is ComparedTable {
	return isTable(value) && (value as ComparedTable).origin !== undefined;
}

function contentsOf(value: unknown): unknown {
	return typeIs(value, "userdata") && proxyTraitsOf(value) ? containerOf(value)?.raw : value;
}

/** The table that stands for a user's table from one comparison to the next. */
function originFor(source: object): object {
	return originOf(source)?.raw ?? source;
}

/** Of a table that has not been sent, only one that comes from a store is known to be a certain table. */
function identifyNew(value: unknown): Identity {
	const source = contentsOf(value) as object;
	const origin = originFor(source);
	return { origin: rawequal(origin, value) ? undefined : origin, id: idOf(source) };
}

function identifySent({ origin, rowId }: ComparedTable): Identity {
	return { origin, id: rowId };
}

function originsIn(top: unknown): Set<unknown> {
	const found = new Set<unknown>();
	const waiting = [top as defined];
	for (let value = waiting.pop(); value !== undefined; value = waiting.pop()) {
		const source = contentsOf(value);
		if (!typeIs(source, "table") || found.has(source) || isReadable(source) || isView(source)) continue;
		found.add(source).add(originFor(source));
		for (const [, entry] of pairs(source))
			if (typeIs(entry, "table") || typeIs(entry, "userdata")) waiting.push(entry);
	}
	return found;
}

/** Whether the user's table behind `old` has gone from the value, so that another may take it over. */
function isVacant(comparison: Comparison, old: unknown): old is ComparedTable {
	if (!isCompared(old) || old.reachedIn === comparison.serial || (old.holders > 1 && !comparison.isWhole))
		return false;
	return !(comparison.present ??= originsIn(comparison.top)).has(old.origin);
}

function assignOrigin(comparison: Comparison, target: ComparedTable, origin: object): void {
	const { compared } = comparison.diff.sent;
	compared.delete(target.origin);
	compared.set(origin, target);
	target.origin = origin;
}

/** Lets the rows at `indexes`, which have not been sent, take over from those that have gone. */
function pairNewRows(comparison: Comparison, target: ComparedTable, source: Raw, wanted: Raw, indexes: number[]): void {
	const { compared } = comparison.diff.sent;
	const kept = new Set<unknown>();
	for (const [, row] of wanted) if (isCompared(row)) kept.add(row);
	const gone = new Array<Row & { readonly sent: ComparedTable }>();
	for (const index of $range(1, lengthOf(target.entries))) {
		const sent = target.entries.get(index);
		if (!kept.has(sent) && isVacant(comparison, sent)) gone.push({ ...identifySent(sent), index, sent });
	}
	if (gone.isEmpty()) return;

	const rows = indexes.map((index): Row => ({ ...identifyNew(source.get(index)), index }));
	const paired = pairRows(gone, rows);
	for (const row of rows) {
		const [sent, origin] = [paired.get(row)?.sent, originFor(contentsOf(source.get(row.index)) as object)];
		// Either table may be in the array twice.
		if (!compared.has(origin) && isVacant(comparison, sent)) assignOrigin(comparison, sent, origin);
		wanted.set(row.index, compared.get(origin));
	}
}

/** Finds each row's table, and shifts what has moved. */
function matchRows(comparison: Comparison, target: ComparedTable, source: Raw, length: number): void {
	const { compared } = comparison.diff.sent;
	const wanted: Raw = new Map();
	const unsent = new Array<number>();
	for (const index of $range(1, length)) {
		const row = contentsOf(source.get(index));
		wanted.set(index, typeIs(row, "table") ? compared.get(originFor(row)) : row);
		if (typeIs(row, "table") && !wanted.has(index)) unsent.push(index);
	}
	if (!unsent.isEmpty()) pairNewRows(comparison, target, source, wanted, unsent);
	alignSent(comparison.diff, target, wanted, 1, length, lengthOf(target.entries));
}

function compareEntries(comparison: Comparison, target: ComparedTable, source: Raw, depth: number): void {
	const { diff } = comparison;
	const length = isPlain(source) ? lengthOf(source) : 0;
	if (length !== 0 && target.entries.has(1)) matchRows(comparison, target, source, length);
	for (const [key] of target.entries) {
		if (rawget(source, key) === undefined && admitKey(diff, target, key, undefined))
			setSent(diff, target, key, undefined);
	}

	target.height = 1;
	for (const [key, value] of pairs(source)) {
		if (!admitKey(diff, target, key, value)) continue;
		const child = compareKey(comparison, target, key, value, depth, isIndex(key, 1, length));
		if (child) target.height = math.max(target.height, child.height + 1);
	}
}

/** Returns the table that the key holds afterwards, if any. */
function compareKey(
	comparison: Comparison,
	parent: Table,
	key: unknown,
	value: unknown,
	depth: number,
	isRow: boolean,
): ComparedTable | undefined {
	const { diff } = comparison;
	const source = contentsOf(value) as Raw;
	if (!rawequal(source, value)) (diff.embedded ??= []).push(value as object);
	if (typeOf(source) !== "table") {
		updateLeaf(diff, parent, key, source);
		return undefined;
	}

	const { compared, sender } = diff.sent;
	let origin = originFor(source);
	let target = compared.get(origin);
	// Two snapshots of one table are two tables.
	if (target?.reachedIn === comparison.serial && !rawequal(target.source, source))
		target = compared.get((origin = source === origin ? {} : source));
	const isReached = target?.reachedIn === comparison.serial;

	let problem: string | undefined;
	if (isReached && target!.isOpen) problem = "a cycle";
	else if (depth + (isReached ? target!.height : 1) > DEEPEST + 1) problem = `more than ${DEEPEST} tables deep`;
	else if (!isPlain(source) && (isReadable(source) || isView(source))) problem = "a Readable or a store";
	if (problem !== undefined) {
		withhold(diff, parent, key, problem);
		return undefined;
	}

	const old = parent.entries.get(key);
	if (!target) {
		// Rows have been paired already.
		const takesOver =
			!isRow &&
			isVacant(comparison, old) &&
			(old.holders === 1 || isSameThing(identifySent(old), identifyNew(value)));
		target = takesOver ? old : createCompared(sender.channel.nextId++, origin);
		assignOrigin(comparison, target, origin);
	}
	if (!isReached) {
		[target.source, target.reachedIn, target.isOpen] = [source, comparison.serial, true];
		target.rowId = idOf(source);
		compareEntries(comparison, target, source, depth + 1);
		target.isOpen = false;
	}
	if (target !== old) setSent(diff, parent, key, target);
	return target;
}

function createCompared(id: number, origin: object): ComparedTable {
	return {
		id,
		entries: new Map(),
		holders: 0,
		origin,
		source: undefined,
		rowId: undefined,
		reachedIn: 0,
		isOpen: false,
		height: 1,
	};
}

/** Makes `parent[key]` stand for any value. */
export function compareValue(diff: Diff, parent: Table, key: unknown, value: unknown): void {
	compareKey(
		{ serial: ++comparisons, diff, top: value, isWhole: parent === diff.sent.holder },
		parent,
		key,
		value,
		0,
		false,
	);
}
