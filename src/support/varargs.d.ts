/** A call's arguments or results, nils included, under the keys 1 to `n`. */
export interface Captured {
	readonly n: number;
	readonly [key: number]: unknown;
}

/** Wraps `fn` so that it is first told how many arguments the call had. */
export declare function counted<A extends unknown[], R>(fn: (count: number, ...args: A) => R): (...args: A) => R;

/** Wraps `fn` so that it gets all of the call's arguments as one value. */
export declare function packed(fn: (args: Captured) => unknown): Callback;

/** Calls `fn` and keeps all of its results. */
export declare function capture(fn: Callback, ...args: unknown[]): Captured;

/** Gives captured values back as multiple results. Call it only in a `return`, or as a call's last argument. */
export declare function spread(values: Captured): unknown;

/** A `__call` that reads the handle's node when given no argument, and otherwise writes it, or calls `write`. */
export declare function callable<Node>(
	graph: Record<"now" | "link" | "read" | "mark" | "flush" | "flushIfIdle", unknown>,
	write: (node: Node, value: unknown, force?: boolean) => unknown,
	isWritable: boolean,
): Callback;
