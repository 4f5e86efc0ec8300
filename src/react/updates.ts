/**
 * Tells React of changes, in an order in which no component meets a value that its parent has yet to act on.
 *
 * React is told once the flush has nothing else to do. Components render parents first, which matters in a legacy
 * root, where each renders at once. Bindings come last, and wait for the renders that a concurrent root has put off.
 */

import {
	ASK,
	callEngine,
	createAlarm,
	createEffect,
	flushIfIdle,
	hasEnded,
	isHeld,
	isLastQueued,
	Node,
	read,
	report,
	ring,
} from "../graph";

/** One call of a hook, for the life of its component. */
export interface Hook {
	/** A parent first renders before its children do, so its hooks have lower numbers. */
	readonly order: number;
	/** Where it waits to be told. */
	readonly due: Set<Hook>;
	/** Gives React the latest value, unless it has that. Nil while the component is not mounted. */
	update?: () => void;
}

/** A render that has not been committed after this many seconds may be suspended, and holds up no binding. */
const LONGEST_WAIT = 0.25;

const dueRenders = new Set<Hook>();
const dueBindings = new Set<Hook>();
/** The hooks that have asked for a render that has not been committed yet. */
const rendering = new Set<Hook>();
const alarm = createAlarm();
let teller: Node | undefined;
let timer: thread | undefined;
let hooks = 0;

export function createHook(isBinding: boolean): Hook {
	return { order: ++hooks, due: isBinding ? dueBindings : dueRenders };
}

function isAnyDue(): boolean {
	return !dueRenders.isEmpty() || !dueBindings.isEmpty();
}

function tell(due: Set<Hook>): void {
	const chosen = [...due].sort((a, b) => a.order < b.order);
	due.clear();
	for (const hook of chosen) {
		// An earlier one's render may have unmounted it, or given it news that its parents have yet to hear.
		if (!hook.update || due.has(hook)) continue;
		const [ok, problem] = callEngine(hook.update);
		if (!ok) report(undefined, problem);
	}
}

function stopWaiting(): void {
	timer = undefined;
	rendering.clear();
	wake();
}

function tellAll(ask?: unknown): string | undefined {
	if (ask === ASK) return "forReact";
	read(alarm);
	if (!isAnyDue()) return;
	if (!isLastQueued(teller!)) {
		ring(alarm, "other effects had yet to run");
	} else if (!dueRenders.isEmpty()) {
		tell(dueRenders);
		if (!dueBindings.isEmpty()) ring(alarm, "the effects of those renders may have written");
	} else if (rendering.isEmpty()) {
		if (timer) task.cancel(timer);
		timer = undefined;
		tell(dueBindings);
	} else {
		timer ??= task.delay(LONGEST_WAIT, stopWaiting);
	}
}

function wake(): void {
	if (!isAnyDue()) return;
	ring(alarm, "a hook's source changed");
	// This may be a component's layout effect, where another component's error would unmount its tree.
	if (!isHeld()) task.spawn(flushIfIdle);
}

export function scheduleUpdate(hook: Hook): void {
	if (!teller || hasEnded(teller)) {
		dueRenders.clear();
		dueBindings.clear();
		teller = createEffect(tellAll, undefined);
	}
	hook.due.add(hook);
	wake();
}

export function noteRendering(hook: Hook): void {
	rendering.add(hook);
}

export function noteCommitted(hook: Hook): void {
	if (rendering.delete(hook) && rendering.isEmpty()) wake();
}

/** React unmounts a parent before its children, so their bindings must wait a little longer. */
export function noteUnmounted(hook: Hook): void {
	hook.due.delete(hook);
	if (rendering.delete(hook) && isAnyDue()) task.defer(wake);
}
