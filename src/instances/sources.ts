/** The engine's values as `Readable`s. They are connected while observed, and asked afresh otherwise. */

import { connect, Connection, disconnect, mend, Signal } from "../engine/connection";
import { defineReadable, Handle, READABLE_METHODS, receiver, refuseWrite } from "../core/internal/handle";
import { checkRead } from "../core/internal/mistakes";
import { Readable } from "../core/types";
import { expectFunction, expectString, fail, messages } from "../support/errors";
import { ASK, createOnDemand, isTracking, lastValue, read, same, untrack, write } from "../graph";
import { methodOf } from "../support/values";
import { counted } from "../support/varargs";
import { changedSignalOf } from "./actions";
import { expectInstance } from "./create";

interface Outside extends Handle {
	readonly _current: () => unknown;
	/** These exist while it is observed. */
	readonly _watch: { connections?: Connection[]; isAhead?: boolean };
}

/** A deferred signal comes late and some never come, so a read always asks the engine. */
function readOutside({ _node: node, _current: current, _watch: watch }: Outside): unknown {
	watch.connections?.forEach((connection) => mend(connection));
	if (!isTracking()) return current();
	read(node);
	const value = untrack(current);
	// Someone has now seen a value that no signal has announced, so the next signal must not be skipped as equal.
	if (watch.connections && !same(value, lastValue(node))) watch.isAhead = true;
	return value;
}

const METHODS = { ...READABLE_METHODS, get: (handle: Outside) => receiver(handle, "get") && readOutside(handle) };

const OUTSIDE: object = {
	...defineReadable("Readable", METHODS),
	__call: counted((count: number, handle: Outside) => (count === 1 ? readOutside(handle) : refuseWrite())),
	__index: (handle: Outside, key: "value" | "get") =>
		key === "value" ? untrack(handle._current) : (METHODS[key] ?? checkRead(handle, handle._node, key)),
};

export function createOutside<T>(current: () => T, listen: (onChange: () => void) => Connection[]): Readable<T> {
	const watch: Outside["_watch"] = {};
	const node = createOnDemand(current, () => {
		watch.connections = listen(() => {
			if (!watch.connections) return;
			const isAhead = watch.isAhead;
			watch.isAhead = undefined;
			write(node, untrack(current), isAhead);
		});
		return () => {
			watch.connections!.forEach((connection) => disconnect(connection));
			watch.connections = undefined;
			watch.isAhead = undefined;
		};
	});
	const handle: Outside = { _node: node, _current: current, _watch: watch };
	return setmetatable(handle, OUTSIDE) as unknown as Readable<T>;
}

/**
 * A `Readable` of what `current` returns, which changes when `signal` fires. It is connected only while observed.
 *
 * @example
 * const count = fromSignal(folder.ChildAdded, () => folder.GetChildren().size());
 */
export function fromSignal<T>(signal: Signal, current: () => T): Readable<T> {
	if (!methodOf(signal, "Connect")) fail(messages.badArgument("fromSignal", "signal", "a signal", signal));
	expectFunction("fromSignal", "read", current);
	return createOutside(current, (onChange) => [connect(signal, onChange)]);
}

/** The same, under the name that a binding of that member would have. */
function fromMember<T>(instance: Instance, name: string, signal: Signal, current: () => T): Readable<T> {
	return fromSignal(signal, (ask?: unknown) => (ask === ASK ? (`${instance.ClassName}.${name}` as T) : current()));
}

/**
 * A `Readable` of a property. Changes that physics makes are read, but wake nobody: the engine sends no signal.
 *
 * @example
 * const health = fromProperty(humanoid, "Health");
 */
export function fromProperty<T extends Instance, K extends InstancePropertyNames<T>>(
	instance: T,
	name: K,
): Readable<T[K]> {
	expectInstance("fromProperty", "its first argument", instance);
	const signal = changedSignalOf("fromProperty", instance, name as string);
	return fromMember(instance, name as string, signal, () => instance[name]);
}

/**
 * A `Readable` of an attribute, which is `undefined` while the attribute is not set.
 *
 * @example
 * const team = fromAttribute<string>(player, "Team");
 */
export function fromAttribute<T extends AttributeValue = AttributeValue>(
	instance: Instance,
	name: string,
): Readable<T | undefined> {
	expectInstance("fromAttribute", "its first argument", instance);
	expectString("fromAttribute", "name", name);
	const signal = instance.GetAttributeChangedSignal(name);
	return fromMember(instance, name, signal, () => instance.GetAttribute(name) as T | undefined);
}
