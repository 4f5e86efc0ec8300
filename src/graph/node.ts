//!native
/**
 * The shapes of the graph.
 *
 * Nodes and edges are arrays with named slots. An array slot takes half the memory of a hash field, arrays are not
 * rounded up to a power of two, and a literal fills one in a single step. Luau indexes an array quickly only if it
 * has no metatable, so what users hold is a separate handle. `varargs.luau` repeats some of these numbers.
 */

import { Problem } from "../support/problems";

export const enum Slot {
	Status = 1,
	/** An effect has no value, and notes here whether its callback takes an index. */
	Value,
	/** The latest run that read this node, which is how a repeated read is recognised. */
	ReadIn,
	/** The first edge to something that reads this node. */
	Observers,
	Extras,

	// A source ends here.
	/** The first edge to something this node read. Equal to `Link.NextSource`, so a node heads its own list. */
	Sources,
	Kind,
	Callback,
	Parent,
	OlderSibling,
	NewerSibling,
	NewestChild,
	Cleanups,
	/** While a node is being brought up to date, the edge of the observer that waits for it. */
	Caller,
}

export const enum Link {
	Source = 1,
	Observer,
	/** The source's token when the observer read it. */
	Seen,
	NextObserver,
	/** Circular, so the first edge knows the last. Nil while the edge is not subscribed. */
	PreviousObserver,
	NextSource,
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

/**
 * A node is plain if it is a source, an effect or a subscribed computed, and has no extras, children or cleanups.
 * Only a plain node is ever `Clean`, `Stale` or `Running`, so one comparison tells a hot loop that a node needs
 * nothing else. Any node may have the special twin of those, and becomes plain again when it next runs.
 *
 * A positive status is an epoch: the node is an unsubscribed computed that was right at that time.
 */
export const enum Status {
	Clean = 0,
	CleanSpecial = -1,
	/** An on-demand source that nothing keeps current. It is polled. */
	Unwatched = -2,

	/** Something upstream was written. The edges tell whether that matters. */
	Stale = -3,
	StaleSpecial = -4,
	/** Must run, whatever its edges say. */
	Dirty = -5,

	Running = -6,
	RunningSpecial = -7,
	/** Running, and something it read was written meanwhile. */
	Disturbed = -8,
}

export type Equals = (a: unknown, b: unknown) => boolean;

/** The hooks of a source that is kept current only while it is observed. */
export interface Hooks {
	/** Gives the present value, if that is kept outside the graph. The node goes by this function's name. */
	readonly current?: () => unknown;
	readonly watch: (node: Node) => void;
	readonly unwatch: (node: Node) => void;
	readonly poll: (node: Node) => void;
}

/** What few nodes need. */
export interface Extras {
	/** What edges remember in place of the value: the value itself, or a `Revision` where that would show no change. */
	token: unknown;
	equals?: Equals;
	alwaysForce?: boolean;
	/** The number of its latest forced write. */
	forces?: number;
	/** The value was written silently, so the token does not stand for it. */
	silenced?: boolean;
	failure?: Problem;
	/** How often in a row the node was disturbed. */
	retries?: number;
	/** A derive that was read while it ran, so some of its observers have seen its last value. */
	wasReadEarly?: boolean;
	/** An effect that keeps every source it has read. */
	keepsSources?: boolean;
	lastingScope?: Node;
	onError?: (problem: unknown, traceback: string) => void;
	contexts?: ReadonlyMap<object, { readonly value: unknown }>;
	/** How many handlers are running under this owner. Until they are done, its end leaves it its contexts. */
	handlers?: number;
	wasWarned?: boolean;
	/** A row or branch that lingers. */
	isLeaving?: boolean;
	/** Where an unowned computed was made, which is where errors from under it go on to. */
	home?: Node;
	hooks?: Hooks;
	onStale?: () => void;
}

export interface Node {
	[Slot.Status]: number;
	[Slot.Value]: unknown;
	[Slot.ReadIn]: number;
	[Slot.Observers]: Edge | undefined;
	[Slot.Extras]: Extras | undefined;
	[Slot.Sources]: Edge | undefined;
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
	[Link.Source]: Node;
	[Link.Observer]: Node;
	[Link.Seen]: unknown;
	[Link.NextObserver]: Edge | undefined;
	[Link.PreviousObserver]: Edge | undefined;
	[Link.NextSource]: Edge | undefined;
}

/** A position in a list of sources: the node that heads it, or one of its edges. */
export type Cursor = Pick<Edge, Link.NextSource>;

const NIL = undefined;

export function createSource(value: unknown): Node {
	return [Status.Clean, value, 0, NIL, NIL] as unknown as Node;
}

/** Takes a node off the fast paths. */
export function makeSpecial(node: Node): void {
	const status = node[Slot.Status];
	if (status === Status.Clean || status === Status.Stale || status === Status.Running) node[Slot.Status] = status - 1;
}

/** Makes a node that can own others, as the newest child of `parent`. */
export function createNode(kind: Kind, status: Status, callback: Node[Slot.Callback], parent: Node | undefined): Node {
	const older = parent && parent[Slot.NewestChild];
	const node = [status, NIL, 0, NIL, NIL, NIL, kind, callback, parent, older, NIL, NIL, NIL, NIL] as unknown as Node;
	if (!parent) return node;
	if (older) older[Slot.NewerSibling] = node;
	else makeSpecial(parent);
	parent[Slot.NewestChild] = node;
	return node;
}

export function extrasOf(node: Node): Extras {
	makeSpecial(node);
	return (node[Slot.Extras] ??= { token: node[Slot.Value] });
}

/** What an edge remembers of a source. The source has changed for an observer when this differs from what it saw. */
export function tokenOf(node: Node): unknown {
	const extras = node[Slot.Extras];
	return extras ? extras.token : node[Slot.Value];
}

/** What a node holds, without tracking it or bringing it up to date. */
export function lastValue(node: Node): unknown {
	return node[Slot.Value];
}

export function ownerOf(node: Node): Node | undefined {
	return node[Slot.Parent];
}
