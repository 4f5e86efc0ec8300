/** The reactive life of one Instance: it ends with its owner, or when the Instance is destroyed. */

import { connect, Connection, disconnect, mend, Signal } from "../engine/connection";
import { destroyInstance } from "../core/internal/destroying";
import { Source } from "../core/types";
import { fail, messages } from "../support/errors";
import {
	addCleanup,
	ASK,
	callEngine,
	createScope,
	dispose,
	hasEnded,
	isOnBorrowedThread,
	launch,
	Node,
	onOwnThread,
	prepareEffect,
} from "../graph";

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
	destroying?: RBXScriptConnection;
	onEnd?: () => void;
	handlers?: Connection[];
	/** The user's handlers for `Destroying`, which must run before the binding's end disconnects them. */
	onDestroying?: Array<() => void>;
	/** How many of its sources of children list each Instance. */
	claims?: Map<defined, number>;
	/** While the Instance is being set up, what would take that back. */
	undo?: Array<() => void>;
}

/** Writes one property, attribute or tag. It may throw the engine's error. */
export type Setter = (instance: Instance, name: string, value: unknown) => void;

export function createBinding(instance: Instance, owner: Node | undefined, newClass?: string): Binding {
	const destroys = newClass !== undefined && owner !== undefined;
	const endsWithScript = !isOnBorrowedThread();
	return {
		instance,
		newClass,
		owner,
		destroys,
		endsWithScript,
		scope: undefined,
		destroying: undefined,
		onEnd: undefined,
	};
}

function onDestroyed(binding: Binding): void {
	binding.destroys = false;
	binding.onDestroying?.forEach((handler) => callEngine(() => task.spawn(handler)));
	dispose(binding.scope!);
}

function onEnded(binding: Binding): void {
	binding.destroying!.Disconnect();
	binding.handlers?.forEach((handler) => disconnect(handler));
	if (binding.destroys) destroyInstance(binding.instance, binding.owner);
}

function watchDestroying({ instance, onEnd }: Binding): RBXScriptConnection {
	return instance.Destroying.Connect(onEnd!);
}

export function scopeOf(binding: Binding): Node {
	if (binding.scope) return binding.scope;
	const scope = createScope(binding.owner);
	// Whichever comes first, the Instance's end or the scope's, brings about the other.
	const onEnd = (): void => (hasEnded(scope) ? onEnded(binding) : onDestroyed(binding));
	binding.scope = scope;
	binding.onEnd = onEnd;
	binding.destroying = binding.endsWithScript ? watchDestroying(binding) : onOwnThread(watchDestroying, binding);
	addCleanup(scope, onEnd);
	return scope;
}

/** Connects a handler until the binding ends. */
export function handle(binding: Binding, signal: Signal<unknown[]>, handler: Callback): void {
	scopeOf(binding);
	(binding.handlers ??= []).push(connect(signal, handler, binding.endsWithScript));
}

/** Whether its Instance or its script is destroyed. `Destroying` may run late, but its connection is cut at once. */
export function hasStopped(binding: Binding): boolean {
	if (binding.destroying!.Connected !== false) return false;
	if (binding.endsWithScript || !binding.instance.Parent) return true;
	// What has a parent is not destroyed, so it was a borrowed thread's script that took the connections with it.
	binding.destroying = onOwnThread(watchDestroying, binding);
	binding.handlers?.forEach((handler) => mend(handler));
	return false;
}

export function setProperty(instance: Instance, name: string, value: unknown): void {
	(instance as unknown as Record<string, unknown>)[name] = value;
}

export function getProperty(instance: Instance, name: string): unknown {
	return (instance as unknown as Record<string, unknown>)[name];
}

export function refuseValue(instance: Instance, name: string, value: unknown, reason: unknown): never {
	fail(messages.badWrite(instance.ClassName, name, value, reason));
}

export function writeMember(instance: Instance, set: Setter, name: string, value: unknown): void {
	const [ok, reason] = callEngine(set, instance, name, value);
	if (!ok) refuseValue(instance, name, value, reason);
}

/** Writes a `Source` now and after each change. */
export function bindSource(binding: Binding, set: Setter, name: string, source: Source<unknown>): void {
	const scope = scopeOf(binding);
	const { instance, destroying } = binding;
	// This runs for every row of a list that is reordered, so it spells out the usual case of what it would call.
	const update = (ask?: unknown): string | undefined => {
		if (ask === ASK) return `${instance.ClassName}.${name}`;
		if (destroying!.Connected === false && hasStopped(binding)) return;
		const value = source();
		const [ok, reason] = callEngine(set, instance, name, value);
		if (!ok) refuseValue(instance, name, value, reason);
	};
	launch(prepareEffect(update, scope));
}
