/** A value that can be read, and that effects, computeds and bindings follow when they read it. */
export interface Readable<T> {
	/** Reads the value and tracks it. */
	(): T;
	/** Reads the value and tracks it. */
	get(): T;
	/** The current value, read without tracking. */
	readonly value: T;
	/** Makes a computed of `fn(value)`. */
	map<U>(fn: (value: T) => U): Readable<U>;
}

/** A `Readable` that can be written. */
export interface State<T> extends Readable<T> {
	/** Writes `value` and returns it. An equal value notifies nobody, unless `force` is true. */
	(value: T, force?: boolean): T;
	/** Writes `value` and returns it. An equal value notifies nobody, unless `force` is true. */
	set(value: T, force?: boolean): T;
	/** Writes `fn(current)` and returns it. It does not track the state. */
	update(fn: (current: T) => T): T;
	/** The current value, read without tracking. Assigning to it notifies nobody. */
	value: T;
	/** While this is true, every write is forced. */
	always_force: boolean;
	/** A snapshot of the effect callbacks that read this state, each with the index that the state has in it. */
	readonly callbacks: ReadonlyMap<EffectCallback<never>, number>;
}

/** A `Readable`, or a plain function that reads some. */
export type Source<T> = Readable<T> | (() => T);

/** A value, or a `Source` of one. */
export type Derivable<T> = T | Source<T>;

/** Ends whatever returned it. Calling it again does nothing. */
export type Disposer = () => void;

/** On a rerun, gets the old value of the source that changed, and that source's place among the reads, from 1. */
export type EffectCallback<T = unknown> = (oldValue?: T, index?: number) => unknown;
