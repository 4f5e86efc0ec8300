/** Destroys Instances, after taking out of them what does not end with them. */

import { Node, ownerOf } from "../../graph/node";
import { hasEnded } from "../../graph/owners";
import { callEngine } from "../../graph/protect";
import { weakPairs } from "../../support/weak";

const enum Maker {
	Nobody = "nobody",
	/** `hydrate` adopted it, and Rill never destroys it. */
	Adopted = "adopted",
}

// The engine can drop an entry only for an Instance that no script refers to, and so that none can use again.
const makers = weakPairs<Instance, Node | Maker>();

export function noteMade(instance: Instance, owner: Node | undefined): void {
	makers.set(instance, owner ?? Maker.Nobody);
}

export function noteAdopted(instance: Instance): void {
	if (!makers.has(instance)) makers.set(instance, Maker.Adopted);
}

function endsWith(maker: Node | Maker, ending: Node | Maker | undefined): boolean {
	if (typeIs(maker, "string")) return maker === ending;
	for (let owner: Node | undefined = maker; owner; owner = ownerOf(owner)) {
		if (owner === ending || hasEnded(owner)) return true;
	}
	return false;
}

function spare(parent: Instance, ending: Node | Maker | undefined): void {
	for (const child of parent.GetChildren()) {
		const maker = makers.get(child);
		// What was adopted inside something that Rill did not make, such as a cloned template, is a part of that.
		const stays =
			maker === Maker.Adopted
				? (makers.get(parent) ?? Maker.Adopted) === Maker.Adopted
				: maker === undefined || endsWith(maker, ending);
		if (stays) spare(child, ending);
		else child.Parent = undefined;
	}
}

function spareAndDestroy(instance: Instance, ending: Node | Maker | undefined): void {
	spare(instance, ending);
	instance.Destroy();
}

/** `owner` is what is ending, if anything is. */
export function destroyInstance(instance: Instance, owner: Node | undefined): void {
	// A tree that was made with no owner is one thing, and goes as one.
	const ending = makers.get(instance) === Maker.Nobody ? Maker.Nobody : owner;
	const [ok, problem] = callEngine(spareAndDestroy, instance, ending);
	if (!ok) error(problem, 0);
}
