/** Warns of what cannot be sent: once for each kind of fault under each field's name, wherever that comes up again. */

import { describe, describePath } from "../../../support/describe";
import { locate, messages, warnOf } from "../../../support/errors";
import { isTable, Table } from "../../wire/copy";
import { Diff, Sender } from "./sent";

/** How many paths one warning names. */
const MOST_PATHS = 3;
/** Keys that are ids never repeat, so a sender stops at this many. */
const MOST_FAULTS = 32;

function isNews(warned: ReadonlySet<string>, fault: string): boolean {
	return !warned.has(fault) && warned.size() < MOST_FAULTS;
}

/** Warns, unless `warned` has this fault. */
export function warnOnce(warned: Set<string>, message: string, fault = message): void {
	if (!isNews(warned, fault)) return;
	warned.add(fault);
	warnOf(locate(message));
}

function pathTo(from: Table, target: Table, seen: Set<Table>): defined[] | undefined {
	if (from === target) return [];
	seen.add(from);
	for (const [key, value] of from.entries) {
		const rest = isTable(value) && !seen.has(value) && pathTo(value, target, seen);
		if (rest) return [key as defined, ...rest];
	}
	return undefined;
}

export function describeBadKey(key: unknown): string {
	return `under a key that is ${describe(key)}`;
}

/** For the key of an entry. */
export function warnOfKey(sender: Sender, key: defined): void {
	const what = describeBadKey(key);
	const message = messages.unsendable(sender.call, sender.name, [describePath([key])], 1, what);
	warnOnce((sender.warned ??= new Set()), message, `${sender.name} ${what}`);
}

/** One warning for each kind of fault, however many places have it. */
export function warnOfWithheld({ sent: { sender, holder }, withheld }: Diff): void {
	const byKind = new Map<string, { readonly paths: string[]; count: number }>();
	const warned = (sender.warned ??= new Set());
	const faults = new Array<string>();
	for (const [what, parent, key] of withheld!) {
		const fault =
			parent !== holder && typeIs(key, "string") ? `${sender.name}.${key} ${what}` : `${sender.name} ${what}`;
		if (!isNews(warned, fault)) continue;
		faults.push(fault);
		const kind = byKind.get(what) ?? { paths: [], count: 0 };
		byKind.set(what, kind);
		if (++kind.count > MOST_PATHS) continue;
		const keys = [...(pathTo(holder, parent, new Set()) ?? []), key as defined];
		if (holder.id === 0) keys.shift();
		kind.paths.push(describePath(keys));
	}
	for (const fault of faults) if (isNews(warned, fault)) warned.add(fault);
	for (const [what, { paths, count }] of byKind)
		warnOf(locate(messages.unsendable(sender.call, sender.name, paths, count, what)));
}
