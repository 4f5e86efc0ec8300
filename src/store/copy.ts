/** Copies values into a store, where they are checked first, and out of it. */

import { describePath } from "../support/describe";
import { fail, messages } from "../support/errors";
import { DEEPEST, isPlain } from "../support/values";
import { keysTo } from "./address";
import { Container, containerOf, createContainer, proxyTraitsOf, Raw } from "./container";
import { adopt, distanceFrom } from "./links";

/** A value that is ready to be put in a store. Until then the store is as it was. */
export interface Incoming {
	readonly value: unknown;
	/** The container of `value`, if it is or holds one of the store's own tables. */
	readonly container: Container | undefined;
	/** Parents and children in turn: the links to make among those. */
	readonly links: ReadonlyArray<Container>;
}

interface Walk {
	readonly target: Container;
	/** The keys from the target to the value at hand, and how deep the target is. */
	readonly trail: defined[];
	readonly depth: number;
	readonly open: Set<Raw>;
	/** The greatest depth at which each of the store's own tables has been found to fit. */
	readonly fitted: Map<Raw, number>;
	readonly links: Container[];
	/** Gives the store's own table that is to stand for a plain one, if any. */
	readonly take?: (value: unknown) => Container | undefined;
}

const NO_LINKS = new Array<Container>();

/** A table of the store that is known to fit where it is going. */
export function asIncoming(container: Container): Incoming {
	return { value: container.raw, container, links: NO_LINKS };
}

function refuse(walk: Walk, message: (path: string) => string): never {
	fail(message(describePath([...keysTo(walk.target), ...walk.trail])));
}

/** Checks that one of the store's own tables can also be at the end of the trail. */
function checkOwn(walk: Walk, raw: Raw): void {
	const depth = walk.depth + walk.trail.size();
	if (raw === walk.target.raw) refuse(walk, messages.storeCycle);
	if (depth > DEEPEST) refuse(walk, messages.storeTooDeep);
	if ((walk.fitted.get(raw) ?? -1) >= depth) return;
	walk.fitted.set(raw, depth);
	for (const [key, value] of raw) {
		if (!isPlain(value)) continue;
		walk.trail.push(key as defined);
		checkOwn(walk, value);
		walk.trail.pop();
	}
}

function copyValue(walk: Walk, value: unknown): LuaTuple<[unknown, Container | undefined]> {
	const { target, trail, open, links } = walk;
	const isProxy = proxyTraitsOf(value) !== undefined;
	const own = isProxy ? containerOf(value) : walk.take?.(value);
	if (own && own.tree === target.tree) {
		// A table that only changes places within the target is known to fit.
		if (trail.size() !== 1 || !target.children?.has(own.raw)) checkOwn(walk, own.raw);
		return $tuple(own.raw, own);
	}
	if (isProxy) value = own?.raw;
	if (!isPlain(value)) return $tuple(value, undefined);
	if (open.has(value)) refuse(walk, messages.storeCycle);
	if (walk.depth + trail.size() > DEEPEST) refuse(walk, messages.storeTooDeep);

	const raw = table.clone(value);
	let container: Container | undefined;
	open.add(value);
	for (const [key, entry] of value) {
		if (!typeIs(entry, "table") && !typeIs(entry, "userdata")) continue;
		trail.push(key as defined);
		const [copy, child] = copyValue(walk, entry);
		trail.pop();
		raw.set(key, copy);
		if (child) links.push((container ??= createContainer(raw, target.tree)), child);
	}
	open.delete(value);
	return $tuple(raw, container);
}

/** Prepares `value` to become `target[key]`, or without a key to take the place of `target`. Throws if it cannot. */
export function copyIn(target: Container, key: unknown, value: unknown, take?: Walk["take"]): Incoming {
	if (!typeIs(value, "table") && !typeIs(value, "userdata")) return { value, container: undefined, links: NO_LINKS };
	const depth = distanceFrom(target.tree.root, target) ?? 0;
	const walk: Walk = {
		target,
		trail: [key as defined],
		depth,
		open: new Set(),
		fitted: new Map(),
		links: [],
		take,
	};
	const [copy, container] = copyValue(walk, value);
	return { value: copy, container, links: walk.links };
}

export function makeLinks({ links }: Incoming): void {
	for (const index of $range(1, links.size(), 2)) adopt(links[index - 1], links[index]);
}

/** A deep copy of raw data. */
export function copyOut(value: unknown): unknown {
	if (!isPlain(value)) return value;
	const copy = table.clone(value);
	for (const [key, entry] of value) if (typeIs(entry, "table")) copy.set(key, copyOut(entry));
	return copy;
}
