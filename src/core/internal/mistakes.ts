/**
 * Warns of code that takes a `Readable` for its value. Luau lets that through, and it does nothing, or gives nil or 0.
 *
 * Right code asks a `Readable` for keys too, so no check runs the user's code: neither a function nor a metamethod.
 */

import { Node, Slot, Status } from "../../graph/node";
import { callEngine } from "../../graph/protect";
import { readUntracked } from "../../graph/read";
import { subjectOf } from "../../graph/subject";
import { createThread } from "../../graph/threads";
import { messages, warnOnce, warnOnceAt } from "../../support/errors";
import { isOwnCallback, userPosition } from "../../support/stack";

/** Luau has it, and the types of roblox-ts lack it. */
declare const rawlen: (value: object) => number;

/** What maids, Promises and the like ask of any table that they are given. */
const PROBES = new Set<unknown>(["andThen", "Connect", "Destroy", "destroy", "Disconnect", "disconnect"]);

/** A function that stands for a text, as that of `bind` or `fromProperty` does, is Rill's own, and may be run. */
function valueOf(node: Node): unknown {
	const current = node[Slot.Extras]?.hooks?.current;
	const fn = node[Slot.Status] === Status.Dirty ? node[Slot.Callback] : current;
	if (!fn || !typeIs(subjectOf(fn), "string")) return node[Slot.Value];
	return current ? current() : readUntracked(node);
}

function isProxy(value: unknown): boolean {
	const meta = typeIs(value, "userdata") ? getmetatable(value as object) : undefined;
	const index = typeIs(meta, "table") ? rawget(meta, "__index") : undefined;
	return typeIs(index, "function") && isOwnCallback(index);
}

function memberOf(node: Node, key: unknown): unknown {
	const value = valueOf(node);
	if (typeIs(value, "table")) return rawget(value, key);
	const isEngines = type(value) === "userdata" ? typeOf(value) !== "userdata" : type(value) === "vector";
	return isEngines || isProxy(value) ? (value as ReadonlyMap<unknown, unknown>).get(key) : undefined;
}

/** A method is left out, since calling nil is no silent mistake. */
function valueHas(node: Node, key: unknown): boolean {
	const [ok, member] = callEngine(memberOf, node, key);
	return ok && member !== undefined && !typeIs(member, "function");
}

function hasElements(value: unknown): boolean {
	if (typeIs(value, "table")) return rawlen(value) !== 0;
	if (!typeIs(value, "string") && !isProxy(value)) return false;
	const [ok, size] = callEngine(() => (value as ReadonlyArray<defined>).size());
	return ok && size !== 0;
}

function accessOf(key: unknown): string {
	return typeIs(key, "string") ? `.${key}` : "[key]";
}

/**
 * A computed that has not run has no value to judge by, so this judges once the running code is done. Whoever forgot
 * the call may be its only reader: if it has still not run, and has not been given that field, that is warned of too.
 */
function checkLater(readable: object, node: Node, key: unknown, message: string): void {
	const position = userPosition();
	const judge = (): void => {
		const isMistake =
			node[Slot.Status] === Status.Dirty ? rawget(readable, key) === undefined : valueHas(node, key);
		if (isMistake) warnOnceAt(position, message);
	};
	if (task) task.defer(createThread(judge));
}

/** Call it on a read of a key that a `Readable` lacks. One that `hasFields` is often asked for a missing one. */
export function checkRead(readable: object, node: Node, key: unknown, hasFields?: boolean): undefined {
	if (PROBES.has(key)) return;
	if (valueHas(node, key)) {
		warnOnce(messages.readOfReadable(accessOf(key)));
	} else if (node[Slot.Status] === Status.Dirty && !hasFields) {
		const isPrivate = typeIs(key, "string") && key.match("^%a")[0] === undefined;
		if (!isPrivate) checkLater(readable, node, key, messages.readOfReadable(accessOf(key)));
	}
}

/** Call it when a `Readable` is given a new field. */
export function checkWrite(node: Node, key: unknown): void {
	if (valueHas(node, key)) warnOnce(messages.writeToReadable(accessOf(key)));
}

/** The `#` of a `Readable`. One that `hasFields` is rightly asked how many, unless its value has elements instead. */
export function lengthOf(readable: object, node: Node, hasFields?: boolean): number {
	const length = rawlen(readable);
	if (length !== 0) return length;
	if (!hasFields || hasElements(node[Slot.Value])) warnOnce(messages.lengthOfReadable());
	return 0;
}
