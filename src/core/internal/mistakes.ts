/** Warns of code that takes a `Readable` for its value. Luau lets that through, and it does nothing, or gives nil or 0. */

import { createInside } from "../../graph/create";
import { Node, Slot, Status } from "../../graph/node";
import { callEngine } from "../../graph/protect";
import { readUntracked } from "../../graph/read";
import { dispose } from "../../graph/run";
import { subjectOf } from "../../graph/subject";
import { messages, warnOnce } from "../../support/errors";

/** Luau has it, and the types of roblox-ts lack it. */
declare const rawlen: (value: object) => number;

/** What maids, Promises and the like ask of any table that they are given. */
const PROBES = new Set<unknown>(["andThen", "Connect", "Destroy", "destroy", "Disconnect", "disconnect"]);

/** A computed that has not run yet must stay that way, so a twin runs in its place. */
function tryOut(node: Node): unknown {
	const twin = createInside(node[Slot.Callback]!, node);
	const [ok, value] = pcall(readUntracked, twin);
	pcall(dispose, twin);
	return ok ? value : undefined;
}

/** A computed that stands for a text, as a store's `bind` does, runs none of the user's code, so trying it is harmless. */
function valueOf(node: Node, mayTryOut: boolean): unknown {
	const current = node[Slot.Extras]?.hooks?.current;
	if (current) return current();
	if (node[Slot.Status] !== Status.Dirty) return node[Slot.Value];
	return mayTryOut || typeIs(subjectOf(node[Slot.Callback]!), "string") ? tryOut(node) : undefined;
}

function memberOf(node: Node, key: unknown, mayTryOut: boolean): unknown {
	const value = valueOf(node, mayTryOut);
	const hasMembers = typeIs(value, "table") || type(value) === "userdata" || typeIs(value, "vector");
	return hasMembers ? (value as ReadonlyMap<unknown, unknown>).get(key) : undefined;
}

/** A method is left out, since calling nil is no silent mistake. */
function valueHas(node: Node, key: unknown, mayTryOut: boolean): boolean {
	const [ok, member] = callEngine(memberOf, node, key, mayTryOut);
	return ok && member !== undefined && !typeIs(member, "function");
}

function hasElements(node: Node): boolean {
	const value = node[Slot.Value];
	if (!typeIs(value, "table") && !typeIs(value, "userdata") && !typeIs(value, "string")) return false;
	const [ok, size] = callEngine(() => (value as ReadonlyArray<defined>).size());
	return ok && size !== 0;
}

function accessOf(key: unknown): string {
	return typeIs(key, "string") ? `.${key}` : "[key]";
}

/** Call it on a read of a key that a `Readable` lacks. One that `hasFields` is often asked for a missing one. */
export function checkRead(node: Node, key: unknown, hasFields?: boolean): undefined {
	if (PROBES.has(key)) return;
	const isPrivate = typeIs(key, "string") && key.match("^%a")[0] === undefined;
	if (valueHas(node, key, !hasFields && !isPrivate)) warnOnce(messages.readOfReadable(accessOf(key)));
}

/** Call it when a `Readable` is given a new field. */
export function checkWrite(node: Node, key: unknown): void {
	if (valueHas(node, key, false)) warnOnce(messages.writeToReadable(accessOf(key)));
}

/** The `#` of a `Readable`. One that `hasFields` is rightly asked how many, unless its value has elements instead. */
export function lengthOf(readable: object, node: Node, hasFields?: boolean): number {
	const length = rawlen(readable);
	if (length !== 0) return length;
	if (!hasFields || hasElements(node)) warnOnce(messages.lengthOfReadable());
	return 0;
}
