/** Random edits that are made alike to a store and to a plain table. */

import { Store } from "@rbxts/rill";
import { assertThrows } from "./assert";
import { Generator } from "./random";

export type Tree = Map<defined, unknown>;
export type Path = defined[];

/** The keys of maps. Arrays are the tables under "list". */
export const KEYS: defined[] = ["a", "b", "list", 1234567890, true];

export function isTree(value: unknown): value is Tree {
	return typeIs(value, "table");
}

export function valueAt(tree: unknown, path: Path): unknown {
	return path.reduce((value, key) => (isTree(value) ? value.get(key) : undefined), tree);
}

export function deepCopy(value: unknown): unknown {
	if (!isTree(value)) return value;
	const copy = new Map<defined, unknown>();
	for (const [key, entry] of value) copy.set(key, deepCopy(entry));
	return copy;
}

/** Every table at and under `value`, with what it holds. */
export function identities(value: unknown, found = new Map<Tree, Tree>()) {
	if (isTree(value)) {
		found.set(value, table.clone(value));
		for (const [, entry] of value) identities(entry, found);
	}
	return found;
}

export function isUntouched(before: Map<Tree, Tree>) {
	for (const [tree, held] of before) {
		for (const [key, entry] of tree) if (held.get(key) !== entry) return false;
		if (held.size() !== tree.size()) return false;
	}
	return true;
}

export function pathsIn(tree: unknown, path: Path = [], found = new Array<Path>()) {
	if (isTree(tree) && path.size() < 5) {
		found.push(path);
		for (const [key, entry] of tree) pathsIn(entry, [...path, key], found);
	}
	return found;
}

/** Sorted, since the order of a table's keys may differ between two stores. */
export function sortedPaths(tree: unknown) {
	const text = (path: Path) => path.map((key) => tostring(key)).join(".");
	return pathsIn(tree).sort((a, b) => text(a) < text(b));
}

function contains(tree: unknown, part: Tree): boolean {
	if (!isTree(tree)) return false;
	for (const [, entry] of tree) if (contains(entry, part)) return true;
	return tree === part;
}

/** Makes one random edit with each call. `model` is the plain table. */
export function createEditor(random: Generator, typed: Store<Tree>, model: Tree) {
	const data = typed as unknown as Store<unknown>;
	const arrays = new Set<unknown>();
	const asArray = (tree: Tree) => tree as unknown as defined[];

	const leaf = () => random.pick<defined>([0, 1, 2.5, false, true, "x", "\xff\0"]);
	const fresh = (isArray: boolean, depth = 0): defined => {
		const tree: Tree = new Map();
		if (isArray) arrays.add(tree);
		for (const index of $range(1, random.int(0, 3))) {
			const key = isArray ? index : random.pick(KEYS);
			tree.set(key, depth < 2 && random.chance(40) ? fresh(key === "list", depth + 1) : leaf());
		}
		return tree;
	};
	const randomTable = () => {
		const path: Path = [];
		let tree = model;
		while (path.size() < 4 && random.chance(75)) {
			const key = arrays.has(tree) ? random.int(1, 3) : random.pick(KEYS);
			const child = tree.get(key);
			if (!isTree(child)) continue;
			path.push(key);
			tree = child;
		}
		return [path, tree] as const;
	};
	/** A value for the model, and the same for the store: a leaf, a new table, or one that is there already. */
	const randomValue = (target: Tree, isArray: boolean) => {
		const [path, tree] = randomTable();
		if (random.chance(30) && !contains(tree, target)) return [tree as defined, data.get(path) as defined] as const;
		const value = isArray || random.chance(40) ? fresh(isArray) : leaf();
		return [value, value] as const;
	};

	return () => {
		const [path, tree] = randomTable();
		const list = asArray(tree);
		const key = random.pick(KEYS);
		const [plain, given] = randomValue(tree, key === "list");
		const action = random.int(1, 8);

		if (action === 1) {
			const attempt = (draft: unknown) => error(`dropped ${(draft as Tree).set("lost", 1).size()}`);
			assertThrows(() => data.edit(path, attempt), "dropped");
		} else if (action === 7 && arrays.has(tree) && !path.isEmpty()) {
			// A filtered copy takes the array's place, and keeps its rows.
			const verdicts = list.map(() => random.chance(70));
			const filter = (rows: unknown) => asArray(rows as Tree).filter((_, index) => verdicts[index]);
			const copy = filter(tree);
			data.set(path, filter(data.get(path)));
			arrays.add(copy);
			(
				valueAt(
					model,
					path.filter((_, index) => index < path.size() - 1),
				) as Tree
			).set(path[path.size() - 1], copy);
		} else if (action === 8) {
			// The same change to a snapshot's copy and to the model: an array turns round, and a map gets a leaf.
			const value = leaf();
			const change = (target: Tree) => {
				if (!arrays.has(tree)) return target.set(key, value);
				const rows = table.clone(asArray(target));
				rows.forEach((row, index) => target.set(rows.size() - index, row));
				return target;
			};
			data.update(path, (current) => change(table.clone(current as Tree)));
			change(tree);
		} else if (!arrays.has(tree)) {
			data.set([...path, key], action === 2 ? undefined : given);
			tree.set(key, action === 2 ? undefined : plain);
		} else if (action === 2 || list.isEmpty()) {
			data.push(path, given);
			list.push(plain);
		} else {
			const index = random.int(1, list.size());
			if (action === 3) {
				data.insert(path, index, given);
				list.insert(index - 1, plain);
			} else if (action === 4) {
				data.remove(path, index);
				list.remove(index - 1);
			} else if (action === 5) {
				const rotate = (draft: unknown) =>
					asArray(draft as Tree).push(asArray(draft as Tree).remove(index - 1)!);
				data.edit(path, rotate);
				rotate(tree);
			} else {
				data.set([...path, index], given);
				list[index - 1] = plain;
			}
		}
	};
}
