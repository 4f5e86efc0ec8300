/** Says why an effect or computed reran. */

import { disposerOf, lifetime } from "../core/internal/disposer";
import { Disposer, Source } from "../core/types";
import { expectFunction, fail, messages } from "../support/errors";
import {
	Change,
	changesSeenBy,
	createNamer,
	forNeighbours,
	hasEnded,
	kindOf,
	lastValue,
	Node,
	ownerOf,
	reasonOf,
	remarkOn,
	roleOf,
	tryUnder,
} from "../graph";
import { printValue } from "../support/printing";
import { caught, warnWithTrace } from "../support/problems";
import { detailOf } from "../store";
import { weakKeys } from "../support/weak";
import { targetOf } from "./named";
import { watchRuns } from "./spies";

const MOST_CAUSES = 10;
/** How many computeds are named at each end of a long way. */
const ENDS = 3;

/** A step on the way from a state to the node that reran. */
interface Step {
	readonly change: Change;
	readonly towards: Step | undefined;
}

/** Follows changes upstream to the states that began them. `causes` has what each computed saw when it last ran. */
function findOrigins(changes: Change[], causes: Map<Node, Change[]>): Step[] {
	const origins = new Array<Step>();
	const seen = new Set<Node>();
	const waiting = changes.map((change): Step => ({ change, towards: undefined }));
	let taken = 0;
	while (taken < waiting.size()) {
		const step = waiting[taken++];
		const { source, isStale } = step.change;
		if (seen.has(source)) continue;
		seen.add(source);
		// One that was stale may have run since, or may have yet to.
		const live = isStale ? changesSeenBy(source) : [];
		// A resource changes because of what made its driver start the latest load.
		const earlier = live.isEmpty() ? causes.get(roleOf(source)?.driver ?? source) : live;
		if (earlier && !earlier.isEmpty()) for (const change of earlier) waiting.push({ change, towards: step });
		else if (!isStale) origins.push(step);
	}
	return origins;
}

function describeChange({ source, old }: Change, nameOf: (node: Node) => string): string {
	const name = nameOf(source);
	const detail = detailOf(source);
	if (detail === false) return `${name} changed`;
	const [path, before, after] = detail ? [detail.path, detail.old, detail.value] : [name, old, lastValue(source)];
	const remark = remarkOn(source);
	return `${path} went from ${printValue(before)} to ${printValue(after)}${remark === undefined ? "" : ` (${remark})`}`;
}

function describeOrigin({ change, towards }: Step, nameOf: (node: Node) => string): string {
	const what = reasonOf(change.source) ?? describeChange(change, nameOf);
	const between = new Array<Node>();
	for (let step = towards; step; step = step.towards) between.push(step.change.source);
	const hidden = between.size() - 2 * ENDS;
	const names = between.mapFiltered((node, index) => {
		if (hidden <= 1 || index < ENDS || index >= ENDS + hidden) return nameOf(node);
		return index === ENDS ? `... ${hidden} more` : undefined;
	});
	return names.isEmpty() ? what : `${what}, through ${names.join(", ")}`;
}

function describeRerun(node: Node, origins: Step[]): string {
	const nameOf = createNamer();
	const reasons = origins.mapFiltered((origin, index) =>
		index < MOST_CAUSES ? describeOrigin(origin, nameOf) : undefined,
	);
	if (origins.size() > MOST_CAUSES) reasons.push(`... ${origins.size() - MOST_CAUSES} more`);
	return `${nameOf(node)} reran: ${reasons.isEmpty() ? "something that it read has changed" : reasons.join("; ")}`;
}

/** The `Disposer` of a subscriber, a scope, a root or a mount stands for the effects under it, those in rows too. */
function isPartOf(node: Node, target: Node): boolean {
	let owner = kindOf(target) === "owner" && kindOf(node) === "effect" ? ownerOf(node) : undefined;
	while (owner && owner !== target) owner = ownerOf(owner);
	return node === target || owner === target;
}

function changesOfRun(node: Node, old: unknown, index: unknown): Change[] {
	const changes = changesSeenBy(node);
	// An effect that uses `branch` has taken all its sources as seen by now, but was told which one woke it.
	let place = 0;
	if (changes.isEmpty()) {
		forNeighbours(
			node,
			"sources",
			(source) => ++place !== index || changes.push({ source, old, isStale: false }) === 0,
		);
	}
	return changes;
}

export function why(subject: Source<unknown>, report: (line: string) => void = print): Disposer {
	const expected = "a computed, or an effect's Disposer";
	const target = targetOf("inspect.why", subject, expected);
	if (kindOf(target) === "state") fail(messages.badArgument("inspect.why", "its subject", expected, subject));
	expectFunction("inspect.why", "report", report);
	const causes = weakKeys<Node, Change[]>();
	let isReporting = false;

	// The watcher holds its scope, which might otherwise be collected before `cleanup()` could end it.
	const stop = watchRuns((node, old, index) => {
		if (typeIs(node, "function") || isReporting || hasEnded(scope)) return undefined;
		const isTarget = isPartOf(node, target);
		if (!isTarget && kindOf(node) === "effect") return undefined;
		const changes = changesOfRun(node, old, index);
		if (!isTarget) causes.set(node, changes);
		if (!isTarget || changes.isEmpty()) return undefined;

		isReporting = true;
		const [ok, problem] = tryUnder(undefined, undefined, () =>
			report(describeRerun(node, findOrigins(changes, causes))),
		);
		isReporting = false;
		if (!ok) warnWithTrace(caught(problem));
		return undefined;
	});
	const scope: Node = lifetime(stop);
	return disposerOf(scope);
}
