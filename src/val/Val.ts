import { disposerOf } from "../core/internal/disposer";
import { expectSource, mapSource, Methods, portrayNode, Traits } from "../core/internal/handle";
import { checkRead, checkWrite, lengthOf } from "../core/internal/mistakes";
import { listen } from "../core/subscribe";
import { Source } from "../core/types";
import { expectFunction, fail, messages } from "../support/errors";
import { ASK, createComputed, createSource, currentOwner, Node, read, readUntracked, writeState } from "../graph";
import { printValue } from "../support/printing";
import { isPlain } from "../support/values";
import { counted } from "../support/varargs";
import { register, weakKeys } from "../support/weak";
import { Fields, Internals, internalsOf, isDead, iterateFields, kill } from "./object";
import { Val as ValObject, ValConstructor } from "./types";

const RESERVED = ["get", "set", "on", "die"];

const READ_ONLY: Traits = { isReadable: true, release: die };
const WRITABLE: Traits = { ...READ_ONLY, write: writeState };

function receiver(val: unknown, method: string): Internals {
	return internalsOf(val) ?? fail(isDead(val) ? messages.deadVal(`used "${method}"`) : messages.needsColon(method));
}

function get(val: Fields): unknown {
	return read(receiver(val, "get").node);
}

function set(val: Fields, value: unknown, force?: boolean): Fields {
	const internals = receiver(val, "set");
	if (internals.sharedTraits !== WRITABLE) fail(messages.readOnly("Val.set"));
	writeState(internals.node, value, force);
	return val;
}

function die(val: Fields, shallow?: boolean): void {
	if (isDead(val)) return;
	receiver(val, "die");
	kill(val, shallow);
}

function on(val: Source<unknown>, fn: Callback, immediate?: boolean): () => void {
	const internals = receiver(val, "on");
	expectFunction("Val.on", "fn", fn);
	const listener = (value: unknown, old: unknown, isFirst: boolean): void =>
		fn(value, isFirst ? value : old, isFirst);
	const effect = listen(val, fn, listener, immediate === true, currentOwner());
	register((internals.listeners ??= weakKeys()), effect);
	return disposerOf(effect);
}

const METHODS: Methods = { get, set, on, die, Destroy: die, isdead: isDead, map: mapSource };

function nodeOf(val: Fields): Node {
	return (getmetatable(val) as Internals).node;
}

function index(val: Fields, key: string): unknown {
	return key === "value" ? readUntracked(nodeOf(val)) : (METHODS[key] ?? checkRead(val, nodeOf(val), key, true));
}

function addField(val: Fields, key: unknown, value: unknown): void {
	checkWrite(nodeOf(val), key);
	rawset(val, key, value);
}

function countFields(val: Fields): number {
	return lengthOf(val, nodeOf(val), true);
}

const call = counted((count: number, val: Fields, value?: unknown, force?: boolean) =>
	count === 1 ? get(val) : set(val, value, force),
);

// Its metatable has no room for a `portray` of its own, which would double the size of that.
const PORTRAYED = { portray: ({ node }: { node: Node }) => portrayNode("Val", node) };

function printVal(val: Fields): string {
	return printValue(setmetatable({ node: nodeOf(val) }, PORTRAYED as object));
}

function createVal(node: Node, sharedTraits: Traits, fields = new Map<unknown, unknown>()): never {
	const meta = {
		node,
		sharedTraits,
		__index: index,
		__newindex: addField,
		__len: countFields,
		__call: call,
		__iter: iterateFields,
		__tostring: printVal,
	};
	return setmetatable(fields, meta as object) as never;
}

function track<T>(source: Source<T>): T {
	expectSource("Val.calc", "the argument of get", source);
	return source();
}

/** A state in the object style. It can carry custom fields, and dies with the Vals in them. */
export type Val<T> = ValObject<T>;

/**
 * Makes Vals: states in the object style, on the same graph as everything else.
 *
 * @example
 * const rect = Val.scope({ width: Val.new(4), height: Val.new(3) });
 * const area = Val.calc((get) => get(rect.width) * get(rect.height));
 */
export const Val: ValConstructor = {
	new: (value) => createVal(createSource(value), WRITABLE),
	none: () => createVal(createSource(undefined), WRITABLE),
	calc: (fn) => {
		expectFunction("Val.calc", "fn", fn);
		return createVal(
			createComputed((ask?: unknown) => (ask === ASK ? fn : fn(track)), currentOwner()),
			READ_ONLY,
		);
	},
	scope: (fields: unknown = {}) => {
		if (!isPlain(fields)) fail(messages.badArgument("Val.scope", "fields", "a plain table", fields));
		for (const name of RESERVED) if (fields.has(name)) fail(messages.reservedField(name));
		return createVal(createSource(undefined), WRITABLE, table.clone(fields));
	},
	isdead: isDead,
};
