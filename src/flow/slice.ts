/** Rows for some of a list's elements. An update costs what is shown, unless a list is replaced under a shown row. */

import { Readable } from "../core/types";
import { fail, messages, warnOnce } from "../support/errors";
import { publish, untrack } from "../graph";
import { containerOf, lengthOf, Raw } from "../store";
import { asKey, isIndex, lastIndexOf } from "../support/values";
import { Contents, followCollection, hasOnlyNamedKeys, valueAt } from "./collection";
import { Builder, keepRows, Row } from "./rows";
import { begin, createSequence, fill, Sequence, vacateAll } from "./sequence";

export { isLeaving, onRecall } from "./linger";
export { isPosition, itemOf, wrapPosition } from "./rows";
export type { Row } from "./rows";

export interface Listed {
	readonly length: number;
	/** The rows of the last update, in order. */
	readonly rows: ReadonlyArray<Row>;
	/** Where such a row's element is now, if it is still in the list. */
	readonly find: (row: Row) => number | undefined;
	/** Whether elements can have come or gone so as to move a row by this much. A sort does not count. */
	readonly canHaveSlid: (places: number) => boolean;
	/** Says that the view has moved by so many places with its rows. Those that are leaving go along. */
	readonly slide: (places: number) => void;
}

/** What is remembered of the whole list. */
interface Outline {
	readonly length: number;
	readonly firstKey: unknown;
	readonly lastKey: unknown;
}

export interface Slice {
	readonly call: string;
	readonly list: unknown;
	/** The user's builder, which names the list. */
	readonly subject: Callback;
	readonly build: Builder;
	readonly keyOf: Callback | undefined;
	/** Gives the indexes to have rows for, in order. It is tracked. */
	readonly choose: (listed: Listed) => number[];
}

function createFinder(
	{ changes, raw, container }: Contents,
	rows: ReadonlyArray<Row>,
	keyAt: (index: number) => unknown,
	hasOwnKeys: boolean,
): Listed["find"] {
	// A store's elements that are their own keys are sought as raw tables, so that none needs a proxy.
	const isRaw = container !== undefined && hasOwnKeys;
	const soughtAs = ({ key }: Row): unknown => asKey(isRaw ? (containerOf(key)?.raw ?? key) : key);
	let found: Map<unknown, number> | undefined;

	// A store says which places have been written. Otherwise it may be any.
	const search = (): Map<unknown, number> => {
		const [wanted, nearest] = [new Map<unknown, number>(), new Map<unknown, number>()];
		for (const row of rows) wanted.set(soughtAs(row), row.lastIndex);
		for (const [index] of (changes?.keys ?? raw) as Map<unknown, unknown>) {
			if (!isIndex(index, 1, math.huge)) continue;
			const key = asKey(isRaw ? raw.get(index) : keyAt(index));
			const [old, best] = [wanted.get(key), nearest.get(key) ?? math.huge];
			if (old !== undefined && math.abs(index - old) < math.abs(best - old)) nearest.set(key, index);
		}
		return nearest;
	};

	return (row) => {
		let index = row.lastIndex;
		for (const [from, count, delta] of changes?.shifts ?? [])
			if (isIndex(index, from, from + count - 1)) index += delta;
		if (asKey(keyAt(index)) === asKey(row.key)) return index;
		return (found ??= untrack(search)).get(soughtAs(row));
	};
}

/** Gives a list's last index. A hole can hide that from `#`, but only a list that may have gained one is searched. */
function createRuler(): (contents: Contents) => number {
	let known: Raw | undefined;
	let [last, hasHoles] = [0, false];
	return ({ raw, changes, isForced }) => {
		const length = lengthOf(raw);
		let isInDoubt = raw !== known || isForced || hasHoles || (last > length && raw.has(last));
		if (changes) for (const key of changes.keys) isInDoubt ||= isIndex(key, length + 1, math.huge) && raw.has(key);
		known = raw;
		last = isInDoubt ? lastIndexOf(raw) : length;
		hasHoles = last !== length;
		return last;
	};
}

function isSameMap(old: ReadonlyMap<number, unknown>, map: ReadonlyMap<number, unknown>, count: number): boolean {
	for (const place of $range(1, count + 1)) if (old.get(place) !== map.get(place)) return false;
	return true;
}

/** Only a row whose element has gone has an exit to play. */
function cutShort({ rows }: Sequence, { rows: present, find }: Listed, chosen: ReadonlyArray<number>): void {
	if (rows.lingerings.isEmpty()) return;
	for (const row of present) {
		const lingering = rows.lingerings.get(row.scope);
		const index = lingering && find(row);
		if (index !== undefined && !chosen.includes(index)) lingering!.seconds = 0;
	}
}

function slideLeavers({ leavers }: Sequence, places: number): void {
	for (const [, row] of leavers) {
		row.lastIndex += places;
		if (row.index) publish(row.index, row.lastIndex);
	}
}

export function keepSlice<T>({ call, list, subject, build, keyOf, choose }: Slice): Readable<ReadonlyArray<T>> {
	return keepRows(call, subject, (rows) => {
		const readList = followCollection(call, list, rows);
		const sequence = createSequence(rows, build);
		const measure = createRuler();
		let outline: Outline | undefined;
		let last = [new Map<number, unknown>(), new Map<number, unknown>(), new Map<number, unknown>()];

		return () => {
			const contents = readList();
			const length = measure(contents);
			if (length === 0 && hasOnlyNamedKeys(contents.raw)) warnOnce(messages.onlyNamedKeys(call), subject);
			const keyAt = (index: number): unknown => {
				const item = valueAt(contents, index);
				return keyOf && item !== undefined ? keyOf(item) : item;
			};
			const [present, old] = [sequence.present as unknown as Row[], outline];
			outline = { length, firstKey: keyAt(1), lastKey: keyAt(length) };
			let slid = 0;
			const listed: Listed = {
				length,
				rows: present,
				find: createFinder(contents, present, keyAt, !keyOf),
				// A list that keeps its length, as a capped feed does, has slid only if the end that it keeps has too.
				canHaveSlid: (places) =>
					old?.length !== length ||
					contents.changes?.shifts[0] !== undefined ||
					(places > 0 ? keyAt(1 + places) === old.firstKey : keyAt(length + places) === old.lastKey),
				slide: (places) => (slid += places),
			};
			const chosen = choose(listed);

			const [keys, items, indexes] = [
				new Map<number, unknown>(),
				new Map<number, unknown>(),
				new Map<number, number>(),
			];
			const places = new Array<number>();
			for (const index of chosen) {
				if (!contents.raw.has(index)) continue;
				const [place, key] = [places.push(places.size() + 1), keyAt(index)];
				keys.set(place, key !== undefined ? key : fail(messages.nilKey(call, index)));
				items.set(place, valueAt(contents, index));
				indexes.set(place, index);
			}

			// Most scrolling stays within a line. A builder that threw is not tried again for that.
			const [before, { isForced }] = [last, contents];
			last = [keys, items, indexes];
			const isSame = last.every((map, which) => isSameMap(before[which], map, places.size()));
			if (isSame && !isForced && sequence.leavers.isEmpty()) return sequence.output;
			cutShort(sequence, listed, chosen);
			begin(sequence);
			vacateAll(sequence);
			const results = fill(sequence, { length: places.size(), places, keys, items, indexes, isForced });
			if (slid !== 0) slideLeavers(sequence, slid);
			return results;
		};
	});
}
