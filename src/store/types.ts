import { Disposer, Readable, Source } from "../core/types";
import {
	AnyPath,
	Deletable,
	Draft,
	ElementAt,
	EntryOf,
	FieldHints,
	KeysOf,
	PathOf,
	PathTo,
	Proxied,
	Snapshot,
	ValueAt,
	Walk,
	WritableAt,
} from "./shapes";

type ArrayPath<T, P> = PathTo<T, P, ReadonlyArray<unknown>>;
type HintsAt<T, P> = FieldHints<NonNullable<ValueAt<T, P>>>;
type NewElement<T, P> = NoInfer<Proxied<ElementAt<T, P>>> | FieldHints<ElementAt<T, P>>;

/** The options of a store's `watch`. */
export interface WatchOptions {
	/** Also calls the function now, with no old value. */
	readonly immediate?: boolean;
	/** Also calls the function when anything under the watched table changes. Both values are then that table. */
	readonly deep?: boolean;
}

/** The old value, which an immediate call does not have. */
type Old<T, O> = O extends { readonly immediate?: false; readonly deep?: boolean } ? T : T | undefined;

/**
 * A deeply reactive tree, or a view of a part of one.
 *
 * A path is `"bag.slots.1"`, or an array of keys. Indexes in paths count from 1. No path means the root.
 */
export interface Store<T> {
	/** Reads and writes the data at any depth, tracked key by key. */
	readonly props: Proxied<NonNullable<T>>;

	/** Reads a path and tracks it. A table comes as its proxy. */
	get<const P extends AnyPath = undefined>(path?: PathOf<T, P>): Proxied<ValueAt<T, P>>;
	/** Writes a path. A plain table is copied in, and one of this store's proxies keeps its identity. */
	set<const P extends AnyPath>(path: PathOf<T, P>, value: NoInfer<WritableAt<T, P>> | HintsAt<T, P>): void;
	/** Writes a read-only value, such as a snapshot, to a path. The store's copy can be written. */
	set<const P extends AnyPath>(path: PathOf<T, P>, value: NoInfer<Snapshot<Walk<T, KeysOf<P>>>>): void;
	/**
	 * Gives `fn` a snapshot of a path, and makes the data equal to what it returns by writing only the differences. A
	 * row keeps its identity if it is its own snapshot, else by the field `key` ("id" by default), else by position.
	 */
	update<const P extends AnyPath>(
		path: PathOf<T, P>,
		fn: NoInfer<(current: Snapshot<ValueAt<T, P>>) => Snapshot<ValueAt<T, P>> | Deletable<T, KeysOf<P>>>,
		key?: string,
	): void;
	/** The same for a function that is written for the game's own types. What it gets is frozen all the same. */
	update<const P extends AnyPath>(
		path: PathOf<T, P>,
		fn: NoInfer<(current: ValueAt<T, P>) => Snapshot<ValueAt<T, P>> | Deletable<T, KeysOf<P>>>,
		key?: string,
	): void;
	/** The live backing table, which is plain at every depth. Writes to it notify nobody. To save, use `snapshot`. */
	getRaw<const P extends AnyPath = undefined>(path?: PathOf<T, P>): ValueAt<T, P>;
	/** A detached deep copy. Tracks everything under the path. */
	getRawDeep<const P extends AnyPath = undefined>(path?: PathOf<T, P>): ValueAt<T, P>;

	/** A `Readable` of a path. It is the same object on every call, and follows a replaced parent. */
	bind<const P extends AnyPath = undefined>(path?: PathOf<T, P>): Readable<Proxied<ValueAt<T, P>>>;
	/** A `Readable` of the template with each `{path}` filled in. One whose value is nil stays as written. */
	format(template: string): Readable<string>;
	/** A computed that belongs to this store instead of to the current owner. */
	computedInline<U>(fn: () => U): Readable<U>;
	/** Calls `fn(value, old)` after each change of a source. */
	watch<U, const O extends WatchOptions = Record<never, never>>(
		source: Source<U>,
		fn: (value: U, old: Old<U, O>) => void,
		options?: O,
	): Disposer;
	/** Calls `fn(value, old)` after each change at a path. */
	watch<const P extends AnyPath, const O extends WatchOptions = Record<never, never>>(
		path: PathOf<T, P>,
		fn: NoInfer<(value: Proxied<ValueAt<T, P>>, old: Old<Proxied<ValueAt<T, P>>, O>) => void>,
		options?: O,
	): Disposer;
	/** A view rooted at a path. It follows the path, whichever table is there. */
	scope<const P extends AnyPath = undefined>(path?: PathOf<T, P>): Store<ValueAt<T, P>>;

	/** Iterates over an array's indexes, from 1, and elements. Tracked. */
	ipairs<const P extends AnyPath = undefined>(
		path?: ArrayPath<T, P>,
	): IterableFunction<LuaTuple<[number, Proxied<ElementAt<T, P>>]>>;
	/** Iterates over a table's keys and values. Tracked. */
	pairs<const P extends AnyPath = undefined>(
		path?: PathTo<T, P, object>,
	): IterableFunction<LuaTuple<[EntryOf<ValueAt<T, P>>[0], EntryOf<ValueAt<T, P>>[1]]>>;
	/** Calls `fn` with a view of each element of an array, and its index from 1. Tracks the length. */
	forEach<const P extends AnyPath>(
		path: ArrayPath<T, P>,
		fn: (view: Store<ElementAt<T, P>>, index: number) => void,
	): void;
	/** Like `forEach`, and collects what `fn` returns. */
	map<const P extends AnyPath, U>(path: ArrayPath<T, P>, fn: (view: Store<ElementAt<T, P>>, index: number) => U): U[];

	/** Adds an element to the end of an array. */
	push<const P extends AnyPath>(path: ArrayPath<T, P>, value: NewElement<T, P>): void;
	/** Adds a copy of a read-only element, such as a snapshot. */
	push<const P extends AnyPath>(path: ArrayPath<T, P>, value: NoInfer<Snapshot<ElementAt<T, P>>>): void;
	/** Inserts an element at an index, counted from 1. */
	insert<const P extends AnyPath>(path: ArrayPath<T, P>, index: number, value: NewElement<T, P>): void;
	/** Inserts a copy of a read-only element, such as a snapshot. */
	insert<const P extends AnyPath>(
		path: ArrayPath<T, P>,
		index: number,
		value: NoInfer<Snapshot<ElementAt<T, P>>>,
	): void;
	/** Removes the first element that `test` holds for, and returns it. `test` also gets the index, from 1. */
	remove<const P extends AnyPath>(
		path: ArrayPath<T, P>,
		test: NoInfer<(element: Proxied<ElementAt<T, P>>, index: number) => unknown>,
	): Proxied<ElementAt<T, P>> | undefined;
	/** Removes the element at an index, counted from 1, or the row with this proxy. Returns the element. */
	remove<const P extends AnyPath>(
		path: ArrayPath<T, P>,
		which: number | NoInfer<Extract<Proxied<ElementAt<T, P>>, object>>,
	): Proxied<ElementAt<T, P>>;
	/** Gives `fn` a plain shallow draft of a table, then applies the difference as one batch, unless `fn` throws. */
	edit<const P extends AnyPath>(
		path: PathTo<T, P, object>,
		fn: (draft: Draft<NonNullable<ValueAt<T, P>>>) => void,
	): void;

	/** Disposes the watchers and computeds made through this store or view. The data stays. */
	cleanup(): void;
}
