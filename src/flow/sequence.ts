/**
 * Rows in order. An update has two steps: make room where the list has changed, which sets the rows there aside, and
 * then fill those places, with a spare row of the right key or a new one. Rows elsewhere are not touched.
 */

import { lastValue, publish } from "../graph";
import { moveElements, placesInTheWay, placesTouched, Shift } from "../store";
import { commonEnds, lastIndexOf } from "../support/values";
import { canComeBack, recall } from "./linger";
import { Builder, buildRow, dismiss, Row, Rows, updateItem } from "./rows";
import { indexSpare, Leaver, withLeavers } from "./spare";

/** Indexed by Luau keys. It has gaps between the two steps. */
type ByPlace<T> = Map<number, T>;

export interface Sequence {
	readonly rows: Rows;
	readonly build: Builder;
	present: ByPlace<Row>;
	count: number;
	/** The rows' results beside them, so that the output is one quick copy. `NO_RESULT` stands for nil. */
	results: ByPlace<defined>;
	/** How many rows have no result, leavers included. */
	silent: number;
	/** One row for each key. Most keys have only the one. */
	readonly byKey: Map<unknown, Row>;
	/** Whether each row is at its item's index. A hole or a builder that threw puts them out of step. */
	isInStep: boolean;
	/** Whether a builder has taken its index. Until then, a shift has no row to tell. */
	hasIndexes: boolean;
	/** The same for its place among the results. */
	hasPlaces: boolean;
	/** Whether leavers or rows with no result made those places differ from the rows' own, at the last update. */
	wasUneven: boolean;
	/** The place among the results of the row that is being built, if it and all before it have one. */
	nextPlace: number;
	leavers: Leaver[];
	output: defined[];

	// What the first step leaves for the second.
	spare: Row[];
	/** The first place whose row may have moved. */
	firstMoved: number;
	/** The rows as the last output had them, if any of them can linger. */
	shown: Row[] | undefined;
}

/** The places to fill, and what goes there. `keys`, `items` and `indexes` are by place. */
export interface Filling {
	readonly length: number;
	readonly places: ReadonlyArray<number>;
	readonly keys: ReadonlyMap<number, unknown>;
	/** The same table as `keys`, where each item is its own key. */
	readonly items: ReadonlyMap<number, unknown>;
	/** The items' indexes, if the list has holes. */
	readonly indexes?: ReadonlyMap<number, number>;
	readonly isForced?: boolean;
}

const NO_RESULT = {};

export function createSequence(rows: Rows, build: Builder): Sequence {
	const sequence: Sequence = {
		rows,
		build,
		present: new Map(),
		count: 0,
		results: new Map(),
		silent: 0,
		byKey: new Map(),
		isInStep: true,
		hasIndexes: false,
		hasPlaces: false,
		wasUneven: false,
		nextPlace: 1,
		leavers: [],
		output: [],
		spare: [],
		firstMoved: math.huge,
		shown: undefined,
	};
	rows.shown = () => withLeavers(asArray(sequence.present), sequence.leavers);
	return sequence;
}

function asArray<T extends defined>(byPlace: ByPlace<T>): T[] {
	return byPlace as unknown as T[];
}

/** Starts the first step. */
export function begin(sequence: Sequence): void {
	if (!sequence.rows.lingerings.isEmpty())
		sequence.shown ??= withLeavers(asArray(sequence.present), sequence.leavers);
}

/** Sets aside the rows from `first` to `last`. */
export function vacate(sequence: Sequence, first: number, last: number): void {
	const { present, results, spare } = sequence;
	const before = spare.size();
	for (const place of $range(first, last)) {
		const row = present.get(place);
		if (!row) continue;
		row.isSpare = true;
		spare.push(row);
		present.delete(place);
		results.delete(place);
	}
	sequence.count -= spare.size() - before;
}

export function vacateAll(sequence: Sequence): void {
	vacate(sequence, 1, lastIndexOf(sequence.present));
}

export function shiftRows(sequence: Sequence, moved: Shift): void {
	const [first, last] = placesInTheWay(moved);
	vacate(sequence, first, last);
	moveElements(sequence.present, moved);
	moveElements(sequence.results, moved);
	sequence.firstMoved = math.min(sequence.firstMoved, placesTouched(moved)[0]);
}

function seat(sequence: Sequence, row: Row, place: number, index: number): void {
	const result = row.result;
	sequence.present.set(place, row);
	sequence.results.set(place, result === undefined ? NO_RESULT : (result as defined));
	row.isSpare = false;
	if (row.lastIndex === index) return;
	row.lastIndex = index;
	if (row.index) publish(row.index, index);
}

