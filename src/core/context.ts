import { expectFunction, fail, messages } from "../support/errors";
import { extrasOf } from "../graph/node";
import { currentOwner } from "../graph/now";
import { contextsOf, createScope } from "../graph/owners";
import { currentRun, populate } from "../graph/run";
import { capture, Captured, spread } from "../support/varargs";
import { encloseOnce } from "./internal/results";

/** A value that an owner hands to everything under it. */
export interface Context<T> {
	/** Runs `fn` at once, with `value` provided to all that it creates, and returns its result. Needs an owner. */
	readonly provide: <R>(value: T, fn: () => R) => R;
	/** The nearest provided value, else the default. Needs an owner. */
	readonly consume: () => T;
	/** `provide` for JSX. The child is a function, so that it is built after the value is there. */
	readonly Provider: <R>(props: { readonly value: T; readonly children: (() => R) & { readonly get?: never } }) => R;
}

/**
 * Makes a context, which passes a value down the ownership tree without arguments.
 *
 * @example
 * const theme = context("light");
 * root(() => theme.provide("dark", () => print(theme.consume())));
 */
export function context<T>(defaultValue: T): Context<T>;
/** Makes a context that gives `undefined` where nothing is provided. */
export function context<T = unknown>(): Context<T | undefined>;
export function context(defaultValue?: unknown): Context<unknown> {
	const key: Context<unknown> = {
		provide: <R>(value: unknown, fn: () => R) => {
			const owner = currentOwner() ?? fail(messages.needsOwner("context.provide"));
			expectFunction("context.provide", "fn", fn);
			const contexts = table.clone(contextsOf(owner) ?? new Map()) as Map<object, { value: unknown }>;
			const provider = createScope(owner);
			extrasOf(provider).contexts = contexts.set(key, { value });
			return spread(populate(provider, currentRun(), capture, fn) as Captured) as R;
		},
		Provider: <R>({ value, children }: { value: unknown; children: unknown }) => {
			if (!typeIs(children, "function")) fail(messages.builtTooEarly(children));
			return key.provide(value, () => encloseOnce(children(), currentOwner()!)) as R;
		},
		consume: () => {
			const owner = currentOwner() ?? fail(messages.needsOwner("context.consume"));
			const contexts = contextsOf(owner);
			if (!contexts) return defaultValue;
			// A computed can still rerun after its provider is gone.
			extrasOf(owner).contexts = contexts;
			const provided = contexts.get(key);
			return provided ? provided.value : defaultValue;
		},
	};
	return key;
}
