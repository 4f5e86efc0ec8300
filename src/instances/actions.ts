import { connectAsCaller, disconnect } from "../engine/connection";
import { cleanup } from "../core/cleanup";
import { traitOf } from "../core/internal/handle";
import { peek } from "../core/peek";
import { State } from "../core/types";
import { withOwner } from "../core/withOwner";
import { expectFunction, expectString, fail, messages } from "../support/errors";
import { same } from "../graph";
import { getProperty } from "./binding";
import { isAwaited } from "./dependents";
import { Action } from "./types";

/** The type of the property `K` in the classes that have one, for where nothing says which class is meant. */
type ValueOf<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;

const ACTION = {};

export function isAction(value: object): value is Action {
	return getmetatable(value) === ACTION;
}

/**
 * Among an Instance's children, calls `fn` with that Instance once its properties are set. `fn` is untracked, and
 * what it creates ends with the Instance.
 *
 * @example
 * create("TextBox", { children: action((box) => box.CaptureFocus()) });
 */
export function action<T extends Instance = Instance>(fn: (instance: T) => void): Action<T> {
	expectFunction("action", "fn", fn);
	return setmetatable({ _apply: fn }, ACTION);
}

export function changedSignalOf(call: string, instance: Instance, property: string): RBXScriptSignal {
	const [ok, signal] = pcall(() => instance.GetPropertyChangedSignal(property as never));
	return ok ? signal : fail(messages.cannotWatch(call, instance.ClassName, tostring(property), signal));
}

/**
 * Among an Instance's children, gives a property's value to `fn` now and after each change. A `State` may stand for
 * `fn`, which with a binding of the same property makes it two-way.
 *
 * @example
 * create("TextBox", { Text: query, children: changed("Text", query) });
 */
export function changed<T extends Instance, K extends keyof T & string>(
	property: K,
	fn: (value: T[K]) => void,
): Action<T>;
/** Gives a property's value to a function, now and after each change, for any class that has it. */
export function changed<K extends string, V = ValueOf<Instances[keyof Instances], K>>(
	property: K,
	fn: (value: V) => void,
): Action<Instance & { readonly [Name in K]: NoInfer<V> }>;
/** Gives a property's value to a function or a `State`, now and after each change, for any class that has it. */
export function changed<K extends string, V = ValueOf<Instances[keyof Instances], K>>(
	property: K,
	fn: State<V> | ((value: V) => void),
): Action<Instance & { readonly [Name in K]: NoInfer<V> }>;
export function changed(property: string, fn: unknown): Action {
	expectString("changed", "property", property);
	const isState = traitOf(fn, "write") !== undefined;
	if (!isState) expectFunction("changed", "fn", fn);
	const current = (): unknown => peek(fn);

	return action((instance) => {
		const receive = (value: unknown): void => {
			if (!isState || !isAwaited(instance, property, current)) (fn as Callback)(value);
		};
		const signal = changedSignalOf("changed", instance, property);
		let last = getProperty(instance, property);
		const onChange = (): void => {
			// Deferred signals can come several at once, or after the value has gone back. A state compares for itself.
			const value = getProperty(instance, property);
			if (!isState && same(value, last)) return;
			last = value;
			receive(value);
		};
		const connection = connectAsCaller(signal, withOwner(onChange));
		cleanup(() => disconnect(connection));
		receive(last);
	});
}
