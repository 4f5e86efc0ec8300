/**
 * The reactive life of one Instance: it ends with its owner, or when the Instance is destroyed.
 *
 * That takes a scope and a `Destroying` connection, which cost more than the rest of a list's row. So where it can,
 * a row's property has only an effect, under the row. That asks whether its Instance is still there before it runs.
 * Only one that has something to clean up gets a connection.
 */

import { connectAsCaller, Connection, disconnect, mend } from "../engine/connection";
import { isDestroyed } from "../core/internal/belongings";
import { disposeWithInstance, noteDestroyed, noteWriter, watchFor } from "../core/internal/destroying";
import { Source } from "../core/types";
import { isPosition } from "../flow/slice";
import { fail, messages } from "../support/errors";
import { positionOfCallback } from "../support/stack";
import {
	addCleanup,
	ASK,
	callEngine,
	createScope,
	currentOwner,
	destroy,
	hasEnded,
	launch,
	Node,
	ownsAnything,
	prepareEffect,
} from "../graph";
import { callSite } from "./callSite";

export interface Binding {
	/** Only a portal's ever changes. */
	instance: Instance;
	/** Whether the end of the owner destroys the Instance. */
	destroys: boolean;
	/** These exist once something about the Instance is reactive. */
	scope: Node | undefined;
	destroying: Connection | undefined;
	handlers?: Connection[];
	/** Starts the user's handlers for `Destroying`. */
	onDestroying?: Array<() => void>;
	/** Hears of each Instance that a `Source` puts in or takes out. */
	onListed?: (child: Instance, isListed: boolean) => void;
	isPortal?: boolean;
	/** While the Instance is being set up, what would take that back. */
	undo?: Array<() => void>;
}

/** Writes one property, attribute or tag. It may throw the engine's error. */
export type Setter = (instance: Instance, name: string, value: unknown) => void;

export function createBinding(instance: Instance, destroys: boolean): Binding {
	return { instance, destroys, scope: undefined, destroying: undefined };
}

/** Both signal modes would run these too late, or never, for a binding that is ending. */
function announceDestroying(binding: Binding): void {
	const handlers = binding.onDestroying;
	binding.onDestroying = undefined;
	if (handlers) for (const handler of handlers) callEngine(() => task.spawn(handler));
}

/** Whichever comes first, the Instance's end or the scope's, brings about the other. */
function onEnd(binding: Binding): void {
	if (!hasEnded(binding.scope)) {
		announceDestroying(binding);
		return disposeWithInstance(binding.scope!, binding.instance);
	}
	disconnect(binding.destroying);
	if (binding.handlers) for (const handler of binding.handlers) disconnect(handler);
	if (binding.onDestroying && (binding.destroys || isDestroyed(binding.instance))) announceDestroying(binding);
}

/** Gives a binding its scope. `connect` decides whether it outlives the running script. */
export function startBinding(binding: Binding, owner: Node | undefined, connect = connectAsCaller): Node {
	const scope = createScope(owner);
	const finish = (): void => onEnd(binding);
	binding.scope = scope;
	binding.destroying = connect(binding.instance.Destroying, finish);
	addCleanup(scope, finish);
	return scope;
}

export function scopeOf(binding: Binding): Node {
	return binding.scope ?? startBinding(binding, currentOwner());
}

/** Whether its Instance or its script is destroyed. `Destroying` may run late, but its connection is cut at once. */
export function hasStopped(binding: Binding): boolean {
	if (binding.destroying!.current?.Connected) return false;
	// What has a parent is not destroyed, so it was a script that took the connections with it.
	if (!binding.instance.Parent || !mend(binding.destroying)) return true;
	binding.handlers?.forEach((handler) => mend(handler));
	return false;
}

export function setProperty(instance: Instance, name: string, value: unknown): void {
	(instance as unknown as Record<string, unknown>)[name] = value;
}

export function getProperty(instance: Instance, name: string): unknown {
	return (instance as unknown as Record<string, unknown>)[name];
}

export function refuseValue(instance: Instance, name: string, value: unknown, reason: unknown, bound?: string): never {
	if (name === "Parent" && isDestroyed(instance)) fail(messages.destroyedChild(instance));
	fail(messages.badWrite(instance, name, value, reason, bound));
}

export function writeMember(instance: Instance, set: Setter, name: string, value: unknown): void {
	const [ok, reason] = callEngine(set, instance, name, value);
	if (!ok) refuseValue(instance, name, value, reason);
}

/** The line that binds `source`. `site` is where it was given, if it is a `Readable`. */
export function positionOf(source: unknown, site: string | undefined): string | undefined {
	return typeIs(source, "function") ? positionOfCallback(source) : site;
}

/** Ends the running effect if its Instance has been destroyed. */
function endIfDestroyed(instance: Instance): boolean {
	if (!isDestroyed(instance)) return false;
	destroy(currentOwner()!);
	noteDestroyed(instance);
	return true;
}

/** Writes a `Source` now and after each change. Given the `row` that owns the Instance, it needs no scope. */
export function bindSource(binding: Binding, set: Setter, name: string, source: Source<unknown>, row?: Node): void {
	// Finding the line is slow. A row's index is always a number, so it can be refused only while the line is at hand.
	const site = typeIs(source, "function") || isPosition(source) ? undefined : callSite();
	const { instance } = binding;
	const watched = row ? undefined : binding;
	let isNew = true;
	const update = (ask?: unknown): string | undefined => {
		if (ask === ASK) return `${instance.ClassName}.${name}`;
		if (watched ? hasStopped(watched) : !isNew && !instance.Parent && endIfDestroyed(instance)) return;
		const value = source();
		if (row && ownsAnything(currentOwner()!)) watchFor(row, instance);
		const [ok, reason] = callEngine(set, instance, name, value);
		if (!ok) refuseValue(instance, name, value, reason, positionOf(source, isNew ? (site ?? callSite()) : site));
	};
	const writer = prepareEffect(update, row ?? scopeOf(binding));
	if (row) noteWriter(writer, instance, row);
	launch(writer);
	isNew = false;
}
