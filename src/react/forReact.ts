import { disposerOf } from "../core/internal/disposer";
import { isSource, wrapReadable } from "../core/internal/handle";
import { listen, nodeFor } from "../core/subscribe";
import { Readable, Source } from "../core/types";
import { fail, messages } from "../support/errors";
import { ASK, createComputed } from "../graph";
import { followData, snapshot, Snapshot, Unproxied } from "../store";
import { createHook, Hook, noteCommitted, noteRendering, noteUnmounted, scheduleUpdate } from "./updates";

/** The parts of React that the hooks need. Rill depends on no React. */
interface ReactLike {
	readonly useMemo: <T>(make: () => T, deps: Deps) => T;
	readonly useState: <T>(initial: T) => LuaTuple<[T, (value: T) => void]>;
	readonly useBinding: <T>(initial: T) => LuaTuple<[Binding<T>, (value: T) => void]>;
	readonly useLayoutEffect: (effect: () => (() => void) | void, deps?: Deps) => void;
}

/** Has the shape of React's own. */
interface Binding<T> {
	getValue(): T;
	map<U>(fn: (value: T) => U): Binding<U>;
}

type Deps = ReadonlyArray<unknown>;

// The second form of each keeps a type parameter as it is, which a conditional type would not.
interface UseSource {
	<T extends object | undefined>(source: Source<T>, deps?: Deps): Plain<T>;
	<T>(source: Source<T>, deps?: Deps): T;
	<X extends object>(data: X, deps?: Deps): SnapshotOf<X>;
}

interface UseSourceBinding {
	<T extends object | undefined>(source: Source<T>, deps?: Deps): Binding<Plain<T>>;
	<T>(source: Source<T>, deps?: Deps): Binding<T>;
	<X extends object>(data: X, deps?: Deps): Binding<SnapshotOf<X>>;
}

interface Hooks {
	/** The value of a `Source`, or the snapshot of a store, view or proxy. The component renders again when it changes. */
	readonly useSource: UseSource;
	/** The same as a binding, which changes without a render. */
	readonly useSourceBinding: UseSourceBinding;
}

type SnapshotOf<X> = X extends { readonly props: infer T; cleanup(): void } ? Snapshot<T> : Snapshot<X>;

/** A source may give a proxy, which arrives as its snapshot. Any other value keeps its type. */
type Plain<T> = T extends Unproxied<T> ? T : Snapshot<T>;

/** One result of a source. Each change makes a new one, so even a forced write shows as a difference. */
interface Reading {
	readonly ok: boolean;
	readonly value: unknown;
}

/** What a call of either hook keeps between renders. */
interface Follower extends Hook {
	/** The reading that React has. */
	shown?: Reading;
	/** The reading that its listener last ran for. */
	heard?: Reading;
	/** Whether the source that it has just begun to follow gave another value each time it was asked. */
	isUnsteady?: boolean;
	/** Whether its last commit found that it had to render again. */
	wasBehind?: boolean;
}

/** It has no owner and holds no subscription, so a render that React throws away leaves nothing behind. */
function readingsOf(call: string, x: unknown): Readable<Reading> {
	const source =
		(isSource(x) ? x : followData(x)) ??
		fail(messages.badArgument(call, "its argument", "a Readable, a function, a store or a proxy", x));
	const values = wrapReadable(nodeFor(() => snapshot(source()), undefined));
	return wrapReadable(
		createComputed((ask?: unknown) => {
			if (ask === ASK) return call;
			const [ok, value] = pcall(() => values());
			return { ok, value };
		}, undefined),
	);
}

function valueOf({ ok, value }: Reading): unknown {
	return ok ? value : error(value, 0);
}

/**
 * Makes the hooks that let React components read Rill. A function is followed anew on each render, or only when
 * `deps` change if they are given.
 *
 * @example
 * export const { useSource, useSourceBinding } = forReact(React);
 */
export function forReact(React: ReactLike): Hooks;
export function forReact(React: ReactLike): Record<keyof Hooks, Callback> {
	if (!typeIs(React, "table") || React.useBinding === undefined) {
		fail(messages.badArgument("forReact", "its argument", "the React module", React));
	}

	function useReadings(call: string, x: unknown, deps?: Deps): Readable<Reading> {
		return React.useMemo(() => readingsOf(call, x), deps && typeIs(x, "function") ? deps : [x]);
	}

	/** While the component is mounted, gives each new value to `show`, or without that renders again. */
	function useFollower(call: string, readings: Readable<Reading>, show?: (value: unknown) => void): Follower {
		const follower: Follower = React.useMemo(() => createHook(show !== undefined), []);
		const [, setTicket] = React.useState<object | undefined>(undefined);
		const render = (): void => {
			noteRendering(follower);
			setTicket({});
		};
		const update = (): void => {
			const reading = readings.value;
			// If one of React's effects has just written, the listener is about to run, and the parents must go first again.
			if (reading === follower.shown || reading !== follower.heard) return;
			// An error is thrown by a later render, because the next write may be making a parent remove this component.
			if (!reading.ok) task.defer(() => follower.update === update && render());
			else if (!show) render();
			else show((follower.shown = reading).value);
		};

		React.useLayoutEffect(() => {
			follower.isUnsteady = readings.value !== readings.value;
			follower.update = update;
			const hear = (reading: unknown, _: unknown, isFirst: boolean): void => {
				follower.heard = reading as Reading;
				if (!isFirst) scheduleUpdate(follower);
			};
			const stop = disposerOf(listen(readings, call, hear, true, undefined));
			if (show) scheduleUpdate(follower);
			return () => {
				follower.update = undefined;
				noteUnmounted(follower);
				stop();
			};
		}, [readings]);
		return follower;
	}

	return {
		useSource: (x: unknown, deps?: Deps) => {
			const readings = useReadings("useSource", x, deps);
			const rendered = readings.value;
			const follower = useFollower("useSource", readings);
			// A write since the render is made up for before the frame is drawn.
			React.useLayoutEffect(() => {
				const latest = readings.value;
				// An engine value that nothing observes is asked afresh, and may be a new table each time. With a new
				// function in each render, catching up with that would never end.
				const isBehind = latest !== rendered && !(follower.isUnsteady && follower.wasBehind);
				follower.shown = isBehind ? rendered : latest;
				follower.wasBehind = isBehind;
				follower.isUnsteady = false;
				noteCommitted(follower);
				if (isBehind) scheduleUpdate(follower);
			});
			return valueOf(rendered);
		},
		useSourceBinding: (x: unknown, deps?: Deps) => {
			const readings = useReadings("useSourceBinding", x, deps);
			const [binding, update] = React.useBinding(valueOf(readings.value));
			const follower = useFollower("useSourceBinding", readings, update);
			React.useLayoutEffect(() => noteCommitted(follower));
			return binding;
		},
	};
}
