/** A Val's table holds only its custom fields. Everything else is in a metatable that is its alone. */

import { Traits } from "../core/internal/handle";
import { fail, messages } from "../support/errors";
import { disposeAll, lastValue, makeMortal, Node } from "../graph";
import { isPlain } from "../support/values";
import { newestFirst, Registry } from "../support/weak";

export type Fields = Map<unknown, unknown>;

export interface Internals extends Traits {
	readonly node: Node;
	readonly sharedTraits: Traits;
	/** The effects behind `on`. */
	listeners?: Registry<Node>;
}

const AFTER_DEATH: Readonly<Record<string, Callback>> = { isdead: () => true, die: () => {}, Destroy: () => {} };

const DEAD: object = {
	isReadable: true,
	release: AFTER_DEATH.die,
	__index: (_: Fields, key: string) => AFTER_DEATH[key] ?? fail(messages.deadVal(`used "${key}"`)),
	__newindex: (_: Fields, key: string) => fail(messages.deadVal(`set "${key}"`)),
	__call: () => fail(messages.deadVal("a call")),
	__len: () => fail(messages.deadVal("#")),
	__iter: () => fail(messages.deadVal("iteration")),
	__tostring: () => "Val (dead)",
};

export function isDead(val: unknown): boolean {
	return typeIs(val, "table") && getmetatable(val) === DEAD;
}

/** The internals of a living Val. */
export function internalsOf(value: unknown): Internals | undefined {
	const meta = typeIs(value, "table") ? getmetatable(value) : undefined;
	return typeIs(meta, "table") && rawget(meta, "__iter") === iterateFields ? (meta as Internals) : undefined;
}

/** Marks one Val as dead, and adds the nodes that end with it to `ending`. */
function bury(val: Fields, { node, listeners, sharedTraits }: Internals, ending: Node[]): void {
	val.clear();
	setmetatable(val, DEAD);
	if (listeners) for (const listener of newestFirst(listeners)) ending.push(listener);
	if (!sharedTraits.write) ending.push(makeMortal(node));
}

/** Kills a Val and, unless `shallow`, every Val that can be reached from it through Vals and plain tables. */
export function kill(first: Fields, shallow?: boolean): void {
	const ending = new Array<Node>();
	const waiting = [first];
	const seen = new Set<unknown>([first]);
	const reach = (value: unknown): void => {
		if (shallow || !typeIs(value, "table") || seen.has(value)) return;
		seen.add(value);
		if (isPlain(value) || internalsOf(value)) waiting.push(value as Fields);
	};

	for (let current = waiting.pop(); current; current = waiting.pop()) {
		for (const [, value] of pairs(current)) reach(value);
		const internals = internalsOf(current);
		if (!internals) continue;
		reach(lastValue(internals.node));
		bury(current, internals, ending);
	}
	disposeAll(ending);
}

function rank(key: unknown): number {
	return typeIs(key, "number") ? 1 : typeIs(key, "string") ? 2 : 3;
}

/** Iterates over a Val's fields: numbers in order, then names sorted. */
export function iterateFields(val: Fields): Callback {
	const keys = new Array<defined>();
	for (const [key] of pairs(val)) keys.push(key as defined);
	keys.sort((a, b) => {
		if (rank(a) !== rank(b)) return rank(a) < rank(b);
		return typeIs(a, "number") ? a < (b as number) : tostring(a) < tostring(b);
	});

	let position = 0;
	return () => {
		while (position < keys.size()) {
			const key = keys[position++];
			const value = rawget(val, key);
			if (value !== undefined) return $tuple(key, value);
		}
	};
}
