/** The reactive life of one Instance: it ends with its owner, or when the Instance is destroyed. */

import { isReadable } from "../core/handle";
import { fail, messages } from "../errors";
import { Node } from "../graph/node";
import { addCleanup, createScope } from "../graph/owners";
import { createEffect, dispose, stopTracking } from "../graph/run";

export interface Binding {
	readonly instance: Instance;
	/** Its class, if Rill made it. */
	readonly newClass?: string;
	readonly owner: Node | undefined;
	/** Whether the end of the owner destroys the Instance. */
	destroys: boolean;
	/** These exist once something about the Instance is reactive. */
	scope?: Node;
	destroying?: RBXScriptConnection;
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
	const destroying = instance.Destroying.Connect(() => {
		binding.destroys = false;
		if (binding.onDestroying) task.spawn(binding.onDestroying);
		dispose(scope);
	});
	addCleanup(scope, () => {
		destroying.Disconnect();
		if (binding.destroys) instance.Destroy();
	});
	binding.scope = scope;
	binding.destroying = destroying;
	return scope;
}

/** In Deferred mode `Destroying` runs late, but its connection is cut at once. */
export function isDestroyed(destroying: RBXScriptConnection): boolean {
	return destroying.Connected === false;
}

export function setProperty(instance: Instance, name: string, value: unknown): void {
	(instance as unknown as Record<string, unknown>)[name] = value;
}

export function getProperty(instance: Instance, name: string): unknown {
	return (instance as unknown as Record<string, unknown>)[name];
}

export function write(instance: Instance, set: Setter, name: string, value: unknown): void {
	const [ok, reason] = pcall(set, instance, name, value);
	if (!ok) fail(messages.badWrite(instance.ClassName, name, value, reason));
}

/** Writes a `Derivable` now, and a `Source` after each change as well. */
export function bind(binding: Binding, set: Setter, name: string, value: unknown): void {
	const { instance } = binding;
	if (!typeIs(value, "function") && !(typeIs(value, "table") && isReadable(value))) {
		return write(instance, set, name, value);
	}
	const scope = scopeOf(binding);
	const destroying = binding.destroying!;
	const update = (): void => {
		if (isDestroyed(destroying)) return;
		const current = value();
		// In Immediate mode the write runs handlers, and what they read is not this binding's concern.
		stopTracking();
		write(instance, set, name, current);
	};
	createEffect(update, scope);
}
