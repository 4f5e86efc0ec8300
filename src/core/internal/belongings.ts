/**
 * Remembers which Instances each owner has made or hydrated, for the rules in `destroying.ts`.
 *
 * They are held strongly, since the engine may take an Instance out of a weak table while it is still in use. So
 * those that others destroy must be let go of on purpose. Watching each would cost more than making it, so only the
 * tops of the trees that a callback has made are watched, once it has returned and it is known which they are. One
 * that it put in an older tree is a top too. When one is destroyed, a sweep finds what went with it. What has no owner
 * is not watched, and is swept as more is made.
 */

import { afterCallbacks, createThread, disposeAll, Node, onOwnThread } from "../../graph";

export interface Belongings {
	readonly owner: Node | undefined;
	/** Those that it made, and those that it hydrated, oldest first. */
	readonly instances: Instance[];
	/** Whether the owner has ended or rerun, so that what it made is about to be destroyed. */
	isOver: boolean;
	/** The effects that write to them and have no connection of their own. A sweep ends those of the destroyed. */
	writers: Map<Node, Instance> | undefined;
	hydrated?: Set<Instance>;
	watches?: Map<Instance, RBXScriptConnection>;
	/** How many more changes make a sweep worth its cost. */
	patience?: number;
	/** Those of the owners under this one, which have left their end to it. */
	inherited?: Belongings[];
}

/** A sweep looks at every Instance, so with more trees to look at it waits for more changes. */
const TREES_PER_CHANGE = 64;

export function createBelongings(owner: Node | undefined): Belongings {
	return { owner, instances: [], isOver: false, writers: undefined };
}

export const ownerless = createBelongings(undefined);
export const makers = new Map<Instance, Belongings>();
/** For each hydrated Instance, how many owners and parents remember that it is. */
const reminders = new Map<Instance, number>();

/** For those with new Instances, how many older ones are watched if they need to be. */
const unwatched = new Map<Belongings, number>();
const unswept = new Set<Belongings>();
let sweeper: thread | undefined;

export function isHydrated(instance: Instance): boolean {
	return reminders.has(instance);
}

export function rememberHydrated(instance: Instance): void {
	reminders.set(instance, (reminders.get(instance) ?? 0) + 1);
}

export function forgetHydrated(instance: Instance): void {
	const count = reminders.get(instance)!;
	reminders.set(instance, count === 1 ? undefined! : count - 1);
}

/** The engine has no test for it. No Instance can be its own parent, and the refusal says whether `Parent` is locked. */
export function isDestroyed(instance: Instance): boolean {
	if (instance.Parent !== undefined || instance === game) return false;
	const [, refusal] = pcall(() => (instance.Parent = instance));
	return typeIs(refusal, "string") && refusal.find("is locked", 1, true)[0] !== undefined;
}

export function watch(belongings: Belongings, instance: Instance): void {
	if (belongings === ownerless || belongings.watches?.has(instance)) return;
	const connection = onOwnThread(() => instance.Destroying.Connect(() => sweepSoon(belongings)));
	(belongings.watches ??= new Map()).set(instance, connection);
}

/** Returns false if it still has the Instance. */
function letGoIfDestroyed(belongings: Belongings, instance: Instance): boolean {
	const { hydrated, watches } = belongings;
	if ((makers.get(instance) === belongings || hydrated?.has(instance)) && !isDestroyed(instance)) return false;
	if (makers.get(instance) === belongings) makers.delete(instance);
	if (hydrated?.delete(instance)) forgetHydrated(instance);
	watches?.get(instance)?.Disconnect();
	watches?.delete(instance);
	return true;
}

/** Goes through the Instances after the first `kept`, and returns how many tops there are among them. */
function sweep(belongings: Belongings, kept: number): number {
	const { instances } = belongings;
	const swept = kept === 0 ? undefined : new Set(instances.move(kept, instances.size() - 1, 0, []));
	let tops = 0;
	for (const index of $range(kept + 1, instances.size())) {
		const instance = instances[index - 1];
		const parent = instance.Parent!;
		const isInOwn = makers.get(instance) === belongings && makers.get(parent) === belongings;
		const isInner = isInOwn && (!swept || swept.has(parent)) && !belongings.watches?.has(instance);
		if (!isInner && letGoIfDestroyed(belongings, instance)) continue;
		instances[kept++] = instance;
		if (isInner) continue;
		tops += 1;
		watch(belongings, instance);
	}
	while (instances.size() > kept) instances.pop();
	unwatched.delete(belongings);
	return tops;
}

function watchNew(): void {
	for (const [belongings, seen] of unwatched) sweep(belongings, seen);
}

function sweepAll(): void {
	const idle = new Array<Node>();
	for (const belongings of unswept) {
		belongings.patience = sweep(belongings, 0) / TREES_PER_CHANGE;
		belongings.writers?.forEach((instance, writer) => {
			if (makers.get(instance) === belongings) return;
			idle.push(writer);
			belongings.writers!.delete(writer);
		});
	}
	unswept.clear();
	if (!idle.isEmpty()) disposeAll(idle);
}

/** It is deferred, because in Immediate mode `Destroying` comes before anything is destroyed. */
export function sweepSoon(belongings: Belongings): void {
	belongings.patience = (belongings.patience ?? 0) - 1;
	if (belongings.patience > 0 || belongings.isOver) return;
	unswept.add(belongings);
	if (!sweeper || coroutine.status(sweeper) === "dead") task.defer((sweeper = createThread(sweepAll)));
}

export function addInstance(belongings: Belongings, instance: Instance): void {
	const count = belongings.instances.push(instance);
	if (belongings === ownerless) return sweepSoon(belongings);
	if (unwatched.has(belongings)) return;
	unwatched.set(belongings, count - 1);
	afterCallbacks(watchNew);
}

export function leaveUnwatched(belongings: Belongings): void {
	unwatched.delete(belongings);
}

export function stopWatching(belongings: Belongings): void {
	belongings.isOver = true;
	unwatched.delete(belongings);
	unswept.delete(belongings);
	if (belongings.watches) for (const [, connection] of belongings.watches) connection.Disconnect();
}
