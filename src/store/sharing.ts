/** Keeps each table's last snapshot, and makes the next one from it, sharing whatever has not changed. */

import { isInTransaction, onUndo, same } from "../graph";
import { isPlain } from "../support/values";
import { weakKeys, weakPairs } from "../support/weak";
import { Container, Raw } from "./container";
import { childOf } from "./links";
import { isInStore } from "./places";

/** Past this many changed keys, going through the whole table costs little more. */
const MOST_KEYS = 256;

const origins = weakPairs<unknown, Container>();
/** A snapshot can outlive its table, and is then still no edit of any other. */
const snapshots = weakKeys<unknown, true>();

export function isSnapshot(value: unknown): boolean {
	return snapshots.has(value);
}

/** The table that a snapshot, new or old, was taken of, while anything holds that table. */
export function originOf(snapshot: unknown): Container | undefined {
	return origins.get(snapshot);
}

function outdateParent(parent: Container, child: Container): void {
	const isKeyKnown = parent.raw.get(child.key) === child.raw && !parent.repeats?.has(child);
	outdate(parent, isKeyKnown ? child.key : undefined);
}

/** Notes that a snapshot is out of date at `key`, or without one anywhere. Those that hold it know already if it was. */
export function outdate(container: Container, key: unknown): void {
	const outdated = container.outdated;
	if (!container.snapshot || outdated === true) return;
	if (key === undefined || outdated?.count === MOST_KEYS) {
		container.outdated = true;
	} else if (!outdated) {
		container.outdated = { keys: new Set([key]), count: 1 };
	} else if (!outdated.keys.has(key)) {
		outdated.keys.add(key);
		outdated.count += 1;
	}
	if (outdated || !container.parent) return;
	outdateParent(container.parent, container);
	if (container.otherParents) for (const parent of container.otherParents) outdateParent(parent, container);
}

function snapshotAt(container: Container, key: unknown, value: unknown): unknown {
	if (!isPlain(value)) return value;
	const child = childOf(container, value);
	child.key = key;
	return snapshotOf(child);
}

function retakeKeys(container: Container, last: Raw, keys: ReadonlySet<unknown>): Raw {
	let taken = last;
	for (const key of keys) {
		const value = snapshotAt(container, key, container.raw.get(key));
		if (same(last.get(key), value)) continue;
		if (taken === last) taken = table.clone(last);
		taken.set(key, value);
	}
	return taken;
}

function retakeAll(container: Container, last: Raw | undefined): Raw {
	const taken = table.clone(container.raw);
	for (const [key, value] of taken) if (typeIs(value, "table")) taken.set(key, snapshotAt(container, key, value));
	if (!last) return taken;
	for (const [key, value] of taken) if (!same(last.get(key), value)) return taken;
	for (const [key] of last) if (!taken.has(key)) return taken;
	return last;
}

/** After an undo the data is as it was, so its snapshot must be the very table that it was. */
function logSnapshot(container: Container, last: Raw, outdated: NonNullable<Container["outdated"]>): void {
	onUndo(() => {
		container.snapshot = last;
		if (outdated === true) outdate(container, undefined);
		else for (const key of outdated.keys) outdate(container, key);
	});
}

/** A table as plain, frozen tables. It is not tracked. */
export function snapshotOf(container: Container): Raw {
	const { snapshot: last, outdated } = container;
	if (last && !outdated) return last;
	container.tree.hasDeepReaders = true;
	const taken =
		outdated && outdated !== true ? retakeKeys(container, last!, outdated.keys) : retakeAll(container, last);
	// Outside the store a table does not hear of writes under it, so it is checked each time.
	container.outdated = isInStore(container) ? undefined : true;
	if (taken !== last) {
		if (last && isInTransaction()) logSnapshot(container, last, outdated!);
		container.snapshot = table.freeze(taken) as Raw;
		origins.set(taken, container);
		snapshots.set(taken, true);
	}
	return taken;
}
