/** What nodes are called. Nothing here is done, or kept in a node, until someone asks. */

import { locate, messages } from "../support/errors";
import { printValue, shorten } from "../support/printing";
import { isOwnCallback, positionOfCallback } from "../support/stack";
import { weakKeys } from "../support/weak";
import { reasonOf } from "./alarm";
import { Kind, Link, Node, Slot, tokenOf } from "./node";
import { isOutdated } from "./now";
import { isRoot } from "./owners";
import { same } from "./revision";
import { frontOf, roleOf } from "./roles";
import { subjectOf } from "./subject";

const names = weakKeys<Node, string>();

/** Gives a function that names the nodes of its feature. That may search for them, and is dropped after use. */
export type Finder = () => (node: Node) => string | undefined;

const finders = new Array<Finder>();

export function addFinder(finder: Finder): void {
	finders.push(finder);
}

export function setName(node: Node, name: string): void {
	names.set(node, name);
}

export function givenName(node: Node): string | undefined {
	return names.get(node);
}

const KINDS = ["computed", "derive", "effect", "owner", "disposed"] as const;

export function kindOf(node: Node): (typeof KINDS)[number] | "state" {
	const kind = node[Slot.Kind];
	return kind === undefined ? "state" : KINDS[kind];
}

export function nameOfCallback(callback: Callback): string | undefined {
	return isOwnCallback(callback) ? undefined : (positionOfCallback(callback) ?? debug.info(callback, "n")[0]);
}

/** The name of a node that runs a callback. The `Disposer` of a subscriber names the owner around its effect. */
export function nameOfRunner(node: Node): string | undefined {
	const [callback, owner] = [node[Slot.Callback] ?? node[Slot.Extras]?.hooks?.current, node[Slot.Parent]];
	if (names.has(node) || !callback) return names.get(node);
	const isWrapped = node[Slot.Kind] === Kind.Effect && owner && isOwnCallback(callback);
	const subject = subjectOf(callback);
	if (typeIs(subject, "string") || subject === undefined) return subject;
	return (
		(isWrapped && owner[Slot.Kind] === Kind.Scope && !isRoot(owner) ? names.get(owner) : undefined) ??
		nameOfCallback(subject)
	);
}

/** Returns a function that gives any node's kind and name, for one report. */
export function createNamer(): (node: Node) => string {
	const searches = finders.map((finder) => finder());
	return (node) => {
		const role = roleOf(frontOf(node));
		if (role) {
			const given = names.get(frontOf(node)) ?? (role.subject && nameOfCallback(role.subject));
			return given === undefined ? role.kind : `${role.kind} ${shorten(given)}`;
		}
		const name = nameOfRunner(node);
		if (name !== undefined) return `${kindOf(node)} ${shorten(name)}`;
		if (kindOf(node) === "state") {
			for (const search of searches) {
				const found = search(node);
				if (found !== undefined) return found;
			}
		}
		return kindOf(node);
	};
}

/** The state that keeps waking a node: the first that has changed under it. */
function wakerOf(node: Node): Node | undefined {
	const seen = new Set([node]);
	let waker: Node | undefined;
	let edge = node[Slot.Sources];
	while (edge) {
		const source: Node = edge[Link.Source];
		if (isOutdated(source[Slot.Status]) && !seen.has(source)) {
			seen.add((waker = source));
			edge = source[Slot.Sources];
		} else if (same(tokenOf(source), edge[Link.Seen])) {
			edge = edge[Link.NextSource];
		} else {
			return source;
		}
	}
	return waker;
}

export function describeLoop(node: Node): string {
	const [nameOf, waker, callback] = [createNamer(), wakerOf(node), node[Slot.Callback]];
	const subject = callback && subjectOf(callback);
	const reason = waker && reasonOf(waker);
	const source =
		reason !== undefined ? `that ${reason}` : waker && `${nameOf(waker)} (now ${printValue(waker[Slot.Value])})`;
	return locate(
		messages.loop(nameOf(node), source ?? "what it writes"),
		typeIs(subject, "function") ? subject : undefined,
	);
}
