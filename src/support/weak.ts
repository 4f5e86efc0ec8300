/** Tables that do not keep what they hold alive. */

// With "s", Luau shrinks a weak table as its entries are collected.
const WEAK_KEYS = { __mode: "ks" as "k" };
const WEAK_VALUES = { __mode: "vs" as "v" };
const WEAK_PAIRS = { __mode: "kvs" as "kv" };

/** Luau never collects an entry whose value reaches its key. Such a map needs `weakPairs`. */
export function weakKeys<K, V>(): Map<K, V> {
	return setmetatable(new Map<K, V>(), WEAK_KEYS);
}

export function weakValues<K, V>(): Map<K, V> {
	return setmetatable(new Map<K, V>(), WEAK_VALUES);
}

/** An entry lasts while others hold both its key and its value. */
export function weakPairs<K, V>(): Map<K, V> {
	return setmetatable(new Map<K, V>(), WEAK_PAIRS);
}

/** A weak set that remembers its order, so that its members can be disposed together, newest first. */
export type Registry<T> = Map<T, number>;

let serial = 0;

export function register<T>(registry: Registry<T>, member: T): void {
	serial += 1;
	registry.set(member, serial);
}

export function newestFirst<T extends defined>(registry: Registry<T>): T[] {
	const members = new Array<T>();
	for (const [member] of registry) members.push(member);
	return members.sort((a, b) => registry.get(a)! > registry.get(b)!);
}
