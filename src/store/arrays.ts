/** The edits that `table.insert` and its kin would make, if they worked on proxies. */

import { fail, messages } from "../support/errors";
import { assertWritable, flushIfIdle, untrack } from "../graph";
import { isIndex } from "../support/values";
import { lastIndex } from "./census";
import { putIncoming } from "./commit";
import { Container, containerOf, lengthOf, proxyTraitsOf } from "./container";
import { copyIn } from "./copy";
import { Path, requireTable, show } from "./path";
import { expose } from "./proxy";
import { assertUnfrozen, put, shift } from "./write";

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
	const position = call === "push" ? length + 1 : checkIndex(call, path, index, length + 1);
	const incoming = copyIn(container, position, value);
	if (incoming.value === undefined) {
		fail(messages.badArgument(`store.${call}(${show(path)})`, "the element", "a value", undefined));
	}
	container.tree.guard?.checkEntry(container, position, incoming.value);
	container.tree.guard?.checkKeys(container, [length + 1], []);
	if (position <= length) shift(container, [position, length - position + 1, 1]);
	putIncoming(container, position, incoming);
	flushIfIdle();
}

function indexOfRow(container: Container, path: Path, row: unknown): number {
	const raw = containerOf(row)?.raw;
	for (const index of $range(1, raw ? lastIndex(container) : 0)) if (container.raw.get(index) === raw) return index;
	fail(messages.notInArray(show(path)));
}

/** The index of the first element that `test` holds for. */
function search(container: Container, path: Path, test: Callback): number | undefined {
	const writes = container.writes;
	for (const index of $range(1, lastIndex(container))) {
		if (!container.raw.has(index)) continue;
		const verdict = test(expose(container, container.raw.get(index)), index) as unknown;
		if (container.writes !== writes) fail(messages.writtenMeanwhile("remove", show(path)));
		if (verdict !== undefined && verdict !== false) return index;
	}
	return undefined;
}

function indexToRemove(container: Container, path: Path, which: unknown): number | undefined {
	if (typeIs(which, "function")) return untrack(() => search(container, path, which));
	if (proxyTraitsOf(which)) return indexOfRow(container, path, which);
	if (typeIs(which, "table") || typeIs(which, "userdata")) fail(messages.notARow(show(path), which));
	return checkIndex("remove", path, which, lastIndex(container));
}

export function remove(root: Container, path: Path, which: unknown): unknown {
	assertWritable();
	const container = requireTable("remove", root, path);
	const position = indexToRemove(container, path, which);
	if (position === undefined) return undefined;
	assertUnfrozen(container);
	const length = lastIndex(container);
	container.tree.guard?.checkKeys(container, [], [length]);
	const element = expose(container, container.raw.get(position));
	if (position < length) shift(container, [position + 1, length - position, -1]);
	else put(container, position, undefined);
	flushIfIdle();
	return element;
}
