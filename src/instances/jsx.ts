import { fail, messages } from "../support/errors";
import { untrack } from "../graph";
import { Captured, packed } from "../support/varargs";
import { CLASS_NAMES } from "./classNames";
import { build } from "./create";
import { Child, Props } from "./types";

type ClassName = Extract<keyof CreatableInstances, (typeof CLASS_NAMES)[number]>;
type Tags = { [Name in ClassName as Lowercase<Name>]: Props<CreatableInstances[Name]> };

/* eslint-disable @typescript-eslint/no-namespace -- TypeScript finds the types of JSX only in a namespace. */

/** The types of JSX, where `jsxFactory` is `Rill.jsx`. */
export declare namespace JSX {
	type Element = Child;
	type ElementType = keyof Tags | ((props: never) => Element);
	type IntrinsicElements = Tags;
	interface ElementChildrenAttribute {
		children: unknown;
	}
}

/** The same types, where `jsxFactory` is `jsx`. */
// eslint-disable-next-line roblox-ts/no-namespace-merging -- It holds only types, so nothing is merged at run time.
export declare namespace jsx {
	export type { JSX };
}

let classesByTag: Map<string, string> | undefined;

function classOf(tag: unknown): string {
	if (!typeIs(tag, "string")) fail(messages.badArgument("jsx", "the tag", "a string or a function", tag));
	classesByTag ??= new Map(CLASS_NAMES.map((name) => [name.lower(), name]));
	return classesByTag.get(tag) ?? tag;
}

/** One child is passed as it is, and several as an array without the nils. */
function childrenOf(args: Captured): unknown {
	if (args.n === 3) return args[3];
	const children = new Array<defined>();
	for (const index of $range(3, args.n)) if (args[index] !== undefined) children.push(args[index] as defined);
	return children;
}

const createElement = packed((args) => {
	const tag = args[1];
	const props = table.clone(args[2] ?? {}) as { children?: unknown };
	if (args.n > 2) props.children = childrenOf(args);
	return typeIs(tag, "function") ? untrack(() => tag(props)) : build(classOf(tag), props);
});

/**
 * What JSX compiles to. Set `"jsx": "react"`, `"jsxFactory": "jsx"` and `"jsxFragmentFactory": "Fragment"` in
 * tsconfig.json, and import both. A lower-case tag is a class, and a function component runs once, untracked.
 *
 * @example
 * const Gold = () => <textlabel Text={() => `${gold()} gold`} />;
 */
export const jsx: (tag: JSX.ElementType, props?: object, ...children: unknown[]) => JSX.Element = createElement;

/** What `<>...</>` compiles to. It gives its children. */
export function Fragment(props: { readonly children?: JSX.Element }): JSX.Element {
	return props.children;
}
