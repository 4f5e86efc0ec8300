/** Keeps a store savable. It was before each write, so only what is written is looked at. */

import { censusOf, Container, Guard, keysTo, lengthOf } from "../store";
import { describePath } from "../support/describe";
import { fail, messages } from "../support/errors";
import { isIndex } from "../support/values";
import { flawOfRootKey } from "./format";
import { findFlaw, Flaw, flawOfKey, flawOfLeaf, HOLE, MIXED } from "./savable";

/** A key that cannot be saved may not be fit to print either. */
function pathTo(container: Container, keys: ReadonlyArray<defined>): string {
	return describePath([...keysTo(container), ...keys.filter((key) => !flawOfKey(key))]);
}

function refuse(container: Container, keys: ReadonlyArray<defined>, [cause, advice]: Flaw): never {
	fail(messages.unsavable("store", pathTo(container, keys), cause, advice));
}

/** For a flaw of a table as a whole, the path is that of the key which would bring it about. */
function refuseKey(container: Container, key: defined, [cause, advice]: Flaw): never {
	refuse(container, [key], [cause.gsub("^its ", "its table's ")[0].gsub("^it ", "its table ")[0], advice]);
}

function checkEntry(container: Container, key: unknown, value: unknown): void {
	if (!typeIs(value, "table") && !flawOfLeaf(value)) return;
	const finding = findFlaw(value);
	if (finding) refuse(container, [key as defined, ...finding.keys], finding.flaw);
}

function countNumbers(keys: ReadonlyArray<defined>): number {
	let count = 0;
	for (const key of keys) if (typeIs(key, "number")) count += 1;
	return count;
}

function checkKeys(container: Container, added: ReadonlyArray<defined>, removed: ReadonlyArray<defined>): void {
	const [before, lostNumbers] = [lengthOf(container.raw), countNumbers(removed)];
	const length = before + countNumbers(added) - lostNumbers;
	const keepsStrings = before === 0 && length > 0 && censusOf(container).others > removed.size() - lostNumbers;

	for (const key of added) {
		const flaw = flawOfKey(key) ?? (container === container.tree.root ? flawOfRootKey(key) : undefined);
		if (flaw) refuseKey(container, key, flaw);
		if (typeIs(key, "number") ? keepsStrings : length > 0) refuseKey(container, key, MIXED);
		if (typeIs(key, "number") && !isIndex(key, 1, length)) refuseKey(container, key, HOLE);
	}
	for (const key of removed) if (isIndex(key, 1, length)) refuseKey(container, key, HOLE);
}

export const ONLY_SAVABLE: Guard = { checkEntry, checkKeys };

export const SESSION_ENDED: Guard = {
	checkEntry: (container, key) => fail(messages.sessionEnded(pathTo(container, [key as defined]))),
	checkKeys: (container) => fail(messages.sessionEnded(pathTo(container, []))),
};
