import { containerOf, proxyTraitsOf } from "./container";
import { Snapshot } from "./shapes";
import { snapshotOf } from "./sharing";
import { trackDeep } from "./tracking";
import { Store } from "./types";
import { isView, readView } from "./view";

/**
 * A store, view or proxy as plain, deeply frozen tables: the form for saving, validating, spreading and React. It
 * tracks everything under `data`. It is the same table until something changes, and then shares what has not.
 * Any other value is returned as it is.
 *
 * @example
 * effect(() => document.write(snapshot(profile)));
 */
export function snapshot<T>(data: Store<T>): Snapshot<T>;
/** A store's proxy as plain, deeply frozen tables. Any other value is returned as it is. */
export function snapshot<T>(data: T): Snapshot<T>;
export function snapshot(data: unknown): unknown {
	const value = isView(data) ? readView(data) : data;
	if (!proxyTraitsOf(value)) return value;
	const container = containerOf(value);
	if (!container) return undefined;
	trackDeep(container);
	return snapshotOf(container);
}
