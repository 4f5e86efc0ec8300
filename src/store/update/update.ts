/** Makes a store's data equal to a plain value by writing only the differences. Nothing is written until all is checked. */

import { assertWritable, runBatch, same, stopTracking } from "../../graph";
import { expectFunction, fail, messages } from "../../support/errors";
import { isPlain } from "../../support/values";
import { capture } from "../../support/varargs";
import { commit, Writes } from "../commit";
import { Container, Raw } from "../container";
import { findTable, Path, requireTable, show } from "../path";
import { snapshot } from "../snapshot";
import { readPath, writePath } from "../view";
import { isAnotherThing, planTable, settleClaims } from "./edits";
import { fillVacancies, Moves } from "./moves";
import { createPlan, hasSeveralPlaces, Plan } from "./plan";

function carryOut(plan: Plan, value: Raw): void {
	const moves: Moves = { left: new Map(), disturbed: new Set() };
	planTable(plan, plan.root, value);
	settleClaims(plan);
	while (!plan.vacant.isEmpty()) {
		fillVacancies(plan, moves);
		settleClaims(plan);
	}

	const edits = new Array<readonly [Container, Writes]>();
	for (const container of plan.order) {
		const { writes } = plan.edits.get(container)!;
		if (!writes.isEmpty()) edits.push([container, writes]);
	}
	commit(edits);
}

/** Whether the table at a path is also somewhere else. A table outside the store is not known to its children. */
function isAlsoElsewhere(root: Container, path: Path, container: Container): boolean {
	return hasSeveralPlaces(createPlan(path.isEmpty() ? container : root, undefined), container);
}

export function update(root: Container, path: Path, fn: Callback, key: unknown): void {
	expectFunction("store.update", "fn", fn);
	if (key !== undefined && !typeIs(key, "string"))
		fail(messages.badArgument("store.update", "key", "the name of a field", key));
	assertWritable();
	requireTable("update", root, path, math.max(path.size() - 1, 0));

	runBatch(() => {
		stopTracking();
		const before = snapshot(readPath(root, path));
		const results = capture(fn, before);
		if (results.n === 0) fail(messages.noResult(show(path)));
		if (!same(snapshot(readPath(root, path)), before)) fail(messages.writtenMeanwhile("update", show(path)));

		const [container, value] = [findTable(root, path, false), snapshot(results[1])];
		if (!container || !isPlain(value)) return writePath("update", root, path, value);
		const plan = createPlan(container, key);
		if (!isAlsoElsewhere(root, path, container) || !isAnotherThing(plan, container, value)) carryOut(plan, value);
		else if (path.isEmpty()) fail(messages.anotherThing());
		else writePath("update", root, path, value);
	});
}
