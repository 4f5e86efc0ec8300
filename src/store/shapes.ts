/** The types that follow from a store's shape: its proxies, its paths, and the values at their ends. */

/** What a store holds without looking inside. */
type Leaf = Exclude<CheckableTypes[Exclude<keyof CheckableTypes, "table" | "userdata">], undefined>;

/** Only a class has private members, and its instances have metatables. Nothing else tells one from a plain table. */
type IsWhole<T> = T extends Leaf
	? true
	: T extends ReadonlyArray<unknown>
		? false
		: { [K in keyof T]: T[K] } extends T
			? false
			: true;

/**
 * The `this` of a method that cannot work on a proxy. No value has it, so a call is an error that quotes `Advice`. It
 * is a kind of `Table` that holds `never`, so any plain table can still be assigned where a proxy is expected.
 */
type NotOnAProxy<Advice extends string, Table> = { readonly [_ in Advice]: never } & Table;

type NotOnAnArray<Advice extends string> = NotOnAProxy<Advice, Array<never>>;

/** An array in a store. Edit it by index, or with the store's `push`, `insert`, `remove` and `update`. */
export interface ArrayProxy<T> extends ReadonlyArray<T> {
	[index: number]: T;
	/** Cannot work on a proxy. Use `some`. */
	includes(this: NotOnAnArray<"Use some((x) => x === value)">, element: T, fromIndex?: number): boolean;
	/** Cannot work on a proxy. Use `findIndex`. */
	indexOf(this: NotOnAnArray<"Use findIndex((x) => x === value)">, element: T, fromIndex?: number): number;
	/** Cannot work on a proxy. Use `snapshot` first. */
	join(this: NotOnAnArray<"Use snapshot(array).join()">, separator?: string): string;
	/** Cannot work on a proxy. Use the store's `update`. */
	move(this: NotOnAnArray<"Use the store's update(path, fn)">, ...args: never[]): Array<T>;

	// These are optional, so that a ReadonlyArray can be assigned to a proxy, and a proxy is never taken for an Array.
	/** Cannot work on a proxy. Use the store's `push`. */
	push?(
		this: NotOnAnArray<"Use the store's push(path, value), or snapshot() for a plain array">,
		...args: never[]
	): number;
	/** Cannot work on a proxy. Use the store's `insert`. */
	unshift?(this: NotOnAnArray<"Use the store's insert(path, 1, value)">, ...args: never[]): number;
	/** Cannot work on a proxy. Use the store's `insert`. */
	insert?(this: NotOnAnArray<"Use the store's insert(path, index + 1, value)">, ...args: never[]): void;
	/** Cannot work on a proxy. Use the store's `remove`. */
	pop?(this: NotOnAnArray<"Use the store's remove(path, array.size())">): T | undefined;
	/** Cannot work on a proxy. Use the store's `remove`. */
	shift?(this: NotOnAnArray<"Use the store's remove(path, 1)">): T | undefined;
	/** Cannot work on a proxy. Use the store's `remove`. */
	remove?(this: NotOnAnArray<"Use the store's remove(path, index + 1)">, index: number): T | undefined;
	/** Cannot work on a proxy. Use the store's `remove`. */
	unorderedRemove?(this: NotOnAnArray<"Use the store's remove(path, index + 1)">, index: number): T | undefined;
	/** Cannot work on a proxy. Use the store's `update`. */
	sort?(this: NotOnAnArray<"Use the store's update(path, (old) => [...old].sort())">, ...args: never[]): Array<T>;
	/** Cannot work on a proxy. Assign `[]`. */
	clear?(this: NotOnAnArray<"Assign []">): void;
}

interface UnclearableMap<K, V> extends Map<K, V> {
	/** Cannot work on a proxy. Assign a new `Map`. */
	clear(this: NotOnAProxy<"Assign a new Map()", Map<never, never>>): void;
}

interface UnclearableSet<T> extends Set<T> {
	/** Cannot work on a proxy. Assign a new `Set`. */
	clear(this: NotOnAProxy<"Assign a new Set()", Set<never>>): void;
}

// roblox-ts loops only over a true ReadonlyMap or ReadonlySet, which brings `isEmpty` with it. The most that can be
// done is to put a signature first whose result is of no use.
interface WithoutIsEmpty {
	/** @deprecated Cannot work on a proxy. Compare `size()` with 0. */
	isEmpty(): void;
}

/** A `Map` in a store. */
export type MapProxy<K, V> = WithoutIsEmpty & UnclearableMap<K, V> & ReadonlyMap<K, V>;

/** A `Set` in a store. */
export type SetProxy<T> = WithoutIsEmpty & UnclearableSet<T> & ReadonlySet<T>;

/** The indexes of a tuple. An array has none. */
type TupleKeys<T> = Extract<keyof T, `${number}`>;

/** A tuple in a store. */
export type TupleProxy<T extends ReadonlyArray<unknown>> = ArrayProxy<Proxied<T[number]>> & {
	-readonly [K in keyof T as K extends `${number}` ? K : never]: Proxied<T[K]>;
};

