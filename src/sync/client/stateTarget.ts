/** Makes a client's state equal to a share, changing no more of it than has changed. */

import { peek } from "../../core/peek";
import { State } from "../../core/types";
import { same } from "../../graph";
import { Raw } from "../../store";
import { isPlain } from "../../support/values";
import { isTable, Table } from "../wire/copy";
import { Patch, Received, sharedValue } from "./received";

export interface Target {
	/** Returns what would put back the present value. */
	readonly save: () => () => void;
	/** Takes a share's value. Without `patch`, any part of it may be new. */
	readonly update: (received: Received, patch?: Patch) => void;
}

function addWithAncestors(start: Table, found: Set<Table>): void {
	if (found.has(start)) return;
	found.add(start);
	for (const [parent] of start.parents!) addWithAncestors(parent, found);
}

/** A state gets plain tables that are never edited: a changed one is a new table, and so are those that hold it. */
export function stateTarget(state: State<unknown>): Target {
	/** By number, which a table keeps in a fresh snapshot of the same share. */
	let built = new Map<number, { readonly from: Table; readonly plain: Raw }>();
	let shareId: number | undefined;

	const build = (value: unknown, old: unknown, stale: Set<Table>): unknown => {
		if (!isTable(value)) return value;
		const known = built.get(value.id);
		if (known && known.from === value && !stale.delete(value)) return known.plain;

		const previous = known?.plain ?? (isPlain(old) ? old : undefined);
		const plain = table.clone(value.entries);
		let isSame = previous !== undefined;
		for (const [key, entry] of plain) {
			if (typeIs(entry, "table")) plain.set(key, build(entry, previous?.get(key), stale));
			isSame &&= same(plain.get(key), previous!.get(key));
		}
		const result = isSame && previous!.size() === plain.size() ? previous! : plain;
		built.set(value.id, { from: value, plain: result });
		return result;
	};

	return {
		save: () => {
			const before = peek(state);
			return () => {
				[built, shareId] = [new Map(), undefined];
				state(before);
			};
		},
		update: (received, patch) => {
			const stale = new Set<Table>();
			if (patch) {
				for (const [edited] of patch.edits) addWithAncestors(edited, stale);
				for (const id of patch.forgotten) built.delete(id);
			} else {
				for (const [id] of built) if (received.id !== shareId || !received.tables.has(id)) built.delete(id);
			}
			shareId = received.id;
			state(build(sharedValue(received), peek(state), stale));
		},
	};
}
