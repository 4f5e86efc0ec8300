import { fail, messages } from "../support/errors";
import { createEffect } from "../graph/create";
import { ASK } from "../graph/subject";
import { currentOwner } from "../graph/now";
import { createScope } from "../graph/owners";
import { populate } from "../graph/run";
import { printValue } from "../support/printing";
import { disposerOf } from "./internal/disposer";
import { isSource } from "./internal/handle";
import { Disposer, Source } from "./types";

type ValueOf<T> = T extends Source<infer U> ? U : T;

/** A table with each `Source<T>` in it replaced by `T`. */
export type Mirrored<T> =
	T extends ReadonlyMap<infer K, infer V> ? Map<K, ValueOf<V>> : { -readonly [K in keyof T]: ValueOf<T[K]> };

/** Call it to stop the whole mirror, or call one of its entries to stop that one. */
export type Disconnects<T> = Disposer &
	(T extends ReadonlyMap<infer K, unknown>
		? ReadonlyMap<K, Disposer>
		: T extends ReadonlyArray<unknown>
			? ReadonlyArray<Disposer>
			: { readonly [K in keyof T as T[K] extends Source<unknown> ? K : never]: Disposer });

/** Without this, a `for` loop would take the callable table for an iterator, and call it. */
function iterate(disconnects: object): LuaTuple<[Callback, object]> {
	return $tuple(next, disconnects);
}

/**
 * Replaces each `Source` in a table by its value, in place, and keeps those values current.
 *
 * @example
 * const [hud, disconnects] = mirror({ health, title: "Arena" });
 * disconnects.health();
 */
export function mirror<T extends object>(target: T): LuaTuple<[Mirrored<T>, Disconnects<T>]> {
	if (!typeIs(target, "table") || table.isfrozen(target) || isSource(target)) {
		fail(messages.badArgument("mirror", "its argument", "a table that can be written", target));
	}
	const entries = target as unknown as Map<unknown, unknown>;
	const sources = new Map<unknown, Source<unknown>>();
	for (const [key, value] of entries) if (isSource(value)) sources.set(key, value);

	const group = createScope(currentOwner());
	const disconnects = new Map<unknown, Disposer>();
	const [ok, problem] = pcall(populate, group, undefined, () => {
		for (const [key, source] of sources) {
			disconnects.set(
				key,
				disposerOf(
					createEffect(
						(old) => (old === ASK ? `mirror ${printValue(key)}` : entries.set(key, source())),
						group,
					),
				),
			);
		}
	});
	if (!ok) {
		for (const [key, source] of sources) entries.set(key, source);
		error(problem, 0);
	}

	setmetatable(disconnects, { __call: disposerOf(group), __iter: iterate } as object);
	return $tuple(target as unknown as Mirrored<T>, disconnects as unknown as Disconnects<T>);
}
