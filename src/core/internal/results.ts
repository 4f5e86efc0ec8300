/** The seam between control flow and Instances: how a list's results differ from the ones that it gave before. */

import { weakPairs } from "../../support/weak";

export interface Changes {
	/** Numbers that stand for these results, and for the ones before. */
	readonly version: number;
	readonly since: number | undefined;
	readonly added: ReadonlyArray<defined>;
	readonly removed: ReadonlyArray<defined>;
}

// Nothing else holds an entry, so removed rows are not kept. Whoever misses one compares the results instead.
const changesByResults = weakPairs<unknown, Changes>();
let versions = 0;

/** A list says what its new results have gained and lost. Returns their version. */
export function describeResults(
	results: object,
	since: number | undefined,
	added: defined[],
	removed: defined[],
): number {
	changesByResults.set(results, { version: ++versions, since, added, removed });
	return versions;
}

export function changesOf(results: unknown): Changes | undefined {
	return changesByResults.get(results);
}
