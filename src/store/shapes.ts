/** The types that follow from a store's shape: its proxies, its paths, and the values at their ends. */

/** What a store holds without looking inside. */
type Leaf = Exclude<CheckableTypes[Exclude<keyof CheckableTypes, "table" | "userdata">], undefined>;

/** An array in a store. Edit it by index, or with the store's `push`, `insert`, `remove` and `edit`. */
export interface ArrayProxy<T> extends ReadonlyArray<T> {
	[index: number]: T;
	/** Cannot work on a proxy. Use `some`. */
	includes(this: never, element: T, fromIndex?: number): boolean;
	/** Cannot work on a proxy. Use `findIndex`. */
	indexOf(this: never, element: T, fromIndex?: number): number;
	/** Cannot work on a proxy. Use `map` first. */
	join(this: never, separator?: string): string;
	/** Cannot work on a proxy. Use the store's `edit`. */
	move(this: never, ...args: never[]): Array<T>;
}

interface UnclearableMap<K, V> extends Map<K, V> {
	/** Cannot work on a proxy. Assign a new `Map`. */
	clear(this: never): void;
}

interface UnclearableSet<T> extends Set<T> {
	/** Cannot work on a proxy. Assign a new `Set`. */
	clear(this: never): void;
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

/** A value as a store hands it out. A plain value can be assigned wherever one of these is expected. */
export type Proxied<T> = T extends Leaf
	? T
	: T extends ReadonlyArray<infer E>
		? ArrayProxy<Proxied<E>>
		: T extends ReadonlyMap<infer K, infer V>
			? MapProxy<K, Proxied<V>>
			: T extends ReadonlySet<infer E>
				? SetProxy<E>
				: T extends object
					? { -readonly [K in keyof T]: Proxied<T[K]> }
					: T;

/** Keys joined by dots, an array of keys, or nothing for the root. */
export type AnyPath = string | ReadonlyArray<unknown> | undefined;

type Split<P extends string> = P extends `${infer Head}.${infer Rest}` ? [Head, ...Split<Rest>] : [P];

type KeysOf<P> = P extends undefined | "" ? [] : P extends string ? Split<P> : P;

/** What a segment can mean: digits stand for a number as well. */
type Meanings<K> = K extends `${infer N extends number}` ? K | N : K;

/** The type under one key, or `never` if there is no such key. */
type Child<T, K> = unknown extends T
	? unknown
	: T extends Leaf | undefined
		? never
		: T extends ReadonlyArray<infer E>
			? Lookup<number, E, Exclude<Meanings<K>, 0>>
			: T extends ReadonlyMap<infer Key, infer V>
				? Lookup<Key, V | undefined, Meanings<K>>
				: T extends ReadonlySet<infer Key>
					? Lookup<Key, true | undefined, Meanings<K>>
					: T[Extract<Meanings<K>, keyof T>];

type Lookup<Key, V, K> = K extends Key ? V : never;

type Walk<T, Keys> = Keys extends readonly [infer K, ...infer Rest]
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
type Deletable<T, Keys> = Keys extends readonly [...infer Parents, unknown]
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
		: NonNullable<Walk<T, KeysOf<P>>> extends Leaf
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
