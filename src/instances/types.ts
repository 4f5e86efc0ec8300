import { Derivable, Source } from "../core/types";

/** Something to do with an Instance while it is set up, as `action` and `changed` make. */
export interface Action<T = Instance> {
	/** For Rill's own use. */
	readonly _apply: (instance: T) => void;
}

/** What can stand among the children of a `T`. `false` and `undefined` are skipped. */
export type Child<T = Instance> =
	| Instance
	| Action<T>
	| false
	| undefined
	| void
	| ReadonlyArray<Child<T>>
	| ReadonlyMap<unknown, Child<T>>
	| (() => Child<T>);

type Properties<T extends Instance> = {
	readonly [
		K in Exclude<WritablePropertyNames<T>, InstanceEventNames<T> | InstanceMethodNames<T> | symbol>
	]?: Derivable<T[K]>;
};

type Events<T extends Instance> = {
	readonly [K in InstanceEventNames<T>]?: T[K] extends RBXScriptSignal<infer Handler>
		? (...args: Parameters<Handler>) => void
		: never;
};

interface Specials<T> {
	/** Attributes by name. Each can be a `Source`. */
	readonly Attributes?: Readonly<Record<string, Derivable<AttributeValue | undefined>>>;
	/** Whether the Instance has each tag. Each can be a `Source`. */
	readonly Tags?: Readonly<Record<string, boolean | Source<boolean>>>;
	/** Instances, actions, arrays and `Source`s of those. */
	readonly children?: Child<T>;
	readonly [index: number]: Child<T>;
}

/** The properties, event handlers, attributes, tags and children of a `T`. */
export type Props<T extends Instance> = Properties<T> & Events<T> & Specials<T>;
