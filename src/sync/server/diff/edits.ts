//!native
/** The edits to a sent copy. Each is also written into the patch. */

import { describe } from "../../../support/describe";
import { Feed, moveElements, placesInTheWay, Raw, Shift } from "../../../store";
import { isTable, setEntry, Table } from "../../wire/copy";
import { WITHHELD, writeSet, writeShift } from "../../wire/encode";
import { isKey, Limit, UNSENDABLE } from "../../wire/format";
import { isSameSteps, stepsOf } from "../../wire/steps";
import { align } from "./align";
import { Diff } from "./sent";
import { describeBadKey } from "./warnings";

export function setSent(diff: Diff, parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	setEntry(diff.sent.orphans, parent, key, value);
	if (parent.id < diff.firstNewId) writeSet(parent.id, key, value, old);
}

/** Returns false if it is too far for the format. */
export function shiftSent(diff: Diff, parent: Table, moved: Shift): boolean {
	if (moved[0] + moved[1] + math.abs(moved[2]) > Limit.Shift) return false;
	const [first, last] = placesInTheWay(moved);
	for (const index of $range(first, last)) setEntry(diff.sent.orphans, parent, index, undefined);
	moveElements(parent.entries, moved);
	writeShift(parent.id, moved);
	return true;
}

/** Players keep what they had at this key, and newcomers get nothing for it. */
export function withhold(diff: Diff, parent: Table, key: unknown, what: string): void {
	if (parent.entries.get(key) === WITHHELD) return;
	(diff.withheld ??= []).push([what, parent, key]);
	// A store's table may be elsewhere in the share too, and would then go on changing here.
	const old = parent.entries.get(key);
	if (isTable(old) && (old as Partial<Feed>).container) setSent(diff, parent, key, undefined);
	setEntry(diff.sent.orphans, parent, key, WITHHELD);
}

/** Makes `parent[key]` stand for a value that is no table. */
export function updateLeaf(diff: Diff, parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	const steps = diff.precision !== undefined && stepsOf(value, diff.precision);
	const kind = typeOf(value);
	if (kind === "Instance") diff.sent.hasHeldInstance = true;
	if (steps) {
		if (!isSameSteps(old, steps)) setSent(diff, parent, key, steps);
	} else if (typeIs(value, "buffer")) {
		// A buffer can be edited in place, so the sent copy has its own.
		const contents = buffer.tostring(value);
		if (!typeIs(old, "buffer") || buffer.tostring(old) !== contents)
			setSent(diff, parent, key, buffer.fromstring(contents));
	} else if (UNSENDABLE.has(kind)) {
		withhold(diff, parent, key, describe(value));
	} else if (typeIs(old, "table")) {
		setSent(diff, parent, key, value);
	} else if (old !== value && (!typeIs(value, "number") || value === value || old === old)) {
		parent.entries.set(key, value);
		if (parent.id < diff.firstNewId) writeSet(parent.id, key, value, old);
	}
}

/** Whether a key can be sent. One that cannot is withheld while it has a value. */
export function admitKey(diff: Diff, parent: Table, key: unknown, value: unknown): boolean {
	if (isKey(key)) return true;
	if (value === undefined) parent.entries.delete(key);
	else withhold(diff, parent, key, describeBadKey(key));
	return false;
}

/** Shifts what has only moved. `wanted` has the new elements as the copy would hold them. Returns the shifts made. */
export function alignSent(
	diff: Diff,
	target: Table,
	wanted: Raw,
	first: number,
	last: number,
	oldLast: number,
): Shift[] {
	return align(target.entries, wanted, first, last, oldLast).filter((moved) => shiftSent(diff, target, moved));
}
