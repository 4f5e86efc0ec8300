import { Disposer, Readable, Source } from "../core/types";

interface ValMethods<T> {
	/** Reads the value and tracks it. */
	(): T;
	/** Reads the value and tracks it. */
	get(): T;
	/** Calls `fn` after each change of this Val's own value, and with `immediate` also now. */
	on(fn: (value: T, old: T, wasImmediate: boolean) => void, immediate?: boolean): Disposer;
	/** Drops this Val's observers and, unless `shallow`, kills the Vals in its fields and in its value. */
	die(shallow?: boolean): void;
}

/** The members that a custom field may hide. */
interface ValMembers<T> extends Pick<Readable<T>, "value" | "map"> {
	/** The same as `die`. */
	Destroy(shallow?: boolean): void;
	/** Whether this Val has died. Any other use of a dead Val is an error. */
	isdead(): boolean;
}

interface ValWriter<T> {
	/** Writes `value` and returns this Val. An equal value notifies nobody, unless `force` is true. */
	set(value: T, force?: boolean): this;
}

/** A Val that cannot be written, as `Val.calc` makes. */
export interface ReadonlyVal<T> extends ValMethods<T>, ValMembers<T> {}

/** A state in the object style. It can carry custom fields, and dies with the Vals in them. */
export interface Val<T> extends ReadonlyVal<T>, ValWriter<T> {}

/** A Val that holds nothing and has the fields `F`. */
export type ValScope<F> = ValMethods<undefined> &
	ValWriter<undefined> &
	Pick<ValMembers<undefined>, Exclude<keyof ValMembers<undefined>, keyof F>> &
	F;

export interface ValConstructor {
	/** Makes a Val that holds `value`. */
	readonly new: <T>(value: T) => Val<T>;
	/** Makes a Val that holds `undefined`. */
	readonly none: <T = unknown>() => Val<T | undefined>;
	/** Makes a read-only Val that follows what `fn` reads, through `get` or directly. */
	readonly calc: <T>(fn: (get: <U>(source: Source<U>) => U) => T) => ReadonlyVal<T>;
	/** Makes a Val that holds nothing, whose own fields are the entries of `fields`. */
	readonly scope: <F extends object = object>(fields?: F) => ValScope<F>;
	/** Whether a Val has died, also when a field hides its method. */
	readonly isdead: (val: ValMethods<unknown>) => boolean;
}
