/**
 * What a store knows about one of its tables.
 *
 * The data is plain tables all the way down. A table gets a container only once it is reached through the store, and
 * containers are linked as their tables are, so a table can be in several places and still have one identity.
 */

import { Node } from "../graph";

export type Raw = Map<unknown, unknown>;

/** Refuses some writes, by throwing. It is asked before anything has changed, and is given raw values. */
export interface Guard {
	/** For each key that is written, with nil if it is deleted. */
	readonly checkEntry: (container: Container, key: unknown, value: unknown) => void;
	/** For the keys that a table gains and loses by one edit. */
	readonly checkKeys: (container: Container, added: ReadonlyArray<defined>, removed: ReadonlyArray<defined>) => void;
}

/** How many of a table's keys are numbers and how many are not, and how many of those are strings of digits. */
export interface Census {
	numbers: number;
	others: number;
	digits: number;
}

/** The `count` elements from index `from` moved by `delta`. Those in their way are gone, and their old places are empty. */
export type Shift = readonly [from: number, count: number, delta: number];

/** To catch up with its table, make the shifts in order, look at the keys, and call `resetFeed`. */
export interface Feed {
	readonly container: Container;
	/** Called within the first write since the last reset, so it must not run user code, write or throw. */
	readonly onChange: (feed: never) => void;
	shifts?: Shift[];
	/** How many writes it has heard of since the last reset. */
	heard?: number;
	keys?: Set<unknown>;
	/** So much has moved that it is cheaper to look at every key. */
	hasOverflowed?: boolean;
	nextFeed?: Feed;
	/** Circular, so the first feed knows the last. Nil while it is closed. */
	previousFeed?: Feed;
}

/** A source that stands for many values at once. See `counter`. */
export interface Counter {
	readonly node: Node;
	/** The stamp that the latest reader saw, while the journal holds every change since. */
	base?: unknown;
	journal?: Map<object, Map<unknown, unknown>>;
	size: number;
	/** While something is being inspected, the write that it last counted. */
	detail?: { readonly place: Container; readonly key: unknown; readonly old: unknown; readonly value: unknown };
}

/** A key of a table that is no index of its array. */
export interface Name {
	readonly holder: Container;
	readonly key: defined;
}

export interface Tree {
	root: Container;
	name?: string;
	/** Whether anything has ever tracked a whole subtree or taken a snapshot. Until then writes need not tell their ancestors. */
	hasDeepReaders: boolean;
	/** Whether anything has ever followed one of its tables. Until then no replaced table needs an heir. */
	isFollowed?: boolean;
	guard?: Guard;
}

export interface Container {
	readonly raw: Raw;
	readonly tree: Tree;
	/** How many writes it has had. */
	writes: number;
	proxy?: object;
	/** The view that is rooted here. */
	view?: object;
	/** Whether it has held digits as a string key, so that new ones are strings even after the last has gone. */
	hadDigitStrings?: boolean;
	census?: Census;

	// Kept by `links`.
	children?: Map<Raw, Container>;
	/** For a child that it holds in several places, how many more than one. */
	repeats?: Map<Container, number>;
	/** The tables in the store that hold it. A table that has left the store has none, and is nobody's. */
	parent?: Container;
	otherParents?: Set<Container>;
	/** Tables outside the store that hold it, and whose deep readers wait for its next change. */
	outsiders?: Map<Container, true>;
	/** Where it was last seen in a parent. It may be out of date. */
	key?: unknown;

	// Kept by `places` and `follow`.
	whereabouts?: Node;
	names?: Map<Name, true>;
	seat?: Node;
	follower?: () => unknown;

	// Kept by `tracking`.
	/** The nodes of keys that exist or are observed. */
	nodes?: Map<unknown, Node>;
	/** The nodes of the other keys, which last only while some computed remembers them. */
	idleNodes?: Map<unknown, Node>;
	length?: Node;
	keys?: Counter;
	deep?: Counter;

	// Kept by `sharing`.
	snapshot?: Raw;
	/** The keys at which the snapshot may be out of date, or true for any of them. */
	outdated?: { readonly keys: Set<unknown>; count: number } | true;

	/** The first of the feeds that hear of its changes. */
	feed?: Feed;
}

export function createContainer(raw: Raw, tree: Tree): Container {
	return { raw, tree, writes: 0, parent: undefined, proxy: undefined };
}

/** The metatable of a proxy. A view's `props` has no container of its own, and finds one each time. */
export interface ProxyTraits {
	readonly container?: Container;
	readonly findContainer?: () => Container | undefined;
}

export function lengthOf(raw: Raw): number {
	return (raw as unknown as defined[]).size();
}

export function proxyTraitsOf(value: unknown): ProxyTraits | undefined {
	const meta = typeIs(value, "userdata") ? getmetatable(value as object) : undefined;
	if (!typeIs(meta, "table")) return undefined;
	return (rawget(meta, "container") ?? rawget(meta, "findContainer")) !== undefined ? meta : undefined;
}

/** The container behind a proxy. */
export function containerOf(value: unknown): Container | undefined {
	const traits = proxyTraitsOf(value);
	return traits && (traits.container ?? traits.findContainer!());
}
