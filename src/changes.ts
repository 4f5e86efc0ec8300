/** The seam between control flow and Instances: how a list's results differ from the ones that it gave before. */

import { weakPairs } from "./weak";

/** Stands for one set of results, in any order. It lasts for as long as its list holds it. */
export type Membership = object;

const memberships = weakPairs<unknown, Membership>();

/** A list says which members its new results have. */
export function describeResults(results: unknown, membership: Membership): void {
	memberships.set(results, membership);
}

/** Nil for a value that is not a list's results. */
export function membershipOf(results: unknown): Membership | undefined {
	return memberships.get(results);
}
