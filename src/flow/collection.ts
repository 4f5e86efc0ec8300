/** Follows the list or map that `each` or `entries` was given. */

import { isOnlyReadable, isReadable, nodeOf } from "../core/internal/handle";
import { fail, messages } from "../support/errors";
import {
	addCleanup,
	ASK,
	createAlwaysNew,
	createComputed,
	createSource,
	Node,
	read,
	ring,
	sawForcedWrite,
} from "../graph";
import {
	closeFeed,
	Container,
	containerOf,
	expose,
	Feed,
	followData,
	isView,
	openFeed,
	pathOf,
	Raw,
	readView,
	resetFeed,
	Shift,
} from "../store";
import { Rows } from "./rows";

export interface Contents {
	/** The plain table. A store's must be read through `valueAt`. */
	readonly raw: Raw;
	readonly container?: Container;
	/** Whether a write was forced, so that any of its values may have been edited in place. */
	readonly isForced?: boolean;
	/** For a store's table, what has changed since the last read, if that is known. */
	readonly changes?: { readonly shifts: ReadonlyArray<Shift>; readonly keys: ReadonlySet<unknown> };
}

export function valueAt({ raw, container }: Contents, key: unknown): unknown {
	return container ? expose(container, raw.get(key), key) : raw.get(key);
}

/** For a table with no elements. An empty `table.pack()` is a list too. */
export function hasOnlyNamedKeys(raw: Raw): boolean {
	for (const [key] of pairs(raw)) if (key !== "n") return true;
	return false;
}

function rawOf(call: string, value: unknown): Raw {
	if (typeIs(value, "table")) return isOnlyReadable(value) ? fail(messages.gaveReadable(call)) : (value as Raw);
	const copy: Raw = new Map();
	if (value === undefined) return copy;
	// The engine's own userdata hide their metatables.
	if (!typeIs(value, "userdata") || !typeIs(getmetatable(value as object), "table")) {
		fail(messages.badArgument(call, "its collection", "a table, a store's proxy or view, or nil", value));
	}
	for (const [key, entry] of value as Raw) copy.set(key, entry);
	return copy;
}

/** Returns a function that reads the collection, tracked. A store's table is heard through a feed, not read key by key. */
export function followCollection(call: string, given: unknown, rows: Rows): () => Contents {
	const { group, wakes } = rows;
	const data = followData(given);
	let node: Node;
	/** A function's every run counts as forced, so for one of those it is what the function read that tells. */
	let readForced: boolean | undefined;
	const callGiven = (ask?: unknown): unknown => {
		if (ask === ASK) return given;
		readForced ||= sawForcedWrite(node);
		return (given as Callback)();
	};
	if (data) node = createComputed(data, group);
	else if (typeIs(given, "function")) node = createAlwaysNew(callGiven, group);
	else node = isReadable(given) ? nodeOf(given) : createSource(given);

	let feed: Feed | undefined;
	const describeChange = (): string => `${feed ? pathOf(feed.container) : "a store"} changed`;
	addCleanup(group, () => feed && closeFeed(feed));

	return () => {
		const wasForced = isReadable(given) && sawForcedWrite(rows.driver);
		let value = read(node);
		const isForced = wasForced || readForced;
		readForced = false;
		if (isView(value)) value = readView(value);
		const container = containerOf(value);
		if (feed && feed.container === container) {
			const changes = { shifts: feed.shifts ?? [], keys: feed.keys ?? new Set() };
			const isKnown = !feed.hasOverflowed;
			feed.keys = undefined;
			resetFeed(feed);
			return { raw: container.raw, container, changes: isKnown ? changes : undefined };
		}

		if (feed) closeFeed(feed);
		feed = container && { container, onChange: () => ring(wakes, describeChange) };
		if (feed) openFeed(feed);
		return { raw: container?.raw ?? rawOf(call, value), container, isForced: isForced && !container };
	};
}
