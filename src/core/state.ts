import { expectFunction, fail, messages } from "../support/errors";
import { positionOf } from "../graph/edges";
import { createSource, Equals, extrasOf, Kind, Link, Node, Slot } from "../graph/node";
import { readUntracked } from "../graph/read";
import { writeSilently } from "../graph/revision";
import { assertWritable, writeState } from "../graph/write";
import { printValue } from "../support/printing";
import {
	callOf,
	Handle,
	lengthOfHandle,
	Methods,
	portrayNode,
	READABLE_METHODS,
	receiver,
	refuseLoop,
	releaseNode,
	Writer,
} from "./internal/handle";
import { checkRead, checkWrite } from "./internal/mistakes";
import { State } from "./types";

function callbacksOf(node: Node): Map<Callback, number> {
	const callbacks = new Map<Callback, number>();
	for (let edge = node[Slot.Observers]; edge; edge = edge[Link.NextObserver]) {
		const observer = edge[Link.Observer];
		if (observer[Slot.Kind] !== Kind.Computed) callbacks.set(observer[Slot.Callback]!, positionOf(observer, node));
	}
	return callbacks;
}

/** Makes the metatable for a kind of writable handle. */
export function defineState(writer: Writer): object {
	const methods: Methods = {
		...READABLE_METHODS,
		set: (handle: Handle, value: unknown, force?: boolean) => writer(receiver(handle, "set"), value, force),
		update: (handle: Handle, fn: (current: unknown) => unknown) => {
			const node = receiver(handle, "update");
			expectFunction("update", "fn", fn);
			const value = fn(readUntracked(node));
			return writer(node, value);
		},
	};

	return {
		isReadable: true,
		write: writer,
		release: releaseNode,
		__call: callOf(writer),
		__iter: refuseLoop,
		__len: lengthOfHandle,
		__index: (handle: Handle, key: string) => {
			const method = methods[key];
			if (method !== undefined) return method;
			if (key === "value") return readUntracked(handle._node);
			if (key === "always_force") return handle._node[Slot.Extras]?.alwaysForce === true;
			return key === "callbacks" ? callbacksOf(handle._node) : checkRead(handle, handle._node, key);
		},
		__newindex: (handle: Handle, key: unknown, value: unknown) => {
			if (key === "value") {
				assertWritable();
				readUntracked(handle._node);
				writeSilently(handle._node, value);
			} else if (key === "always_force") {
				extrasOf(handle._node).alwaysForce = value !== undefined && value !== false;
			} else if (key === "callbacks") {
				fail(messages.readOnly("callbacks"));
			} else {
				checkWrite(handle._node, key);
				rawset(handle, key, value);
			}
		},
		portray: (handle: Handle) => portrayNode("State", handle._node),
		__tostring: printValue,
	};
}

const STATE = defineState(writeState);

/**
 * Makes a state. `s()` reads it and `s(value)` writes it.
 *
 * @param equality `true` to make every write notify, or a function that says when two values are equal.
 * @example
 * const health = state(100);
 * health(health() - 10);
 */
export function state<T>(initial: T, equality?: boolean | ((old: T, value: T) => boolean)): State<T>;
/** Makes a state that starts as `undefined`. `s()` reads it and `s(value)` writes it. */
export function state<T = unknown>(): State<T | undefined>;
export function state(initial?: unknown, equality?: boolean | Equals): State<unknown> {
	const node = createSource(initial);
	if (equality !== undefined) {
		if (typeIs(equality, "function")) extrasOf(node).equals = equality;
		else if (equality === true) extrasOf(node).alwaysForce = true;
		else if (equality !== false)
			fail(messages.badArgument("state", "equality", "a boolean or a function", equality));
	}
	return setmetatable({ _node: node }, STATE) as unknown as State<unknown>;
}