/** A value as a store hands it out. A plain value can be assigned wherever one of these is expected. */
export type Proxied<T> = T extends Leaf
	? T
	: T extends ReadonlyArray<infer E>
		? [TupleKeys<T>] extends [never]
			? ArrayProxy<Proxied<E>>
			: TupleProxy<T>
		: T extends ReadonlyMap<infer K, infer V>
			? MapProxy<K, Proxied<V>>
			: T extends ReadonlySet<infer E>
				? SetProxy<E>
				: T extends object
					? IsWhole<T> extends true
						? T
						: { -readonly [K in keyof T]: Proxied<T[K]> }
					: T;

/** The elements of a tuple or of its proxy, as a tuple. */
type Elements<T, Found extends unknown[] = []> = `${Found["length" & keyof Found] & number}` extends infer K extends
	keyof T
	? Elements<T, [...Found, T[K]]>
	: Found;

/** The shape that a proxy stands for. */
export type Unproxied<T> = T extends Leaf
	? T
	: T extends ReadonlyArray<infer E>
		? [TupleKeys<T>] extends [never]
			? Array<Unproxied<E>>
			: UnproxiedFields<Elements<T>>
		: T extends ReadonlyMap<infer K, infer V>
			? Map<K, Unproxied<V>>
			: T extends ReadonlySet<infer E>
				? Set<E>
				: T extends object
					? IsWhole<T> extends true
						? T
						: UnproxiedFields<T>
					: T;

type UnproxiedFields<T> = { [K in keyof T]: Unproxied<T[K]> };

/** A `T`, or a proxy of one, as plain tables that are read-only at every depth. */
export type Snapshot<T> = T extends Leaf
	? T
	: T extends ReadonlyArray<infer E>
		? [TupleKeys<T>] extends [never]
			? ReadonlyArray<Snapshot<E>>
			: SnapshotFields<Elements<T>>
		: T extends ReadonlyMap<infer K, infer V>
			? ReadonlyMap<K, Snapshot<V>>
			: T extends ReadonlySet<infer E>
				? ReadonlySet<E>
				: T extends object
					? IsWhole<T> extends true
						? T
						: SnapshotFields<T>
					: T;

type SnapshotFields<T> = { readonly [K in keyof T]: Snapshot<T[K]> };

/**
 * Always `unknown`. In a result, it has the compiler infer `Wanted` from where the call stands. Nothing is inferred from
 * a generic parameter such as `T[]` as a whole, so a mutable table is also known by its `clear`.
 */
type Inferring<Wanted> = [Wanted] extends [unknown] ? unknown : Wanted | { clear: Wanted };

/** The tables that `Wanted` asks for, and any method, as `clear` is. Of `T | (() => T)`, only a function is inferred. */
type TablesIn<Wanted> = Exclude<
	Extract<Wanted, object>,
	Exclude<Leaf, Callback> | ((this: void, ...args: never[]) => unknown)
>;

/** It goes case by case, as the intersection of two unions would have every pair. */
type Handed<T> = T extends unknown ? Snapshot<T> & Unproxied<T> : never;

/** Whether `Wanted` is a read-only type narrower than a snapshot of a `T`, which the snapshot can be cast to as it is. */
type IsCast<T, Wanted> = [Snapshot<Wanted>, Wanted] extends [Wanted, Snapshot<T>] ? true : false;

/**
 * A snapshot of a `T` that is handed to a `Wanted`: read-only if that fits, else also the shape that it was taken of. So
 * one that is kept in a variable with no type is read-only. No single type can do both, since a type that fits `Array`
 * cannot be assigned a `ReadonlyArray`.
 */
export type SnapshotFor<T, Wanted> = Inferring<Wanted> &
	([TablesIn<Wanted>] extends [never]
		? Snapshot<T>
		: [Snapshot<T>] extends [Wanted]
			? Snapshot<T>
			: IsCast<T, Wanted> extends true
				? Snapshot<T>
				: Handed<T>);

/**
 * Always `never`. The compiler settles the type of a `new Set()` inside an argument before it knows the call's path, and
 * looks up the fields of a type that is not known yet only in a mapped type.
 */
export type FieldHints<T> = [T] extends [unknown]
	? never
	: { [K in KeysOfAny<T>]: NoInfer<Proxied<FieldOfAny<T, K>>> | FieldHints<NonNullable<FieldOfAny<T, K>>> };

// `keyof` a union has only the keys that all its cases share.
type KeysOfAny<T> = T extends unknown ? keyof T : never;
type FieldOfAny<T, K> = T extends unknown ? T[K & keyof T] : never;

/** Keys joined by dots, an array of keys, or nothing for the root. */
export type AnyPath = string | ReadonlyArray<unknown> | undefined;

type Split<P extends string> = P extends `${infer Head}.${infer Rest}` ? [Head, ...Split<Rest>] : [P];

export type KeysOf<P> = P extends undefined | "" ? [] : P extends string ? Split<P> : P;

/** What a segment can mean: digits stand for a number as well. */
type Meanings<K> = K extends `${infer N extends number}` ? K | N : K;

