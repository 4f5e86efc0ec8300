/**
 * Makes a client's store equal to a share. It gets the same edits as the server's, so rows keep their identity and
 * shared tables stay shared.
 *
 * The client may have edited the store meanwhile. A table is therefore made equal to the server's before it is put
 * anywhere that it might contain, and since the server's has no cycle, none can arise.
 */

import {
	assertUnfrozen,
	Container,
	containerOfView,
	contains,
	copyOut,
	createContainer,
	expectHeirs,
	put,
	rawOfView,
	shift,
	View,
	writeView,
} from "../../store";
import { isTable, Table } from "../wire/copy";
import { Patch, Received, sharedValue } from "./received";
import { createSpareFinder, mayRewrite } from "./spares";
import { Target } from "./stateTarget";

/** The store's table for one of the share's. */
interface Pair {
	readonly container: Container;
	readonly from: Table;
	/** The container's count of writes when it was last known to be equal. */
	writes: number;
}

/** By the table's number, which it keeps in a fresh snapshot of the same share. */
type Pairs = Map<number, Pair>;

/** By key. */
type Spares = ReadonlyMap<unknown, Container>;

interface Copying {
	readonly paired: Pairs;
	/** The tables that have been copied whole so far. */
	readonly done: Set<Table>;
	/** Finds tables of the store that may stand for those that are new to it. */
	readonly findSpares?: (parent: Container, from: Table) => Spares;
}

/** With `target`, which is where this table is going, the tables in it that are known are left as they are. */
function copyTable(copying: Copying, container: Container, from: Table, target?: Container): void {
	assertUnfrozen(container);
	const pair: Pair = { container, from, writes: 0 };
	copying.paired.set(from.id, pair);
	copying.done.add(from);
	const spares = copying.findSpares?.(container, from);
	for (const [key] of container.raw) if (!from.entries.has(key)) put(container, key, undefined);
	for (const [key] of from.entries) copyKey(copying, container, from, key, target, spares?.get(key));
	pair.writes = container.writes;
}

function copyKey(
	copying: Copying,
	container: Container,
	from: Table,
	key: unknown,
	target: Container | undefined,
	spare?: Container,
): void {
	const value = from.entries.get(key);
	if (!isTable(value)) return put(container, key, value);

	const known = copying.paired.get(value.id);
	let child = known?.container ?? spare;
	if (!child) {
		child = createContainer(new Map(), container.tree);
		copyTable(copying, child, value, target);
	} else if (!copying.done.has(value) && (!target || known?.from !== value || contains(child, target))) {
		copyTable(copying, child, value);
	}
	put(container, key, child.raw, child);
}

/** Returns false if local edits have taken one of the edited tables out of the store. */
function copyEdits(paired: Pairs, root: Container, patch: Patch): boolean {
	const copying: Copying = { paired, done: new Set() };
	const edited = new Map<Pair, Set<unknown> | false>();
	for (const id of patch.forgotten) paired.delete(id);

	// Shifts come first, while each table is still as the server's was.
	for (const [from, { shifts, keys }] of patch.edits) {
		const pair = paired.get(from.id);
		if (pair?.from !== from) continue;
		const { container } = pair;
		assertUnfrozen(container);
		const isEqual = pair.writes === container.writes;
		if (isEqual) for (const moved of shifts) shift(container, moved);
		if (isEqual) pair.writes = container.writes;
		edited.set(pair, (isEqual || shifts.isEmpty()) && keys);
	}

	// An heir is found last, when it is known which tables have left.
	const afterwards = new Array<() => void>();
	for (const [pair, keys] of edited) {
		const { container, from } = pair;
		const wasEqual = pair.writes === container.writes;
		if (copying.done.has(from)) continue;
		const findHeirs = keys && expectHeirs(container, keys);
		if (findHeirs) afterwards.push(() => findHeirs(container.raw));
		if (keys) for (const key of keys) copyKey(copying, container, from, key, container);
		else copyTable(copying, container, from, container);
		if (wasEqual) pair.writes = container.writes;
	}
	for (const findHeirs of afterwards) findHeirs();
	for (const [{ container }] of edited) if (!contains(root, container)) return false;
	return true;
}

/** Copies the whole value. `paired` has the tables that keep their identity, and `taken` those that can be no other. */
function copyAll(paired: Pairs, taken: Set<Container>, root: Container, value: Table): void {
	taken.add(root);
	for (const [id, { container }] of paired) if (container === root || id === value.id) paired.delete(id);
	const findSpares = createSpareFinder(taken, (number) => paired.has(number));
	copyTable({ paired, done: new Set(), findSpares }, root, value);
}

export function storeTarget(view: View): Target {
	const paired: Pairs = new Map();
	let shareId: number | undefined;
	/** False after an update that threw. */
	let isWhole = true;

	const update = (received: Received, patch?: Patch): void => {
		const value = sharedValue(received);
		let root = containerOfView(view);
		if (!isTable(value)) {
			paired.clear();
			// A store's root is always a table, so there nil means an empty one.
			return writeView(view, value === undefined && view._path.isEmpty() ? {} : value);
		}
		const known = paired.get(value.id);
		if (patch && isWhole && known?.from === value && known.container === root && copyEdits(paired, root, patch))
			return;

		// Within one share, the numbers say which table is which.
		const taken = new Set<Container>();
		for (const [id, { container }] of paired) {
			if (received.id === shareId) taken.add(container);
			if (received.id !== shareId || !received.tables.has(id)) paired.delete(id);
		}
		shareId = received.id;
		if (!root || (known?.container !== root && !mayRewrite(root, value))) {
			writeView(view, {});
			root = containerOfView(view)!;
		}
		copyAll(paired, taken, root, value);
	};

	return {
		save: () => {
			const before = copyOut(rawOfView(view));
			return () => {
				paired.clear();
				writeView(view, before);
			};
		},
		update: (received, patch) => {
			const [ok, problem] = pcall(update, received, patch);
			isWhole = ok;
			if (!ok) error(problem, 0);
		},
	};
}
