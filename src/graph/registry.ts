/** A weak set of nodes that remembers their order, so that they can be disposed together, newest first. */

import { Node } from "./node";

export type Registry = Map<Node, number>;

// With "s", Luau shrinks a weak table as its entries are collected.
const WEAK_KEYS = { __mode: "ks" as "k" };
const WEAK_VALUES = { __mode: "vs" as "v" };

export function weakKeys<K, V>(): Map<K, V> {
	return setmetatable(new Map<K, V>(), WEAK_KEYS);
}

export function weakValues<K, V>(): Map<K, V> {
	return setmetatable(new Map<K, V>(), WEAK_VALUES);
}

let serial = 0;

export function register(registry: Registry, node: Node): void {
	serial += 1;
	registry.set(node, serial);
}

export function newestFirst(registry: Registry): Node[] {
	const nodes = new Array<Node>();
	for (const [node] of registry) nodes.push(node);
	return nodes.sort((a, b) => registry.get(a)! > registry.get(b)!);
}
