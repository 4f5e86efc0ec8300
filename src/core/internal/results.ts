/**
 * The seam between builders and Instances.
 *
 * What a builder returns is still inside it. Users get its result as it is, since that may be any value. A parent
 * asks here instead, and gets each result that may hold a function together with the owner to run it under. It also
 * learns how a list's results differ from the ones before.
 */

import { addCleanup, Node } from "../../graph";
import { isPlain } from "../../support/values";
import { weakPairs } from "../../support/weak";

export interface Enclosed {
	readonly result: unknown;
	readonly owner: Node;
	/** Whether that owner is a boundary's, which takes even the errors of a first run. */
	readonly catches: boolean | undefined;
}

const ENCLOSED = {};

function holdsOnlyInstances(result: Map<unknown, unknown>): boolean {
	for (const [, value] of result) if (!typeIs(value, "Instance") && value !== false) return false;
	return true;
}

/** A builder's result as a child. It is the result itself if there is nothing in it to run. */
export function enclose(result: unknown, owner: Node, catches?: boolean): unknown {
	const mayRun = isPlain(result)
		? !holdsOnlyInstances(result)
		: typeIs(result, "function") || typeIs(result, "table");
	return mayRun ? setmetatable({ result, owner, catches }, ENCLOSED) : result;
}

export function isEnclosed(child: unknown): child is Enclosed {
	return typeIs(child, "table") && getmetatable(child) === ENCLOSED;
}

/** Something that gives results again and again. */
export interface Origin {
	/** Its latest results as children, if that is not the same. */
	readonly children: () => ReadonlyArray<defined> | undefined;
	latest?: object;
	version?: number;
}

export interface Changes {
	/** The version that they lead on from. */
	readonly since: number | undefined;
	readonly added: ReadonlyArray<defined>;
	readonly removed: ReadonlyArray<defined>;
}

const origins = weakPairs<unknown, Origin>();
// Nothing else holds an entry, so removed rows are not kept. Whoever misses one compares the children instead.
const changesByResults = weakPairs<unknown, Changes>();
let versions = 0;

/** Says whose new results these are, and if it is known, which children they have gained and lost. */
export function announceResults(origin: Origin, results: object, added?: defined[], removed?: defined[]): void {
	if (origin.latest) origins.delete(origin.latest);
	origins.set(results, origin);
	if (added && removed) changesByResults.set(results, { since: origin.version, added, removed });
	origin.latest = results;
	origin.version = ++versions;
}

/** Whose latest results these are. */
export function originOf(results: unknown): Origin | undefined {
	return origins.get(results);
}

export function changesOf(results: unknown): Changes | undefined {
	return changesByResults.get(results);
}

/** `enclose` for a builder that runs once, and hands its result straight to its caller. A table stays a table. */
export function encloseOnce(result: unknown, owner: Node): unknown {
	const child = enclose(result, owner);
	if (typeIs(result, "function")) return child;
	if (!isPlain(result) || !isEnclosed(child) || originOf(result)) return result;
	const origin: Origin = { children: () => [child] };
	announceResults(origin, table.clone(result));
	addCleanup(owner, () => origins.delete(origin.latest));
	return origin.latest;
}
