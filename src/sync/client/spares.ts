/** Which of a store's tables stand for those of a snapshot, where no number says so. The store's rules of identity decide. */

import { childOf, Container, Identity, idOf, isSameThing, lengthOf, pairRows, Row } from "../../store";
import { isIndex, isPlain } from "../../support/values";
import { isTable, Table } from "../wire/copy";

function identifyHeld(held: Container): Identity & { readonly origin: Container } {
	return { origin: held, id: idOf(held.raw) };
}

function identifyReceived({ entries }: Table): Identity {
	return { origin: undefined, id: idOf(entries) };
}

/** Whether a table that is under a name may be made equal to `value`. */
export function mayRewrite(held: Container, value: Table): boolean {
	const hasSeveralPlaces = held.otherParents !== undefined || held.parent?.repeats?.has(held);
	return !hasSeveralPlaces || isSameThing(identifyHeld(held), identifyReceived(value));
}

/** Makes a function that finds the spares in one table, by key. `taken` has the tables that are spoken for. */
export function createSpareFinder(
	taken: Set<Container>,
	isPaired: (number: number) => boolean,
): (parent: Container, from: Table) => Map<unknown, Container> {
	return (parent, { entries }) => {
		const spares = new Map<unknown, Container>();
		if (parent.raw.isEmpty()) return spares;
		const freeAt = (key: unknown): Container | undefined => {
			const old = parent.raw.get(key);
			return isPlain(old) && !taken.has(childOf(parent, old)) ? childOf(parent, old) : undefined;
		};
		const unpairedAt = (key: unknown): Table | undefined => {
			const value = entries.get(key);
			return isTable(value) && !isPaired(value.id) ? value : undefined;
		};
		const take = (key: unknown, held: Container): void => {
			if (!taken.has(held)) spares.set(key, held);
			taken.add(held);
		};

		const length = math.max(lengthOf(parent.raw), lengthOf(entries));
		const [oldRows, newRows] = [new Array<Row & { readonly origin: Container }>(), new Array<Row>()];
		for (const index of $range(1, length)) {
			const [held, value] = [freeAt(index), unpairedAt(index)];
			if (held) oldRows.push({ ...identifyHeld(held), index });
			if (value) newRows.push({ ...identifyReceived(value), index });
		}
		const paired = pairRows(oldRows, newRows);
		for (const row of newRows) if (paired.has(row)) take(row.index, paired.get(row)!.origin);

		for (const [key] of entries) {
			const value = isIndex(key, 1, length) ? undefined : unpairedAt(key);
			const held = value && freeAt(key);
			if (held && mayRewrite(held, value)) take(key, held);
		}
		return spares;
	};
}
