/**
 * The shapes of the graph.
 *
 * Nodes and edges are arrays with named slots. An array slot takes half the memory of a hash field, arrays are not
 * rounded up to a power of two, and Luau indexes them fastest, provided that they have no metatable. So what users
 * hold is a separate handle.
 */

export const enum Slot {
	/** The first edge to something this node read. Equal to `Link.NextSource`, so a node heads its own list. */
	Sources = 1,
	Status,
	Value,
	/** What edges remember of the value: the value itself, or a `Revision` where that would not show a change. */
	Token,
	/** The latest run that read this node, which is how a repeated read is recognised. */
	ReadIn,
	/** The first edge to something that reads this node. */
	Observers,
	Extras,

	// A plain source ends here.
	Kind,
	Callback,
	Parent,
	OlderSibling,
	NewerSibling,
	NewestChild,
	Cleanups,

	// Effects and scopes end here.
	/** While a node is being brought up to date, the edge of the observer that waits for it. */
	Caller,
}

export const enum Link {
	NextSource = 1,
	Source,
	Observer,
	/** The source's token when the observer read it. */
	Seen,
	NextObserver,
	/** Circular, so the first edge knows the last. Nil while the edge is not subscribed. */
	PreviousObserver,
}

export const enum Kind {
	Computed,
	/** An eager computed that may write. */
	Derived,
	Effect,
	/** An owner that runs nothing: a root, provider, branch or row. */
	Scope,
	/** A disposed derive, effect or scope. A computed never ends: it only loses its owner. */
	Ended,
}

/** A positive status is an epoch: the node is an unsubscribed computed that was right at that time. */
export const enum Status {
	Clean = 0,
	/** Something upstream was written. The edges tell whether that matters. */
	Stale = -1,
	/** Must run, whatever its edges say. */
	Dirty = -2,
	/** Up to date, and holding an error. */
	Failed = -3,
	/** An on-demand source that nothing keeps current. It is polled. */
	Unwatched = -4,
	Running = -5,
	/** Running, and something it read was written meanwhile. */
	Disturbed = -6,
}

export type Equals = (a: unknown, b: unknown) => boolean;

/** The hooks of a source that is kept current only while it is observed. */
export interface Demand {
	readonly watch: (node: Node) => void;
	readonly unwatch: (node: Node) => void;
	readonly poll: (node: Node) => void;
}

/** What few nodes need. A node that has any of it takes the slower, general paths. */
export interface Extras {
	equals?: Equals;
	alwaysForce?: boolean;
	/** How many writes were forced. */
	forces?: number;
	/** The value was written silently, so the token does not stand for it. */
	silenced?: boolean;
	failure?: { readonly problem: unknown };
	/** How often in a row the node was disturbed. */
	retries?: number;
	/** Catches its sources' errors, so it needs protected reads at any depth. */
	catches?: boolean;
	/** A derive that was read while it ran, so some of its observers have seen its last value. */
	wasReadEarly?: boolean;
	/** An effect that keeps every source it has read. */
	keepsSources?: boolean;
	/** Whether an effect's callback has a parameter for the index. */
	takesIndex?: boolean;
	onError?: (problem: unknown) => void;
	contexts?: ReadonlyMap<object, { readonly value: unknown }>;
	readonly demand?: Demand;
}

export interface Node {
	[Slot.Sources]: Edge | undefined;
	[Slot.Status]: number;
	[Slot.Value]: unknown;
	[Slot.Token]: unknown;
	[Slot.ReadIn]: number;
	[Slot.Observers]: Edge | undefined;
	[Slot.Extras]: Extras | undefined;
	[Slot.Kind]?: Kind;
	[Slot.Callback]?: (oldValue?: unknown, index?: number) => unknown;
	[Slot.Parent]?: Node;
	[Slot.OlderSibling]?: Node;
	[Slot.NewerSibling]?: Node;
	[Slot.NewestChild]?: Node;
	[Slot.Cleanups]?: (() => void) | Array<() => void>;
	[Slot.Caller]?: Edge;
}

/** One read. It sits in its observer's list of sources and, while subscribed, in its source's list of observers. */
export interface Edge {
	[Link.NextSource]: Edge | undefined;
	[Link.Source]: Node;
	[Link.Observer]: Node;
	[Link.Seen]: unknown;
	[Link.NextObserver]: Edge | undefined;
	[Link.PreviousObserver]: Edge | undefined;
}

/** A place in a list of sources: the node that heads it, or one of its edges. */
export type Cursor = Pick<Edge, Link.NextSource>;

export function createSource(value: unknown, extras?: Extras): Node {
	return {
		[Slot.Sources]: undefined,
		[Slot.Status]: Status.Clean,
		[Slot.Value]: value,
		[Slot.Token]: value,
		[Slot.ReadIn]: 0,
		[Slot.Observers]: undefined,
		[Slot.Extras]: extras,
	};
}

/** Makes a node that can own others, as the newest child of `parent`. */
export function createNode(kind: Kind, status: Status, callback: Node[Slot.Callback], parent: Node | undefined): Node {
	const older = parent && parent[Slot.NewestChild];
	const node: Node = {
		[Slot.Sources]: undefined,
		[Slot.Status]: status,
		[Slot.Value]: undefined,
		[Slot.Token]: undefined,
		[Slot.ReadIn]: 0,
		[Slot.Observers]: undefined,
		[Slot.Extras]: undefined,
		[Slot.Kind]: kind,
		[Slot.Callback]: callback,
		[Slot.Parent]: parent,
		[Slot.OlderSibling]: older,
		[Slot.NewerSibling]: undefined,
		[Slot.NewestChild]: undefined,
		[Slot.Cleanups]: undefined,
		[Slot.Caller]: undefined,
	};
	if (parent) parent[Slot.NewestChild] = node;
	if (older) older[Slot.NewerSibling] = node;
	return node;
}

export function extrasOf(node: Node): Extras {
	return (node[Slot.Extras] ??= {});
}
