/**
 * Calls the key function of `each`, tracked.
 *
 * For a store's array, a pass asks only about the rows that changed, so the list's own reads would forget the rest.
 * Each such pass has an effect instead, which holds what the key function read until the next full pass.
 */

import { fail, messages } from "../support/errors";
import { destroy, explain, launch, Node, onStale, prepareEffect, ring } from "../graph";
import { Rows } from "./rows";

type ByPlace = Map<number, unknown>;

/** Works out the keys of some items. With no key function, that is the very same table. */
export type KeyFinder = (items: ByPlace, indexes?: ReadonlyMap<number, number>) => ByPlace;

export interface Keys {
	readonly findAll: KeyFinder;
	readonly findAllInStore: KeyFinder;
	readonly findSome: KeyFinder;
	/** Whether the keys that were found for a list of `length` rows can still be relied on. */
	readonly areCurrent: (length: number) => boolean;
}

/** Effects that watch removed rows pile up, so a list starts afresh once it has this many more than it has rows. */
const SPARE_WATCHERS = 16;

const themselves: KeyFinder = (items) => items;
const ITEMS: Keys = { findAll: themselves, findAllInStore: themselves, findSome: themselves, areCurrent: () => true };

export function createKeys({ group, wakes }: Rows, keyOf: Callback | undefined): Keys {
	if (!keyOf) return ITEMS;
	let watchers = new Array<Node>();
	let isStale = false;

	const find: KeyFinder = (items, indexes) => {
		const keys = table.clone(items);
		for (const [place, item] of items) {
			const key = keyOf(item) as unknown;
			keys.set(place, key !== undefined ? key : fail(messages.nilKey("each", indexes?.get(place) ?? place)));
		}
		return keys;
	};

	const findSome: KeyFinder = (items, indexes) => {
		let pending: ByPlace | undefined = items;
		let [ok, found]: [boolean, unknown] = [true, undefined];
		const watcher = prepareEffect(() => {
			if (pending) [ok, found] = xpcall(find, explain, pending, indexes);
			pending = undefined;
		}, group);
		watchers.push(launch(onStale(watcher, () => [(isStale = true), ring(wakes, "a row's key changed")])));
		// The effect lasts, and must not hold the rows.
		const keys = found;
		found = undefined;
		return ok ? (keys as ByPlace) : error(keys, 0);
	};

	const afresh =
		(finder: KeyFinder): KeyFinder =>
		(items, indexes) => {
			for (const watcher of watchers) destroy(watcher);
			[watchers, isStale] = [[], false];
			return finder(items, indexes);
		};

	return {
		findAll: afresh(find),
		findAllInStore: afresh(findSome),
		findSome,
		areCurrent: (length) => !isStale && watchers.size() <= length + SPARE_WATCHERS,
	};
}
