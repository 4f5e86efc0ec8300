/** Makes a store's data equal to a plain value by writing only the differences. Nothing is written until all is checked. */

import { expectFunction, fail, messages } from "../support/errors";
import { assertWritable, runBatch, same, stopTracking } from "../graph";
import { DEEPEST, isIndex, isPlain } from "../support/values";
import { capture } from "../support/varargs";
import { Container, lengthOf, proxyTraitsOf, Raw } from "./container";
import { asIncoming, copyIn, Incoming } from "./copy";
import { childOf, contains, isInStore } from "./links";
import { findTable, Path, requireTable, show } from "./path";
import { proxyOf } from "./proxy";
import { originOf, snapshotOf } from "./sharing";
import { snapshot } from "./snapshot";
import { readPath, writePath } from "./view";
import { assertUnfrozen, putIncoming } from "./write";

/** A key of a table, and the value that it should have. */
interface Place {
	readonly container: Container;
	readonly key: unknown;
	readonly value: unknown;
}

interface Plan {
	readonly root: Container;
	/** The field by which rows are matched. */
	readonly field: unknown;
	readonly writes: Array<readonly [Container, unknown, Incoming]>;
	/** The rows that their arrays have lost, and the places that want a row from another array. */
	readonly dropped: Set<Container>;
	readonly strays: Place[];
	/** The places that want to change a table which is in several. */
	readonly contested: Map<Container, Place[]>;
}

function isEqual(a: unknown, b: unknown, depth = 0): boolean {
	if (same(a, b)) return true;
	if (!isPlain(a) || !isPlain(b) || depth > DEEPEST) return false;
	for (const [key, value] of a) if (!isEqual(value, b.get(key), depth + 1)) return false;
	for (const [key] of b) if (!a.has(key)) return false;
	return true;
}

/** In how many places under the plan's root a table is. */
function countPlaces({ root }: Plan, child: Container): number {
	const placesIn = (parent: Container): number => 1 + (parent.repeats?.get(child) ?? 0);
	if (!child.otherParents) return child.parent ? placesIn(child.parent) : 1;
	return [child.parent!, ...child.otherParents].reduce(
		(sum, parent) => sum + (contains(root, parent) ? placesIn(parent) : 0),
		0,
	);
}

function planCopy(plan: Plan, { container, key, value }: Place): void {
	plan.writes.push([container, key, copyIn(container, key, value, true)]);
}

function planKeep(plan: Plan, { container, key }: Place, child: Container): void {
	if (container.raw.get(key) !== child.raw) plan.writes.push([container, key, asIncoming(child)]);
}

/** Plans for `child` to be at a place, and to have that place's value. */
function planMatch(plan: Plan, place: Place, child: Container): void {
	if (countPlaces(plan, child) > 1 && !isEqual(snapshotOf(child), place.value)) {
		plan.contested.set(child, [...(plan.contested.get(child) ?? []), place]);
	} else {
		planKeep(plan, place, child);
		planTable(plan, child, place.value as Raw);
	}
}

/** `wanted` has the places of an array that want a table, and `free` the rows that are not staying where they are. */
function planRows(plan: Plan, wanted: Place[], free: Set<Container>): void {
	const idOf = (row: unknown): unknown => {
		const id = (row as Raw).get(plan.field);
		return id === id ? id : undefined;
	};
	const unmatched = (places: Place[], find: (place: Place) => Container | undefined): Place[] =>
		places.filter((place) => {
			const row = find(place);
			if (!row || !free.delete(row)) return true;
			planMatch(plan, place, row);
			return false;
		});

	wanted = unmatched(wanted, ({ value }) => originOf(value));
	const byId = new Map<unknown, Container[]>();
	for (const row of wanted.isEmpty() ? [] : [...free]) {
		const id = idOf(row.raw);
		if (id !== undefined) byId.set(id, [...(byId.get(id) ?? []), row]);
	}
	wanted = unmatched(wanted, ({ value }) => byId.get(idOf(value))?.shift());
	wanted = unmatched(wanted, ({ container, key, value }) => {
		const [old, origin] = [container.raw.get(key), originOf(value)];
		const isFromElsewhere = origin && origin.tree === container.tree && isInStore(origin);
		if (!isPlain(old) || idOf(old) !== undefined || idOf(value) !== undefined || isFromElsewhere) return undefined;
		return childOf(container, old);
	});

	for (const place of wanted) plan.strays.push(place);
	for (const row of free) plan.dropped.add(row);
}

function planTable(plan: Plan, container: Container, after: Raw): void {
	const before = snapshotOf(container);
	if (before === after) return;
	const length = math.max(lengthOf(before), lengthOf(after));
	const wanted = new Array<Place>();
	const free = new Set<Container>();

	const planKey = (key: unknown, given: unknown): void => {
		const value = proxyTraitsOf(given) ? snapshot(given) : given;
		const old = container.raw.get(key);
		const child = isPlain(old) ? childOf(container, old) : undefined;
		const [place, isRow] = [{ container, key, value }, isIndex(key, 1, length)];
		if (child && isRow) free.add(child);
		if (isRow && isPlain(value)) wanted.push(place);
		else if (child && isPlain(value)) planMatch(plan, place, child);
		else planCopy(plan, place);
	};
	for (const [key, value] of after) if (before.get(key) !== value) planKey(key, value);
	for (const [key] of before) if (!after.has(key)) planKey(key, undefined);
	if (length !== 0) planRows(plan, wanted, free);
}

/** A shared table is changed if all its places agree. Otherwise they part, as the data must equal the result. */
function planContested(plan: Plan): void {
	while (!plan.contested.isEmpty()) {
		const contested = table.clone(plan.contested);
		plan.contested.clear();
		for (const [child, places] of contested) {
			const wanted = places[0].value as Raw;
			const isAgreed =
				places.size() === countPlaces(plan, child) && places.every(({ value }) => isEqual(value, wanted));
			for (const place of places) (isAgreed ? planKeep : planCopy)(plan, place, child);
			if (isAgreed) planTable(plan, child, wanted);
		}
	}
}

function putValue(root: Container, value: Raw, field: unknown): void {
	const plan: Plan = { root, field, writes: [], dropped: new Set(), strays: [], contested: new Map() };
	planTable(plan, root, value);
	planContested(plan);
	for (const place of plan.strays) {
		const row = originOf(place.value);
		if (!row || snapshotOf(row) !== place.value || !plan.dropped.delete(row)) planCopy(plan, place);
		else plan.writes.push([place.container, place.key, copyIn(place.container, place.key, proxyOf(row))]);
	}

	for (const [container] of plan.writes) assertUnfrozen(container);
	for (const [container, key, incoming] of plan.writes) putIncoming(container, key, incoming);
}

export function update(root: Container, path: Path, fn: Callback, field: unknown = "id"): void {
	expectFunction("store.update", "fn", fn);
	if (!typeIs(field, "string")) fail(messages.badArgument("store.update", "key", "the name of a field", field));
	assertWritable();
	requireTable("update", root, path, math.max(path.size() - 1, 0));

	runBatch(() => {
		stopTracking();
		const before = snapshot(readPath(root, path));
		const results = capture(fn, before);
		if (results.n === 0) fail(messages.noResult(show(path)));
		if (!same(snapshot(readPath(root, path)), before)) fail(messages.writtenMeanwhile("update", show(path)));

		const [container, value] = [findTable(root, path, false), snapshot(results[1])];
		if (container && isPlain(value)) putValue(container, value, field);
		else writePath("update", root, path, value);
	});
}
