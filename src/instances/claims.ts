/**
 * Where a child is: in the newest parent that still lists it, and when none does, nowhere.
 *
 * A claim is one parent's listing. Most fixed children are never listed again, so they get none. If one is, the
 * parent that it is taken from gets a claim then, which lasts until the child is back.
 */

import { forgetHydrated, isDestroyed, isHydrated, makers, rememberHydrated } from "../core/internal/belongings";
import { isDying } from "../core/internal/destroying";
import { callEngine } from "../graph";
import { Binding, createBinding, setProperty, writeMember } from "./binding";

export interface Claim {
	/** The parent's. */
	readonly binding: Binding;
	/** It stands for a fixed listing, and was made when the child was taken away. */
	readonly isHome?: boolean;
	/** Its hydrated children, which count as that for as long as they are listed. */
	hydrated?: Set<Instance>;
}

const newest = new Map<Instance, Claim>();
/** The other claims on a child, oldest first. */
const older = new Map<Instance, Claim[]>();

function isRills(parent: Instance | undefined): parent is Instance {
	return parent !== undefined && (makers.has(parent) || isHydrated(parent));
}

/** Whether a child that has no parent needs no claim, whoever lists it. */
export function isLoose(child: Instance): boolean {
	return !newest.has(child) && !isHydrated(child);
}

/** Whether a fixed listing of a child that is now in `parent` has more to do than to move it. */
export function needsClaim({ instance, destroys }: Binding, child: Instance, parent: Instance | undefined): boolean {
	return newest.has(child) || (parent !== instance && isRills(parent)) || (destroys && isHydrated(child));
}

export function isNewestClaim(binding: Binding, child: Instance): boolean {
	return newest.get(child)?.binding === binding;
}

function push(child: Instance, claim: Claim): void {
	const last = newest.get(child);
	if (last) older.set(child, [...(older.get(child) ?? []), last]);
	newest.set(child, claim);
}

/** Lists a child that is now in `parent`. The caller moves it. */
export function addClaim(claim: Claim, child: Instance, parent: Instance | undefined): void {
	if (parent !== claim.binding.instance && isRills(parent) && parent !== newest.get(child)?.binding.instance) {
		push(child, { binding: createBinding(parent, false), isHome: true });
	}
	push(child, claim);
	if (!isHydrated(child)) return;
	(claim.hydrated ??= new Set()).add(child);
	rememberHydrated(child);
}

function canTakeBack({ binding: { instance }, isHome }: Claim): boolean {
	return (!isHome || isRills(instance)) && !isDestroyed(instance) && !isDying(instance);
}

/** Takes a claim away, and returns the parent that is next in line. */
function removeClaim(claim: Claim, child: Instance): Instance | undefined {
	const claims = older.get(child);
	if (!claims) {
		newest.delete(child);
		return undefined;
	}
	claims.push(newest.get(child)!);
	claims.remove(claims.indexOf(claim));

	let heir: Instance | undefined;
	for (const other of claims) if (canTakeBack(other)) heir = other.binding.instance;
	while (claims[claims.size() - 1]?.isHome) claims.pop();
	newest.set(child, claims.pop()!);
	if (claims.isEmpty()) older.delete(child);
	return heir;
}

/** Stops listing a child. With `mayStay`, one that nobody else lists is left to share its parent's fate. */
export function dropClaim(claim: Claim, child: Instance, mayStay: boolean): void {
	const wasNewest = newest.get(child) === claim;
	const heir = removeClaim(claim, child);
	const wasHydrated = claim.hydrated?.delete(child);
	if (wasHydrated) forgetHydrated(child);

	const { instance, destroys } = claim.binding;
	if (!wasNewest || (!heir && mayStay && !(wasHydrated && destroys))) return;
	const parent = child.Parent;
	if (parent === instance) {
		if (!isDying(instance)) writeMember(child, setProperty, "Parent", heir);
	} else if (heir && !parent) {
		// It was taken out of a parent that has been destroyed since, or it went with that and stays where it is.
		callEngine(setProperty, child, "Parent", heir);
	}
}
