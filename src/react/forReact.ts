import { disposerOf } from "../core/internal/disposer";
import { isSource, wrapReadable } from "../core/internal/handle";
import { listen, nodeFor } from "../core/subscribe";
import { Readable, Source } from "../core/types";
import { fail, messages } from "../support/errors";
import { ASK, createComputed, hasEnded, Node } from "../graph";
import { isView, proxyTraitsOf, snapshot, Snapshot, Unproxied } from "../store";

/** The parts of React that the hooks need. Rill depends on no React. */
interface ReactLike {
	readonly useMemo: <T>(make: () => T, deps: Deps) => T;
	readonly useState: <T>(initial: T) => LuaTuple<[T, (value: T) => void]>;
	readonly useBinding: <T>(initial: T) => LuaTuple<[Binding<T>, (value: T) => void]>;
	readonly useLayoutEffect: (effect: () => () => void, deps: Deps) => void;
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

/** It has no owner and holds no subscription, so a render that React throws away leaves nothing behind. */
function readingsOf(call: string, x: unknown): Readable<Reading> {
	if (!isSource(x) && !isView(x) && !proxyTraitsOf(x)) {
		fail(messages.badArgument(call, "its argument", "a Readable, a function, a store or a proxy", x));
	}
	const values = wrapReadable(nodeFor(() => snapshot(isSource(x) ? x() : x), undefined));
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

	/**
	 * `onReading` first gets what holds at mounting, so a write since the render is not missed. An error is thrown by a
	 * later render, because the same write may be making a parent remove this component.
	 */
	function useListener(call: string, readings: Readable<Reading>, onReading: (reading: Reading) => void): void {
		const [, renderFailure] = React.useState<Reading | undefined>(undefined);
		React.useLayoutEffect(() => {
			const hear = (reading: unknown): void => {
				if ((reading as Reading).ok) onReading(reading as Reading);
				else task.defer(() => !hasEnded(listener) && renderFailure(reading as Reading));
			};
			const listener: Node = listen(readings, call, hear, true, undefined);
			return disposerOf(listener);
		}, [readings]);
	}

	return {
		useSource: (x: unknown, deps?: Deps) => {
			const readings = useReadings("useSource", x, deps);
			const rendered = readings.value;
			const [, render] = React.useState(rendered);
			useListener("useSource", readings, (reading) => {
				if (reading !== rendered) render(reading);
			});
			return valueOf(rendered);
		},
		useSourceBinding: (x: unknown, deps?: Deps) => {
			const readings = useReadings("useSourceBinding", x, deps);
			const [binding, update] = React.useBinding(valueOf(readings.value));
			useListener("useSourceBinding", readings, (reading) => update(reading.value));
			return binding;
		},
	};
}
