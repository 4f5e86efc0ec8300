/** The reactive life of one Instance: it ends with its owner, or when the Instance is destroyed. */

import { connect, Connection, disconnect, isCut, mend, Signal } from "../connection";
import { isReadable } from "../core/internal/handle";
import { fail, messages } from "../errors";
import { addCleanup, callEngine, createEffect, createScope, dispose, Node } from "../graph";

export interface Binding {
	readonly instance: Instance;
	/** Its class, if Rill made it. */
	readonly newClass?: string;
	readonly owner: Node | undefined;
	/** Whether the end of the owner destroys the Instance. */
	destroys: boolean;
	/** Whether it comes from a script's own call, so that its connections are that script's. */
	readonly endsWithScript: boolean;
	/** These exist once something about the Instance is reactive. */
	scope?: Node;
	destroying?: Connection;
	handlers?: Connection[];
	/** The user's handler for `Destroying`, which must run before the binding's end disconnects it. */
	onDestroying?: () => void;
	/** How often its sources of children list each Instance. */
	claims?: Map<defined, number>;
	/** While the Instance is being set up, what would take that back. */
	undo?: Array<() => void>;
}

/** Writes one property, attribute or tag. It may throw the engine's error. */
export type Setter = (instance: Instance, name: string, value: unknown) => void;

export function scopeOf(binding: Binding): Node {
	if (binding.scope) return binding.scope;
	const { instance } = binding;
	const scope = createScope(binding.owner);
	const destroying = connect(
		instance.Destroying,
		() => {
			binding.destroys = false;
			if (binding.onDestroying) callEngine(() => task.spawn(binding.onDestroying!));
			dispose(scope);
		},
		binding.endsWithScript,
	);
	addCleanup(scope, () => {
		disconnect(destroying);
		binding.handlers?.forEach((handler) => disconnect(handler));
		if (binding.destroys) instance.Destroy();
	});
	binding.scope = scope;
	binding.destroying = destroying;
	return scope;
}

/** Connects a handler until the binding ends. */
export function handle(binding: Binding, signal: Signal<unknown[]>, handler: Callback): void {
	scopeOf(binding);
	(binding.handlers ??= []).push(connect(signal, handler, binding.endsWithScript));
}

/** Whether its Instance or its script is destroyed. `Destroying` may run late, but its connection is cut at once. */
export function hasStopped(binding: Binding): boolean {
	if (!isCut(binding.destroying!)) return false;
	if (binding.endsWithScript || !binding.instance.Parent) return true;
	// What has a parent is not destroyed, so it was a borrowed thread's script that took the connections with it.
	mend(binding.destroying);
	binding.handlers?.forEach((handler) => mend(handler));
	return false;
}

export function setProperty(instance: Instance, name: string, value: unknown): void {
	(instance as unknown as Record<string, unknown>)[name] = value;
}

export function getProperty(instance: Instance, name: string): unknown {
	return (instance as unknown as Record<string, unknown>)[name];
}

export function writeMember(instance: Instance, set: Setter, name: string, value: unknown): void {
	const [ok, reason] = callEngine(set, instance, name, value);
	if (!ok) fail(messages.badWrite(instance.ClassName, name, value, reason));
}

/** Writes a `Derivable` now, and a `Source` after each change as well. */
export function bind(binding: Binding, set: Setter, name: string, value: unknown): void {
	const { instance } = binding;
	if (!typeIs(value, "function") && !(typeIs(value, "table") && isReadable(value))) {
		return writeMember(instance, set, name, value);
	}
	const scope = scopeOf(binding);
	const update = (): void => {
		if (!hasStopped(binding)) writeMember(instance, set, name, value());
	};
	createEffect(update, scope);
}
