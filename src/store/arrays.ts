/** The edits that `table.insert` and its kin would make, if they worked on proxies. */

import { expectFunction, fail, messages } from "../errors";
import { assertWritable, flushIfIdle, runBatch } from "../graph";
import { isIndex } from "../values";
import { Container, containerOf, lengthOf, proxyTraitsOf, Raw } from "./container";
import { copyIn } from "./copy";
import { Path, requireTable, show } from "./path";
import { expose } from "./proxy";
import { shallowCopy } from "./view";
import { put, putDifference, putIncoming, shift } from "./write";

function checkIndex(call: string, path: Path, index: unknown, last: number): number {
	if (isIndex(index, 1, last)) return index;
	fail(messages.outOfRange(call, show(path), index, last));
}

/** Inserts at `index`, or for "push" at the end. */
export function insert(call: "insert" | "push", root: Container, path: Path, index: unknown, value: unknown): void {
	assertWritable();
	const container = requireTable(call, root, path);
	const length = lengthOf(container.raw);
	const place = call === "push" ? length + 1 : checkIndex(call, path, index, length + 1);
	const incoming = copyIn(container, place, value);
	if (incoming.value === undefined) {
		fail(messages.badArgument(`store.${call}(${show(path)})`, "the element", "a value", undefined));
	}
	if (place <= length) shift(container, place, 1);
	putIncoming(container, place, incoming);
	flushIfIdle();
}

function indexOfRow(container: Container, path: Path, row: unknown): number {
	const raw = containerOf(row)?.raw;
	const index = raw ? (container.raw as unknown as Raw[]).indexOf(raw) : -1;
	return index === -1 ? fail(messages.notInArray(show(path))) : index + 1;
}

export function remove(root: Container, path: Path, which: unknown): unknown {
	assertWritable();
	const container = requireTable("remove", root, path);
	const length = lengthOf(container.raw);
	const place = proxyTraitsOf(which) ? indexOfRow(container, path, which) : checkIndex("remove", path, which, length);
	const element = expose(container, container.raw.get(place));
	if (place < length) shift(container, place + 1, -1);
	else put(container, place, undefined);
	flushIfIdle();
	return element;
}

export function edit(root: Container, path: Path, fn: (draft: Raw) => unknown): void {
	expectFunction("store.edit", "fn", fn);
	assertWritable();
	const container = requireTable("edit", root, path);
	runBatch(() => {
		const before = shallowCopy(container);
		const draft = table.clone(before);
		fn(draft);
		putDifference(container, before, draft);
	});
}
