import { Derivable, Source } from "../core/types";

/**
 * A method's parameter is compared both ways, so a `Child<TextButton>` is a `Child` too, as it must be where a component
 * declares both. A `Child<Frame>` is still no `Child<TextButton>`.
 */
type Apply<T> = { apply(this: void, instance: T): void }["apply"];

/** Something to do with an Instance while it is set up, as `action` and `changed` make. */
export interface Action<T = Instance> {
	/** For Rill's own use. */
	readonly _apply: Apply<T>;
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

/** The engine takes an enum item's name for the item. */
type NameOf<V> = V extends EnumItem ? V["Name"] : never;

/** Gets a value, or is set to it. */
type Receiver<V> = ((value: V) => void) | { set(value: V): unknown; (): unknown };

type Watchers<T extends Instance> = {
	readonly [K in InstancePropertyNames<T> & string as Exclude<`${K}Changed`, keyof T>]?: Receiver<T[K]>;
};

type Properties<T extends Instance> = {
	readonly [
		K in Exclude<WritablePropertyNames<T>, InstanceEventNames<T> | InstanceMethodNames<T> | symbol>
	]?: Derivable<T[K] | NameOf<T[K]>>;
};

type Events<T extends Instance> = {
	readonly [K in InstanceEventNames<T>]?: T[K] extends RBXScriptSignal<infer Handler>
		? (...args: Parameters<Handler>) => void
		: never;
};

interface Specials<T extends Instance> {
	/** Attributes by name. Each can be a `Source`. */
	readonly Attributes?: Readonly<Record<string, Derivable<AttributeValue | undefined>>>;
	/** Whether the Instance has each tag. Each can be a `Source`. */
	readonly Tags?: Readonly<Record<string, boolean | Source<boolean>>>;
	/** Gets the Instance. */
	readonly ref?: Receiver<T>;
	/** Instances, actions, arrays and `Source`s of those. */
	readonly children?: Child<T>;
	/** The same, or more props. */
	readonly [index: number]: Child<T> | Props<T>;
}

/** The properties, event handlers, attributes, tags and children of a `T`. */
export type Props<T extends Instance> = Properties<T> & Events<T> & Watchers<T> & Specials<T>;
