/**
 * Brings the sent copy up to date with a plain table or an object, which has to be compared whole.
 *
 * A table is the same one as before if it is the very same, or a snapshot of the same store table. One that is new
 * takes over from one that has gone: a row with the same `id`, else whatever was in its place.
 */

import { isReadable } from "../../../core/internal/handle";
import { containerOf, isView, lengthOf, originOf, proxyTraitsOf, Raw } from "../../../store";
import { DEEPEST, isPlain } from "../../../support/values";
import { isTable, Table } from "../../wire/copy";
import { admitKey, alignSent, Pass, refuse, setSent, updateLeaf } from "./edits";

export interface Compared extends Table {
	/** What identifies the user's table, and that table as it was last compared. */
	origin: object;
	source: object | undefined;
	/** The last comparison that reached it, and whether that is still inside it. */
	reachedIn: number;
	isOpen: boolean;
	/** How many tables deep it is. */
	height: number;
}

interface Comparison {
	readonly serial: number;
	readonly pass: Pass;
	readonly top: unknown;
	/** The origins of all the tables in `top`, once that has been needed. */
	present?: Set<unknown>;
}

let comparisons = 0;

function isCompared(value: unknown): value is Compared {
	return isTable(value) && (value as Compared).origin !== undefined;
}

function contentsOf(value: unknown): unknown {
	return typeIs(value, "userdata") && proxyTraitsOf(value) ? containerOf(value)?.raw : value;
}

function identify(source: object): object {
	return originOf(source)?.raw ?? source;
}

function originsIn(top: unknown): Set<unknown> {
	const found = new Set<unknown>();
	const waiting = [top as defined];
	for (let value = waiting.pop(); value !== undefined; value = waiting.pop()) {
		const source = contentsOf(value);
		if (!typeIs(source, "table") || found.has(source) || isReadable(source) || isView(source)) continue;
		found.add(source).add(identify(source));
		for (const [, entry] of pairs(source))
			if (typeIs(entry, "table") || typeIs(entry, "userdata")) waiting.push(entry);
	}
	return found;
}

/** Whether the user's table behind `old` has gone from the value, so that another may take it over. */
function isVacant(comparison: Comparison, old: unknown): old is Compared {
	if (!isCompared(old) || old.reachedIn === comparison.serial || old.holders > 1) return false;
	return !(comparison.present ??= originsIn(comparison.top)).has(old.origin);
}

function assignOrigin(comparison: Comparison, target: Compared, origin: object): void {
	const { compared } = comparison.pass.sent;
	compared.delete(target.origin);
	compared.set(origin, target);
	target.origin = origin;
}

/** Finds each row's table and shifts what has moved. Returns whether a new row may take over from the one in its place. */
function matchRows(comparison: Comparison, target: Compared, source: Raw): boolean {
	const { compared } = comparison.pass.sent;
	const [length, oldLength] = [lengthOf(source), lengthOf(target.entries)];
	const wanted: Raw = new Map();
	let byId: Map<unknown, Compared> | undefined;
	let hasMoved = false;

	for (const index of $range(1, length)) {
		const row = contentsOf(source.get(index));
		if (!typeIs(row, "table")) {
			wanted.set(index, row);
			continue;
		}
		const [origin, id] = [identify(row), rawget(row, "id")];
		if (!compared.has(origin) && id !== undefined) {
			byId ??= rowsById(target);
			const old = byId.get(id);
			if (isVacant(comparison, old)) assignOrigin(comparison, old, origin);
		}
		const known = compared.get(origin);
		wanted.set(index, known);
		hasMoved ||= known !== undefined && target.entries.get(index) !== known;
	}
	return !alignSent(comparison.pass, target, wanted, 1, length, oldLength).isEmpty() || !hasMoved;
}

function idOf({ source }: Compared): unknown {
	const id = source && rawget(source, "id");
	return id === id ? id : undefined;
}

function rowsById({ entries }: Compared): Map<unknown, Compared> {
	const byId = new Map<unknown, Compared>();
	for (const [, row] of entries) if (isCompared(row) && idOf(row) !== undefined) byId.set(idOf(row), row);
	return byId;
}

function compareEntries(comparison: Comparison, target: Compared, source: Raw, depth: number): void {
	const { pass } = comparison;
	const isArray = isPlain(source) && source.has(1) && target.entries.has(1);
	const areRowsInPlace = !isArray || matchRows(comparison, target, source);
	for (const [key] of target.entries) {
		if (rawget(source, key) === undefined && admitKey(pass, target, key, undefined))
			setSent(pass, target, key, undefined);
	}

	target.height = 1;
	for (const [key, value] of pairs(source)) {
		if (!admitKey(pass, target, key, value)) continue;
		const child = compareKey(
			comparison,
			target,
			key,
			value,
			depth,
			isArray && typeIs(key, "number") ? areRowsInPlace : undefined,
		);
		if (child) target.height = math.max(target.height, child.height + 1);
	}
}

/** `isInPlace` is there for an array's row. Returns the table that the key holds afterwards, if any. */
function compareKey(
	comparison: Comparison,
	parent: Table,
	key: unknown,
	value: unknown,
	depth: number,
	isInPlace?: boolean,
): Compared | undefined {
	const { pass } = comparison;
	const source = contentsOf(value) as Raw;
	if (!rawequal(source, value)) (pass.embedded ??= []).push(value as object);
	if (typeOf(source) !== "table") {
		updateLeaf(pass, parent, key, source);
		return undefined;
	}

	const { compared, channel } = pass.sent;
	let origin = identify(source);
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
		refuse(pass, parent, key, problem);
		return undefined;
	}

	const old = parent.entries.get(key);
	if (!target) {
		// A row that has an id, or comes from a store, is known not to be the one that was here.
		const isAnonymous = origin === value && rawget(source, "id") === undefined;
		const mayTakeOver = isInPlace === undefined || (isInPlace && isAnonymous);
		target = mayTakeOver && isVacant(comparison, old) ? old : createCompared(channel.nextId++, origin);
		assignOrigin(comparison, target, origin);
	}
	if (!isReached) {
		[target.source, target.reachedIn, target.isOpen] = [source, comparison.serial, true];
		compareEntries(comparison, target, source, depth + 1);
		target.isOpen = false;
	}
	if (target !== old) setSent(pass, parent, key, target);
	return target;
}

function createCompared(id: number, origin: object): Compared {
	return { id, entries: new Map(), holders: 0, origin, source: undefined, reachedIn: 0, isOpen: false, height: 1 };
}

/** Makes `parent[key]` stand for any value. */
export function compareValue(pass: Pass, parent: Table, key: unknown, value: unknown): void {
	compareKey({ serial: ++comparisons, pass, top: value }, parent, key, value, 0);
}