/** Gives places to the spare rows that fit. Returns the places that are left. */
function reuse(sequence: Sequence, { places, keys, items, indexes, isForced }: Filling): ReadonlyArray<number> {
	const { byKey, spare, leavers } = sequence;
	if (spare.isEmpty() && leavers.isEmpty()) return places;

	const open = new Array<number>();
	for (const place of places) {
		const row = byKey.get(keys.get(place));
		if (row && row.isSpare) {
			seat(sequence, row, place, indexes ? indexes.get(place)! : place);
			if (keys !== items || isForced) updateItem(row, items.get(place), isForced);
		} else {
			open.push(place);
		}
	}
	if (places.size() - open.size() === spare.size()) spare.clear();

	// What is left are duplicates, NaN and leavers. A leaver comes back only if no other row will do.
	for (const [, row] of leavers) {
		row.isSpare = true;
		spare.push(row);
	}
	if (open.isEmpty() || spare.isEmpty()) return open;
	const { lingerings } = sequence.rows;
	const take = indexSpare(
		leavers.isEmpty() ? spare : spare.filter((row) => canComeBack(lingerings.get(row.scope), row.result)),
	);
	return open.filter((place) => {
		const row = take(keys.get(place));
		if (!row) return true;
		seat(sequence, row, place, indexes?.get(place) ?? place);
		updateItem(row, items.get(place), isForced);
		const lingering = lingerings.get(row.scope);
		if (lingering?.timer) recall(lingering);
		return false;
	});
}

function dismissSpare(sequence: Sequence): void {
	const { spare, shown, byKey } = sequence;
	[sequence.spare, sequence.shown, sequence.leavers] = [[], undefined, []];
	if (spare.isEmpty()) return;
	let kept = 0;
	for (const row of shown ?? spare) {
		if (!row.isSpare) {
			kept += 1;
		} else if (dismiss(sequence.rows, row)) {
			row.isSpare = false;
			sequence.leavers.push([++kept, row]);
		} else {
			if (byKey.get(row.key) === row) byKey.delete(row.key);
			if (row.result === undefined) sequence.silent -= 1;
		}
	}
}

/** Returns false if a builder threw. */
function buildNew(sequence: Sequence, places: ReadonlyArray<number>, { keys, items, indexes }: Filling): boolean {
	const { rows, build, byKey, leavers } = sequence;
	let [isWhole, passed] = [true, 0];
	for (const place of places) {
		while (passed < leavers.size() && leavers[passed][0] <= place + passed) passed += 1;
		sequence.nextPlace = place + passed;
		const [key, index] = [keys.get(place), indexes ? indexes.get(place)! : place];
		const row = buildRow(rows, build, key, items.get(place), index);
		if (!row) {
			isWhole = false;
			continue;
		}
		if (key === key && !byKey.has(key)) byKey.set(key, row);
		if (row.result === undefined) sequence.silent += 1;
		if (row.index) sequence.hasIndexes = true;
		if (row.place) sequence.hasPlaces = true;
		seat(sequence, row, place, index);
	}
	return isWhole;
}

function closeGaps(sequence: Sequence, length: number): void {
	const gapped = sequence.present;
	[sequence.present, sequence.results, sequence.count] = [new Map(), new Map(), 0];
	for (const place of $range(1, length)) {
		const row = gapped.get(place);
		if (row) seat(sequence, row, ++sequence.count, row.lastIndex);
	}
}

/** The results in order. A builder that returned nothing leaves no gap. */
function collect({ rows, present, count, results, silent, leavers, output }: Sequence): defined[] {
	if (silent === count + leavers.size() && output.isEmpty()) return output;
	const collected =
		silent === 0 && leavers.isEmpty()
			? table.clone(asArray(results))
			: withLeavers(asArray(present), leavers).mapFiltered((row) => row.result as defined | undefined);
	if (!rows.added.isEmpty() || !rows.removed.isEmpty()) return collected;
	const [same] = commonEnds(output, collected);
	return same === collected.size() ? output : collected;
}

/** Tells the rows that a shift has moved their new indexes. */
function renumber({ present, firstMoved }: Sequence, length: number): void {
	for (const place of $range(firstMoved, length)) {
		const row = present.get(place);
		if (!row || !row.index || row.lastIndex === place) continue;
		row.lastIndex = place;
		publish(row.index, place);
	}
}

/** Tells the rows from `first` on their places among the results. One with no result has that of the next. */
function tellPlaces(sequence: Sequence, first: number): void {
	const isUneven = sequence.silent !== 0 || !sequence.leavers.isEmpty();
	const shown = isUneven ? sequence.rows.shown() : asArray(sequence.present);
	let place = isUneven || sequence.wasUneven ? 1 : first;
	for (const index of $range(place, shown.size())) {
		const row = shown[index - 1];
		if (row.place && lastValue(row.place) !== place) publish(row.place, place);
		if (row.result !== undefined) place += 1;
	}
	sequence.wasUneven = isUneven;
}

/** The second step. Returns the results, which are the same array if nothing about them has changed. */
export function fill(sequence: Sequence, filling: Filling): defined[] {
	const open = reuse(sequence, filling);
	if (sequence.hasIndexes) renumber(sequence, filling.length);
	const firstChanged = math.min(sequence.firstMoved, filling.places[0] ?? math.huge);
	sequence.firstMoved = math.huge;
	dismissSpare(sequence);

	const isWhole = buildNew(sequence, open, filling);
	sequence.count = filling.length;
	sequence.isInStep = isWhole && !filling.indexes;
	if (!isWhole) closeGaps(sequence, filling.length);
	if (sequence.hasPlaces) tellPlaces(sequence, firstChanged);
	return (sequence.output = collect(sequence));
}
