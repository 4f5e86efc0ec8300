/** Proxies are userdata, so that what cannot work on one throws instead of answering wrongly. */

import { fail, messages } from "../support/errors";
import { Portrait, printValue } from "../support/printing";
import { isIndex, isPlain } from "../support/values";
import { assign } from "./commit";
import { Container, containerOf, lengthOf, ProxyTraits, proxyTraitsOf, Raw } from "./container";
import { childOf } from "./links";
import { createIndexer, readKey, readLength, trackKeys } from "./tracking";

declare function newproxy(withMetatable: true): object;

export type Iterator = () => LuaTuple<[unknown, unknown]> | undefined;

export function createProxy(members: ProxyTraits & Record<string, unknown>): object {
	const proxy = newproxy(true);
	const meta = getmetatable(proxy) as Raw;
	for (const [name, member] of pairs(members)) meta.set(name, member);
	return proxy;
}

/** A raw value of `parent` as users see it: a proxy for a table, else itself. */
export function expose(parent: Container, value: unknown, key?: unknown): unknown {
	return isPlain(value) ? proxyOf(childOf(parent, value, key)) : value;
}

export function len(proxy: unknown): number {
	if (!proxyTraitsOf(proxy)) fail(messages.needsColon("len"));
	const container = containerOf(proxy);
	return container ? readLength(container) : 0;
}

/** Iterates over the keys that a table has now, indexes first. Each value is read when its turn comes. */
export function iterate(container: Container | undefined): Iterator {
	if (!container) return () => undefined;
	trackKeys(container);
	const length = lengthOf(container.raw);
	const others = new Array<defined>();
	for (const [key] of container.raw) {
		if (!isIndex(key, 1, length)) others.push(key as defined);
	}

	let position = 0;
	return () => {
		while (position < length + others.size()) {
			position += 1;
			const key = position <= length ? position : others[position - length - 1];
			const value = readKey(container, key);
			if (value !== undefined) return $tuple(key, expose(container, value, key));
		}
	};
}

const index = createIndexer((container, key, value) =>
	value === undefined && key === "len" ? len : expose(container, value, key),
);

function newIndex(proxy: object, key: unknown, value: unknown): void {
	assign((getmetatable(proxy) as ProxyTraits).container!, key, value);
}

export function iterateProxy(proxy: object): Iterator {
	return iterate(containerOf(proxy));
}

function portray(proxy: object): Portrait {
	return { value: containerOf(proxy)!.raw };
}

export function proxyOf(container: Container): object {
	return (container.proxy ??= createProxy({
		container,
		__index: index,
		__newindex: newIndex,
		__len: len,
		__iter: iterateProxy,
		__tostring: printValue,
		portray,
	}));
}
