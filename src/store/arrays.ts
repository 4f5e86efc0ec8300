/** The edits that `table.insert` and its kin would make, if they worked on proxies. */

import { fail, messages } from "../support/errors";
import { assertWritable, flushIfIdle, untrack } from "../graph";
import { isIndex } from "../support/values";
import { Container, containerOf, lengthOf, proxyTraitsOf, Raw } from "./container";
import { copyIn } from "./copy";
import { Path, requireTable, show } from "./path";
import { expose } from "./proxy";
import { assertUnfrozen, put, putIncoming, shift } from "./write";

function checkIndex(call: string, path: Path, index: unknown, last: number): number {
	if (isIndex(index, 1, last)) return index;
	fail(messages.outOfRange(call, show(path), index, last));
}

/** Inserts at `index`, or for "push" at the end. */
export function insert(call: "insert" | "push", root: Container, path: Path, index: unknown, value: unknown): void {
	assertWritable();
	const container = requireTable(call, root, path);
	assertUnfrozen(container);
	const length = lengthOf(container.raw);
	const place = call === "push" ? length + 1 : checkIndex(call, path, index, length + 1);
	const incoming = copyIn(container, place, value);
	if (incoming.value === undefined) {
		fail(messages.badArgument(`store.${call}(${show(path)})`, "the element", "a value", undefined));
	}
	if (place <= length) shift(container, [place, length - place + 1, 1]);
	putIncoming(container, place, incoming);
	flushIfIdle();
}

function indexOfRow(container: Container, path: Path, row: unknown): number {
	const raw = containerOf(row)?.raw;
	const index = raw ? (container.raw as unknown as Raw[]).indexOf(raw) : -1;
	return index === -1 ? fail(messages.notInArray(show(path))) : index + 1;
}

/** The index of the first element that `test` holds for. */
function search(container: Container, path: Path, test: Callback): number | undefined {
	const writes = container.writes;
	for (const index of $range(1, lengthOf(container.raw))) {
		const verdict = test(expose(container, container.raw.get(index)), index) as unknown;
		if (container.writes !== writes) fail(messages.writtenMeanwhile("remove", show(path)));
		if (verdict !== undefined && verdict !== false) return index;
	}
	return undefined;
}

function placeOf(container: Container, path: Path, which: unknown): number | undefined {
	if (typeIs(which, "function")) return untrack(() => search(container, path, which));
	if (proxyTraitsOf(which)) return indexOfRow(container, path, which);
	if (typeIs(which, "table") || typeIs(which, "userdata")) fail(messages.notARow(show(path), which));
	return checkIndex("remove", path, which, lengthOf(container.raw));
}

export function remove(root: Container, path: Path, which: unknown): unknown {
	assertWritable();
	const container = requireTable("remove", root, path);
	const place = placeOf(container, path, which);
	if (place === undefined) return undefined;
	assertUnfrozen(container);
	const length = lengthOf(container.raw);
	const element = expose(container, container.raw.get(place));
	if (place < length) shift(container, [place + 1, length - place, -1]);
	else put(container, place, undefined);
	flushIfIdle();
	return element;
}
