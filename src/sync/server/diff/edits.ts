//!native
/** One update of the sent copy: each change to it is also written into the patch. */

import { describe } from "../../../support/describe";
import { Feed, moveElements, placesInTheWay, Raw, Shift } from "../../../store";
import { isTable, setEntry, Table } from "../../wire/copy";
import { WITHHELD, writeSet, writeShift } from "../../wire/encode";
import { isKey, Limit } from "../../wire/format";
import { isSameSteps, stepsOf } from "../../wire/steps";
import { align } from "./align";
import { Sent } from "./update";

export interface Pass {
	readonly sent: Sent;
	readonly precision: number | undefined;
	/** A table made in this pass is written whole where it is first placed, so edits to it need no record. */
	readonly firstNewId: number;
	/** What could not be sent, and where. */
	refusals: Array<readonly [what: string, parent: Table, key: unknown]> | undefined;
	/** The proxies that were found inside compared tables. No feed covers them. */
	embedded: object[] | undefined;
}

const UNSENDABLE = new Set<string>([
	"function",
	"thread",
	"userdata",
	// The datatypes that a remote turns into nil.
	"CatalogSearchParams",
	"DockWidgetPluginGuiInfo",
	"Enum",
	"Enums",
	"FloatCurveKey",
	"OverlapParams",
	"PathWaypoint",
	"Random",
	"RaycastParams",
	"RaycastResult",
	"RBXScriptConnection",
	"RBXScriptSignal",
	"RotationCurveKey",
	"Secret",
	"SharedTable",
	"TweenInfo",
]);

export function setSent(pass: Pass, parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	setEntry(pass.sent.orphans, parent, key, value);
	if (parent.id < pass.firstNewId) writeSet(parent.id, key, value, old);
}

/** Returns false if it is too far for the format. */
export function shiftSent(pass: Pass, parent: Table, moved: Shift): boolean {
	if (moved[0] + moved[1] + math.abs(moved[2]) > Limit.Shift) return false;
	const [first, last] = placesInTheWay(moved);
	for (const index of $range(first, last)) setEntry(pass.sent.orphans, parent, index, undefined);
	moveElements(parent.entries, moved);
	writeShift(parent.id, moved);
	return true;
}

/** Players keep what they had at this key, and newcomers get nothing for it. */
export function refuse(pass: Pass, parent: Table, key: unknown, what: string): void {
	if (parent.entries.get(key) === WITHHELD) return;
	(pass.refusals ??= []).push([what, parent, key]);
	// A store's table may be elsewhere in the share too, and would then go on changing here.
	const old = parent.entries.get(key);
	if (isTable(old) && (old as Partial<Feed>).container) setSent(pass, parent, key, undefined);
	setEntry(pass.sent.orphans, parent, key, WITHHELD);
}

/** Makes `parent[key]` stand for a value that is no table. */
export function updateLeaf(pass: Pass, parent: Table, key: unknown, value: unknown): void {
	const old = parent.entries.get(key);
	const steps = pass.precision !== undefined && stepsOf(value, pass.precision);
	if (steps) {
		if (!isSameSteps(old, steps)) setSent(pass, parent, key, steps);
	} else if (typeIs(value, "buffer")) {
		// A buffer can be edited in place, so the sent copy has its own.
		const contents = buffer.tostring(value);
		if (!typeIs(old, "buffer") || buffer.tostring(old) !== contents)
			setSent(pass, parent, key, buffer.fromstring(contents));
	} else if (UNSENDABLE.has(typeOf(value))) {
		refuse(pass, parent, key, describe(value));
	} else if (typeIs(old, "table")) {
		setSent(pass, parent, key, value);
	} else if (old !== value && (!typeIs(value, "number") || value === value || old === old)) {
		parent.entries.set(key, value);
		if (parent.id < pass.firstNewId) writeSet(parent.id, key, value, old);
	}
}

/** Whether a key can be sent. One that cannot is withheld while it has a value. */
export function admitKey(pass: Pass, parent: Table, key: unknown, value: unknown): boolean {
	if (isKey(key)) return true;
	if (value === undefined) parent.entries.delete(key);
	else refuse(pass, parent, key, `under a key that is ${describe(key)}`);
	return false;
}

/** Shifts what has only moved. `wanted` has the new elements as the copy would hold them. Returns the shifts made. */
export function alignSent(
	pass: Pass,
	target: Table,
	wanted: Raw,
	first: number,
	last: number,
	oldLast: number,
): Shift[] {
	return align(target.entries, wanted, first, last, oldLast).filter((moved) => shiftSent(pass, target, moved));
}
