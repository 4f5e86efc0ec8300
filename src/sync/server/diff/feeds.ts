//!native
/**
 * Brings the sent copy up to date with a store. Its feeds say which keys to look at, and a table that moves is sent as
 * its number.
 */

import { childOf, Container, lengthOf, openFeed, Raw } from "../../../store";
import { isIndex, isPlain } from "../../../support/values";
import { Table } from "../../wire/copy";
import { Limit } from "../../wire/format";
import { compareValue } from "./compare";
import { admitKey, alignSent, setSent, shiftSent, updateLeaf } from "./edits";
import { Diff, FedTable } from "./sent";

/** With this many changed indexes close together, the array may only have moved, as after an `edit`. */
const MANY_INDEXES = 8;

function updateKey(diff: Diff, target: FedTable, key: unknown, value: unknown): void {
	if (!typeIs(key, "string") && !admitKey(diff, target, key, value)) return;
	if (!typeIs(value, "table")) updateLeaf(diff, target, key, value);
	else if (isPlain(value)) feedTable(diff, target, key, childOf(target.container, value));
	else compareValue(diff, target, key, value);
}

function updateAll(diff: Diff, target: FedTable): void {
	const { raw } = target.container;
	for (const [key] of target.entries) if (!raw.has(key)) updateKey(diff, target, key, undefined);
	for (const [key, value] of raw) updateKey(diff, target, key, value);
}

/** Makes `parent[key]` stand for one of a store's tables. */
export function feedTable(diff: Diff, parent: Table, key: unknown, container: Container): void {
	const { fed, sender, onFed } = diff.sent;
	let target = fed.get(container.raw);
	if (!target) {
		target = {
			id: sender.channel.nextId++,
			entries: new Map(),
			holders: 0,
			container,
			onChange: onFed,
			keys: undefined,
			heard: 0,
		};
		fed.set(container.raw, target);
		openFeed(target);
		updateAll(diff, target);
	}
	if (parent.entries.get(key) !== target) setSent(diff, parent, key, target);
}

/** Shifts the stretch that the changed indexes cover, if they fill much of it. Its other places then need a look too. */
function alignChanged(diff: Diff, target: FedTable, keys: Set<unknown>): void {
	let [count, first, last] = [0, math.huge, 0];
	for (const key of keys) {
		if (isIndex(key, 1, Limit.Shift)) [count, first, last] = [count + 1, math.min(first, key), math.max(last, key)];
	}
	if (count < MANY_INDEXES || last - first > 4 * count) return;

	const { raw } = target.container;
	const wanted: Raw = new Map();
	for (const index of $range(first, last)) {
		const value = raw.get(index);
		wanted.set(index, typeIs(value, "table") ? diff.sent.fed.get(value as Raw) : value);
		keys.add(index);
	}
	alignSent(diff, target, wanted, first, math.min(last, lengthOf(raw)), math.min(last, lengthOf(target.entries)));
}

export function catchUp(diff: Diff, target: FedTable): void {
	const { shifts, keys } = target;
	const { raw } = target.container;
	if (target.hasOverflowed || (shifts && !shifts.every((moved) => shiftSent(diff, target, moved)))) {
		updateAll(diff, target);
	} else {
		if (target.heard! >= MANY_INDEXES) alignChanged(diff, target, keys!);
		for (const key of keys!) {
			const value = raw.get(key);
			if (typeIs(key, "string") && !typeIs(value, "table")) updateLeaf(diff, target, key, value);
			else updateKey(diff, target, key, value);
		}
	}
}
