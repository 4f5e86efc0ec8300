import { Derivable, Readable } from "../core/types";
import { expectFunction, messages, warnOnce } from "../support/errors";
import { createSource, spiedOn } from "../graph";
import { expose, lengthOf } from "../store";
import { commonEnds, isIndex, lastIndexOf } from "../support/values";
import { Contents, followCollection, hasOnlyNamedKeys, valueAt } from "./collection";
import { createKeys, KeyFinder } from "./keys";
import { Builder, itemOf, keepRows, Rows, updateItem, wrapPosition } from "./rows";
import { begin, createSequence, fill, Filling, Sequence, shiftRows, vacate, vacateAll } from "./sequence";

type ByPlace = Map<number, unknown>;

/** The elements of any list, without its holes. It is a copy, because a builder may edit the list. */
function elementsOf(contents: Contents): LuaTuple<[items: ByPlace, indexes: Map<number, number> | undefined]> {
	const { raw, container } = contents;
	const array = raw as unknown as defined[];
	const length = array.size();
	const items = array.move(0, length - 1, 0, table.create<defined>(length));
	let indexes: number[] | undefined;
	if (lastIndexOf(array) !== length || !isUnbroken(items, length)) {
		indexes = [];
		for (const [index] of pairs(raw)) if (isIndex(index, 1, math.huge)) indexes.push(index);
		items.clear();
		for (const index of indexes.sort()) items.push(raw.get(index) as defined);
	}
	if (container)
		items.forEach(
			(item, place) => (items[place] = expose(container, item, indexes ? indexes[place] : place + 1) as defined),
		);
	return $tuple(items as unknown as ByPlace, indexes as unknown as Map<number, number> | undefined);
}

function isUnbroken(items: ReadonlyArray<defined>, length: number): boolean {
	for (const index of $range(1, length)) if (items[index - 1] === undefined) return false;
	return true;
}

/** Makes room by comparing the keys with the last ones. Most changes leave both ends of a list as they were. */
function compareAll(
	sequence: Sequence,
	contents: Contents,
	findKeys: KeyFinder,
	lastKeys: ByPlace | undefined,
): Filling {
	const [items, indexes] = elementsOf(contents);
	const keys = findKeys(items, indexes);
	const [length, oldLength] = [lengthOf(items), sequence.count];
	let [head, tail] = [0, 0];
	if (lastKeys && !indexes) {
		[head, tail] = commonEnds(lastKeys as unknown as defined[], keys as unknown as defined[]);
		vacate(sequence, head + 1, oldLength - tail);
		if (tail !== 0 && length !== oldLength) shiftRows(sequence, [oldLength - tail + 1, tail, length - oldLength]);
	} else {
		vacateAll(sequence);
	}

	const { isForced } = contents;
	if (keys !== items || isForced) {
		for (const [place, row] of sequence.present) updateItem(row, items.get(place), isForced);
	}
	const places = table.create<number>(length - head - tail);
	for (const place of $range(head + 1, length - tail)) places[place - head - 1] = place;
	return { length, places, keys, items, indexes, isForced };
}

/** Makes room where a store says that its array has changed. Gives nothing if that has left it with a hole. */
function followChanges(sequence: Sequence, contents: Contents, findKeys: KeyFinder): Filling | undefined {
	const { shifts, keys } = contents.changes!;
	const length = lengthOf(contents.raw);
	const places = new Array<number>();
	const items: ByPlace = new Map();
	for (const moved of shifts) shiftRows(sequence, moved);
	for (const place of keys) {
		if (!isIndex(place, 1, math.huge)) continue;
		if (contents.raw.has(place) !== place <= length) return undefined;
		vacate(sequence, place, place);
		if (place > length) continue;
		places.push(place);
		items.set(place, valueAt(contents, place));
	}
	if (sequence.count + places.size() !== length) return undefined;
	return { length, places: places.sort(), keys: findKeys(items), items };
}

/** Gives the user's builder only the `Readable`s that it has parameters for. */
function builderFor(build: Callback, nextPlace: () => number): Builder {
	const [parameters, isVariadic] = debug.info(build, "a");
	if (parameters < 2 && !isVariadic) return (row, item) => spiedOn(build)(itemOf(row, item));
	return (row, item) => {
		row.index = createSource(row.lastIndex);
		if (parameters === 2 && !isVariadic) return spiedOn(build)(itemOf(row, item), wrapPosition(row.index));
		row.place = createSource(nextPlace());
		return spiedOn(build)(itemOf(row, item), wrapPosition(row.index), wrapPosition(row.place));
	};
}

function keepInOrder(rows: Rows, list: unknown, build: Callback, keyOf: Callback | undefined): () => defined[] {
	const readList = followCollection("each", list, rows);
	const sequence: Sequence = createSequence(
		rows,
		builderFor(build, () => sequence.nextPlace),
	);
	const keys = createKeys(rows, keyOf);
	/** The keys of the last pass, if it compared them all and left the rows in step with them. */
	let lastKeys: ByPlace | undefined = new Map();
	let wasFinished = true;

	return () => {
		const contents = readList();
		const canFollow = contents.changes && wasFinished && sequence.isInStep && keys.areCurrent(sequence.count);
		const comparable = lastKeys;
		[wasFinished, lastKeys] = [false, undefined];
		begin(sequence);

		let filling = canFollow && followChanges(sequence, contents, keys.findSome);
		const isPartial = filling !== undefined && filling !== false;
		filling ||= compareAll(
			sequence,
			contents,
			contents.container ? keys.findAllInStore : keys.findAll,
			canFollow ? undefined : comparable,
		);
		if (filling.length === 0 && hasOnlyNamedKeys(contents.raw)) warnOnce(messages.onlyNamedKeys("each"), build);
		const results = fill(sequence, filling);
		wasFinished = true;
		if (!isPartial && sequence.isInStep) lastKeys = filling.keys as ByPlace;
		return results;
	};
}

/**
 * Builds one row per element of an array, and gives the results in order. A row lasts as long as its key does: by
 * default the element itself. `build` gets three `Readable`s: the element, its index from 1, and the row's place
 * among the results, which counts the rows that are leaving.
 *
 * @example
 * each(bag, (item, _, place) => create("TextLabel", { Text: () => item().name, LayoutOrder: place }));
 */
export function each<T extends defined, R>(
	list: Derivable<ReadonlyArray<T> | undefined>,
	build: (item: Readable<T>, index: Readable<number>, place: Readable<number>) => R,
	key?: (item: T) => unknown,
): Readable<ReadonlyArray<NonNullable<R>>>;
/** Builds one row per element of a store or view that holds an array, and gives the results in order. */
export function each<T extends defined, R>(
	list: { readonly props: ReadonlyArray<T> },
	build: (item: Readable<T>, index: Readable<number>, place: Readable<number>) => R,
	key?: (item: T) => unknown,
): Readable<ReadonlyArray<NonNullable<R>>>;
export function each(list: unknown, build: Callback, key?: Callback): Readable<unknown> {
	expectFunction("each", "build", build);
	if (key !== undefined) expectFunction("each", "key", key);
	return keepRows("each", build, (rows) => keepInOrder(rows, list, build, key));
}
