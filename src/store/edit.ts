/** Edits a table through a plain draft. */

import { expectFunction, fail, messages } from "../support/errors";
import { assertWritable, runBatch, same } from "../graph";
import { isIndex } from "../support/values";
import { putDifference } from "./commit";
import { Container, lengthOf, Raw } from "./container";
import { Path, requireTable, show } from "./path";
import { isInStore } from "./places";
import { shallowCopy } from "./view";

function differingKeys(a: Raw, b: Raw): defined[] {
	const keys = new Array<defined>();
	for (const [key, value] of a) if (!same(value, b.get(key))) keys.push(key as defined);
	for (const [key] of b) if (!a.has(key)) keys.push(key as defined);
	return keys;
}

/**
 * Takes in what was written to the table itself while its draft was open. Elements that were pushed go after the
 * draft's. Returns false if the two cannot both hold.
 */
function merge(before: Raw, draft: Raw, current: Raw): boolean {
	const [length, newLength, draftLength] = [lengthOf(before), lengthOf(current), lengthOf(draft)];
	const longest = math.max(length, newLength, draftLength);
	const isElement = (key: defined): boolean => isIndex(key, 1, longest);
	const [written, drafted] = [differingKeys(before, current), differingKeys(before, draft)];

	if (newLength > length && !written.some((key) => isIndex(key, 1, length))) {
		for (const index of $range(length + 1, newLength)) {
			draft.set(draftLength + index - length, current.get(index));
			before.set(index, current.get(index));
		}
	} else if (newLength !== length && drafted.some(isElement)) {
		return false;
	}
	return drafted.every((key) => same(current.get(key), before.get(key)) || same(current.get(key), draft.get(key)));
}

export function edit(root: Container, path: Path, fn: (draft: Raw) => unknown): void {
	expectFunction("store.edit", "fn", fn);
	assertWritable();
	const container = requireTable("edit", root, path);
	runBatch(() => {
		const [before, writes, wasInStore] = [shallowCopy(container), container.writes, isInStore(container)];
		const draft = table.clone(before);
		fn(draft);
		const wasReplaced = wasInStore && !isInStore(container) && !differingKeys(before, draft).isEmpty();
		if (wasReplaced || (container.writes !== writes && !merge(before, draft, shallowCopy(container)))) {
			fail(messages.writtenMeanwhile("edit", show(path)));
		}
		putDifference(container, before, draft);
	});
}
