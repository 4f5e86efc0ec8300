/** The tables that users hold. Each wraps one node, and gets its behaviour from a shared metatable. */

import { expectFunction, fail, messages } from "../../support/errors";
import { createComputed } from "../../graph/create";
import { flush, flushIfIdle } from "../../graph/flush";
import { glanceAt } from "../../graph/look";
import { mark } from "../../graph/mark";
import { givenName, kindOf } from "../../graph/names";
import { ASK } from "../../graph/subject";
import { Node, Slot } from "../../graph/node";
import { currentOwner, now } from "../../graph/now";
import { read, readUntracked } from "../../graph/read";
import { dispose } from "../../graph/run";
import { link } from "../../graph/track";
import { Portrait, printValue } from "../../support/printing";
import { callable } from "../../support/varargs";
import { Readable, Source } from "../types";
import { checkRead, checkWrite, lengthOf } from "./mistakes";

export interface Handle {
	readonly _node: Node;
}

/** What the metatable of one of Rill's objects tells the rest of Rill. */
export interface Traits {
	readonly isReadable?: boolean;
	/** The node of a `Readable` that does not keep it in a field. */
	readonly node?: Node;
	/** Writes an object's node. Only writable objects have it. */
	readonly write?: Writer;
	/** What `cleanup` does with the object. */
	readonly release?: (object: never) => void;
	/** The rest, where each object has a metatable of its own, which must stay small. */
	readonly sharedTraits?: Traits;
}

export type Writer = (node: Node, value: unknown, force?: boolean) => unknown;
export type Methods = Readonly<Record<string, Callback>>;

/** The traits of any value. They are read raw, because a foreign metatable may have a strict one of its own. */
export function traitOf<K extends keyof Traits>(value: unknown, name: K): Traits[K] {
	const meta = typeIs(value, "table") ? getmetatable(value) : undefined;
	if (!typeIs(meta, "table")) return undefined;
	return (rawget(meta, name) as Traits[K]) ?? (rawget(meta, "sharedTraits") as Traits | undefined)?.[name];
}

export function isReadable(value: unknown): value is Readable<unknown> {
	return traitOf(value, "isReadable") === true;
}

export function isSource(value: unknown): value is Source<unknown> {
	return typeIs(value, "function") || traitOf(value, "isReadable") === true;
}

/** Whether a table only stands for a value. A Val that has fields, or is a scope, is a table of those. */
export function isOnlyReadable(value: object): boolean {
	const val = traitOf(value, "node");
	return val ? val[Slot.Value] !== undefined && next(value)[0] === undefined : isReadable(value);
}

export function expectSource(call: string, name: string, value: unknown): void {
	if (!isSource(value)) fail(messages.badArgument(call, name, "a Readable or a function", value));
}

export function nodeOf(readable: Readable<unknown>): Node {
	return traitOf(readable, "node") ?? (readable as unknown as Handle)._node;
}

/** The node of the handle that a method was called on. */
export function receiver(handle: Handle, method: string): Node {
	return (typeIs(handle, "table") ? handle._node : undefined) ?? fail(messages.needsColon(method));
}

export function refuseWrite(): never {
	fail(messages.readOnly("write"));
}

/** Without this as its `__iter`, a `for` loop would take a handle for an iterator, and so write nil to it. */
export function refuseLoop(): never {
	fail(messages.cannotLoop("a Readable", "its value, x()"));
}

export function lengthOfHandle(handle: Handle): number {
	return lengthOf(handle, handle._node);
}

/** The `__call` of a kind of handle, which is read-only without a `writer`. */
export function callOf(writer: Writer | undefined): Callback {
	return callable({ now, link, read, mark, flush, flushIfIdle }, writer ?? refuseWrite, writer !== undefined);
}

export function mapSource(source: Source<unknown>, fn: (value: unknown) => unknown): Readable<unknown> {
	expectFunction("map", "fn", fn);
	return wrapReadable(createComputed((ask?: unknown) => (ask === ASK ? fn : fn(source())), currentOwner()));
}

export const READABLE_METHODS: Methods = {
	get: (handle: Handle) => read(receiver(handle, "get")),
	map: (handle: Handle, fn: (value: unknown) => unknown) => {
		receiver(handle, "map");
		return mapSource(handle as unknown as Readable<unknown>, fn);
	},
	set: () => fail(messages.readOnly("set")),
	update: () => fail(messages.readOnly("update")),
};

/** What `cleanup` does with a handle: a derive ends, a computed lets go of what it owns, and a source has nothing. */
export function releaseNode({ _node: node }: Handle): void {
	if (node[Slot.Kind] !== undefined) dispose(node);
}

export function portrayNode(kind: string, node: Node): Portrait {
	const [value, remark] = glanceAt(node);
	const name = givenName(node);
	return { title: name === undefined ? kind : `${kind} ${name}`, value, remark };
}

/** Makes the metatable for a kind of read-only handle. */
export function defineReadable(name: string, methods: Methods, release: Traits["release"] = releaseNode): object {
	return {
		isReadable: true,
		release,
		__call: callOf(undefined),
		__iter: refuseLoop,
		__len: lengthOfHandle,
		__index: (handle: Handle, key: string) =>
			key === "value" ? readUntracked(handle._node) : (methods[key] ?? checkRead(handle, handle._node, key)),
		__newindex: (handle: Handle, key: unknown, value: unknown) => {
			if (key === "value") fail(messages.readOnly("value"));
			checkWrite(handle._node, key);
			rawset(handle, key, value);
		},
		portray: (handle: Handle) =>
			portrayNode(name === "Readable" && kindOf(handle._node) === "computed" ? "Computed" : name, handle._node),
		__tostring: printValue,
	};
}

const READABLE = defineReadable("Readable", READABLE_METHODS);

export function wrapReadable<T>(node: Node): Readable<T> {
	return setmetatable({ _node: node }, READABLE) as unknown as Readable<T>;
}
