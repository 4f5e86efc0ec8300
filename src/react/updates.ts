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
	readonly isBinding: boolean;
	/** Gives React the latest value, unless it has that. Nil while the component is not mounted. */
	update?: () => void;
}

/** A render that has not been committed after this many seconds may be suspended, and holds up no binding. */
const LONGEST_WAIT = 0.25;

const due = new Set<Hook>();
/** The hooks that have asked for a render that has not been committed yet. */
const rendering = new Set<Hook>();
const alarm = createAlarm();
let teller: Node | undefined;
let timer: thread | undefined;
let hooks = 0;

export function createHook(isBinding: boolean): Hook {
	return { order: ++hooks, isBinding };
}

function tell(areBindings: boolean): void {
	const chosen = [...due].filter((hook) => hook.isBinding === areBindings);
	for (const hook of chosen.sort((a, b) => a.order < b.order)) {
		// An earlier one's render may have unmounted it.
		if (!due.delete(hook) || !hook.update) continue;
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
	if (due.isEmpty()) return;
	if (!isLastQueued(teller!)) {
		ring(alarm, "other effects had yet to run");
		return;
	}
	tell(false);
	if (rendering.isEmpty()) {
		if (timer) task.cancel(timer);
		timer = undefined;
		tell(true);
	} else if (!due.isEmpty()) {
		timer ??= task.delay(LONGEST_WAIT, stopWaiting);
	}
}

function wake(): void {
	if (due.isEmpty()) return;
	ring(alarm, "a hook's source changed");
	flushIfIdle();
}

export function scheduleUpdate(hook: Hook): void {
	if (!teller || hasEnded(teller)) {
		due.clear();
		teller = createEffect(tellAll, undefined);
	}
	due.add(hook);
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
	due.delete(hook);
	if (rendering.delete(hook) && !due.isEmpty()) task.defer(wake);
}
