/**
 * Where a child is: in the newest parent that still lists it, and when none does, nowhere. A portal counts as newer
 * than any other parent, and the parents in a row that comes back from leaving are new again.
 *
 * A claim is one parent's listing. Most fixed children are never listed again, so they get none. If one is, the
 * parent that it is taken from gets a claim then, which lasts until the child is back. A portal only borrows, so it
 * gives one to any parent.
 */

import { forgetHydrated, isDestroyed, isHydrated, makers, rememberHydrated } from "../core/internal/belongings";
import { isDying } from "../core/internal/destroying";
import { onRecall } from "../flow/slice";
import { addCleanup, callEngine, Node, ownerOf } from "../graph";
import { Binding, createBinding, setProperty, writeMember } from "./binding";

export interface Claim {
	/** The parent's. */
	readonly binding: Binding;
	/** It stands for a fixed listing, and was made when the child was taken away. */
	isHome?: boolean;
	/** The parent is not Rill's, so only its being destroyed ends the claim. */
	readonly isForeign?: boolean;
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

/** Lists a child that has no parent, if it is loose. */
export function claimLoose(claim: Claim, child: Instance): boolean {
	if (!isLoose(child)) return false;
	newest.set(child, claim);
	return true;
}

/** Whether a fixed listing of a child that is now in `parent` has more to do than to move it. */
export function needsClaim({ instance, destroys }: Binding, child: Instance, parent: Instance | undefined): boolean {
	return newest.has(child) || (parent !== instance && isRills(parent)) || (destroys && isHydrated(child));
}

export function isNewestClaim(binding: Binding, child: Instance): boolean {
	return newest.get(child)?.binding === binding;
}

/** Puts a claim as far forward as it may go, and returns whether that is first. */
function push(child: Instance, claim: Claim): boolean {
	const last = newest.get(child);
	if (!last) {
		newest.set(child, claim);
		return true;
	}
	const claims = [...(older.get(child) ?? []), last];
	let place = claims.size();
	if (!claim.binding.isPortal && !claim.isHome) while (claims[place - 1]?.binding.isPortal) place -= 1;
	claims.insert(place, claim);
	newest.set(child, claims.pop()!);
	older.set(child, claims);
	return newest.get(child) === claim;
}

/** Lists a child that is now in `parent`. Returns whether the caller is to move it. */
export function addClaim(claim: Claim, child: Instance, parent: Instance | undefined): boolean {
	const { instance, isPortal } = claim.binding;
	if (parent && parent !== instance && parent !== newest.get(child)?.binding.instance) {
		const isForeign = !isRills(parent);
		if (isPortal || !isForeign) push(child, { binding: createBinding(parent, false), isHome: true, isForeign });
	}
	if (isHydrated(child)) {
		(claim.hydrated ??= new Set()).add(child);
		rememberHydrated(child);
	}
	return push(child, claim);
}

function canTakeBack({ binding: { instance }, isHome, isForeign }: Claim): boolean {
	return (!isHome || isForeign || isRills(instance)) && !isDestroyed(instance) && !isDying(instance);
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

function ownerOfClaim({ binding }: Claim): Node | undefined {
	return binding.scope ?? makers.get(binding.instance)?.owner;
}

function isUnder(node: Node | undefined, row: Node): boolean {
	return node !== undefined && (node === row || isUnder(ownerOf(node), row));
}

/** Brings forward the newest of a row's claims on a child that someone else has. */
function reclaim(row: Node, child: Instance, claims: Claim[]): void {
	const claim = claims.filter((other) => isUnder(ownerOfClaim(other), row) && canTakeBack(other)).pop();
	if (!claim || isUnder(ownerOfClaim(newest.get(child)!), row)) return;
	claims.remove(claims.indexOf(claim));
	if (claim.isHome) addCleanup(ownerOfClaim(claim)!, () => dropClaim(claim, child, true));
	claim.isHome = false;
	if (push(child, claim)) callEngine(setProperty, child, "Parent", claim.binding.instance);
}

onRecall((row) => {
	for (const [child] of table.clone(older)) if (older.has(child)) reclaim(row, child, older.get(child)!);
});
