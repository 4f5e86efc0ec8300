import { isPlain } from "../support/values";
import { containerOf, proxyTraitsOf, Raw } from "./container";
import { SnapshotFor } from "./shapes";
import { originOf, snapshotOf } from "./sharing";
import { trackDeep } from "./tracking";
import { Store } from "./types";
import { isView, readView } from "./view";

function snapshotOfProxy(proxy: unknown): Raw | undefined {
	const container = containerOf(proxy);
	if (!container) return undefined;
	trackDeep(container);
	return snapshotOf(container);
}

/** Goes through the plain tables in `top`, and gives those that hold a proxy and, for each, the tables that hold it. */
function findProxies(top: Raw): LuaTuple<[Raw[], Map<Raw, Raw[]>]> {
	const found = new Array<Raw>();
	const holders = new Map<Raw, Raw[]>([[top, []]]);
	const waiting = [top];
	for (let current = waiting.pop(); current; current = waiting.pop()) {
		for (const [, entry] of current) {
			if (typeIs(entry, "userdata") && proxyTraitsOf(entry)) found.push(current);
			if (!isPlain(entry) || originOf(entry)) continue;
			if (!holders.has(entry)) {
				holders.set(entry, []);
				waiting.push(entry);
			}
			holders.get(entry)!.push(current);
		}
	}
	return $tuple(found, holders);
}

/** Copies only the tables on the way to a proxy. A user's table may have cycles, which the copy then has too. */
function withoutProxies(top: Raw): Raw {
	const [waiting, holders] = findProxies(top);
	const copies = new Map<unknown, Raw>();
	for (let current = waiting.pop(); current; current = waiting.pop()) {
		if (copies.has(current)) continue;
		copies.set(current, table.clone(current));
		for (const holder of holders.get(current)!) waiting.push(holder);
	}
	for (const [, copy] of copies) {
		for (const [key, entry] of copy)
			copy.set(key, proxyTraitsOf(entry) ? snapshotOfProxy(entry) : (copies.get(entry) ?? entry));
		table.freeze(copy);
	}
	return copies.get(top) ?? top;
}

/**
 * A store, view or proxy as plain, deeply frozen tables: the form for saving, validating, spreading and React. It
 * tracks everything under `data`. It is the same table until something changes, and then shares what has not.
 * The call can be passed or assigned to the game's own mutable types, and stays frozen there. In a variable with no
 * type it is read-only.
 *
 * @example
 * const pets: Pet[] = snapshot(profile.props.pets);
 * const sorted = [...pets].sort(byPower);
 */
export function snapshot<T, Wanted = unknown>(data: Store<T>): SnapshotFor<T, Wanted>;
/**
 * A store's proxy as plain, deeply frozen tables. A plain table that holds proxies gives a frozen copy that holds
 * their snapshots. Any other value is returned as it is.
 */
export function snapshot<T, Wanted = unknown>(data: T): SnapshotFor<T, Wanted>;
export function snapshot(data: unknown): unknown {
	const value = isView(data) ? readView(data) : data;
	if (proxyTraitsOf(value)) return snapshotOfProxy(value);
	return isPlain(value) && !originOf(value) ? withoutProxies(value) : value;
}