// A member of a string enum is not the same type as its text. Neither of these depends on the segment, so the compiler
// works each out once, however many members a path may name.
type Texts<Keys> = Keys extends string ? `${Keys}` : never;
type ByText<Keys> = { [Key in Keys & string as `${Key}`]: Key };

/** Which of `Keys` a segment means. */
type KeyFor<Keys, K> = [Extract<Meanings<K>, Keys>] extends [never]
	? K extends Texts<Keys>
		? ByText<Keys> extends Record<K, infer Key>
			? Key
			: never
		: never
	: Extract<Meanings<K>, Keys>;

/** The type under one key, or `never` if there is no such key. */
type Child<T, K> = unknown extends T
	? unknown
	: T extends Leaf | undefined
		? never
		: T extends ReadonlyArray<infer E>
			? Element<T, E, Exclude<Meanings<K>, 0>>
			: T extends ReadonlyMap<infer Key, infer V>
				? Lookup<Key, V | undefined, KeyFor<Key, K>>
				: T extends ReadonlySet<infer Key>
					? Lookup<Key, true | undefined, KeyFor<Key, K>>
					: IsWhole<T> extends true
						? never
						: T[Extract<KeyFor<keyof T, K>, keyof T>];

/** Indexes count from 1, so a tuple is looked at with a place put in front. */
type Element<T extends ReadonlyArray<unknown>, E, K> = K extends number
	? `${K}` extends TupleKeys<[never, ...T]>
		? [never, ...T][K]
		: E
	: never;

type Lookup<Key, V, K> = K extends Key ? V : never;

/** The type at the end of some keys, or `never` if they lead nowhere. */
export type Walk<T, Keys> = Keys extends readonly [infer K, ...infer Rest]
	? Walk<Child<T, K>, Rest>
	: Keys extends readonly []
		? T
		: unknown extends T
			? unknown
			: never;

/** `undefined` if some parent on the way may be missing. */
type Gap<T, Keys> = Keys extends readonly [infer K, ...infer Rest]
	? (T extends unknown ? ([Child<T, K>] extends [never] ? undefined : never) : never) | Gap<Child<T, K>, Rest>
	: never;

/** `undefined` if the last key is one of a record's, which can be deleted. */
export type Deletable<T, Keys> = Keys extends readonly [...infer Parents, unknown]
	? NonNullable<Walk<T, Parents>> extends infer Parent
		? Parent extends ReadonlyArray<unknown>
			? never
			: Lookup<keyof Parent, undefined, string | number>
		: never
	: never;

/** What reading the path `P` of a `T` gives, before any proxy. */
export type ValueAt<T, P> = Walk<T, KeysOf<P>> | Gap<T, KeysOf<P>>;

/** What can be written at the path `P` of a `T`. */
export type WritableAt<T, P> = Proxied<Walk<T, KeysOf<P>>> | Deletable<T, KeysOf<P>>;

/** The paths that go one key further than the valid part of `P`, for an editor to offer. */
type Suggestions<T, P, Prefix extends string = ""> = P extends `${infer Head}.${infer Rest}`
	? Suggestions<NonNullable<Child<T, Head>>, Rest, `${Prefix}${Head}.`>
	: [T] extends [Leaf | ReadonlyArray<unknown> | ReadonlyMap<unknown, unknown>]
		? never
		: IsWhole<T> extends true
			? never
			: string extends keyof T
				? never
				: `${Prefix}${Extract<keyof T, string>}`;

/** `P` if it is a path of `T`. Only the given path is walked, so a large or recursive shape costs no more. */
export type PathOf<T, P> = [Walk<T, KeysOf<P>>] extends [never] ? Suggestions<T, P> : P;

/** `P` if it is a path of `T` that ends at a `Kind`. */
export type PathTo<T, P, Kind> = [Walk<T, KeysOf<P>>] extends [never]
	? Suggestions<T, P>
	: unknown extends Walk<T, KeysOf<P>>
		? P
		: IsWhole<NonNullable<Walk<T, KeysOf<P>>>> extends true
			? never
			: NonNullable<Walk<T, KeysOf<P>>> extends Kind
				? P
				: never;

export type ElementAt<T, P> = NonNullable<ValueAt<T, P>> extends ReadonlyArray<infer E> ? E : unknown;

export type EntryOf<T> = unknown extends T
	? [unknown, unknown]
	: T extends ReadonlyArray<infer E>
		? [number, Proxied<E>]
		: T extends ReadonlyMap<infer K, infer V>
			? [K, Proxied<V>]
			: T extends ReadonlySet<infer E>
				? [E, true]
				: T extends object
					? [keyof T, Proxied<NonNullable<T[keyof T]>>]
					: never;

/** A plain shallow copy of a table, whose nested tables are proxies. */
export type Draft<T> =
	T extends ReadonlyArray<infer E>
		? Array<Proxied<E>>
		: T extends ReadonlyMap<infer K, infer V>
			? Map<K, Proxied<V>>
			: T extends ReadonlySet<infer E>
				? Set<E>
				: Proxied<T>;
