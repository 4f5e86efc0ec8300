/** Tells the inspector which store path a node stands for. Nodes do not know that, so it searches when it is asked. */

import { addFinder, Node } from "../graph";
import { printValue, shorten } from "../support/printing";
import { weakKeys, weakPairs } from "../support/weak";
import { keysTo } from "./address";
import { Container, Counter, Tree } from "./container";
import { View } from "./view";

const trees = weakKeys<Tree, true>();
/** The counters that a search has come across. */
const counters = weakPairs<Node, Counter>();

export function listTree(tree: Tree): void {
	trees.set(tree, true);
}

export function nameStore(view: View, name: string): void {
	view._name = name;
	if (view === view._root.tree.root.view) view._root.tree.name = name;
}

export function pathOf(container: Container, key?: unknown): string {
	const keys = key === undefined ? keysTo(container) : [...keysTo(container), key as defined];
	const names = keys.map((each) => (typeIs(each, "string") ? each : printValue(each)));
	return shorten([container.tree.name ?? "store", ...names].join("."));
}

type Visitor = (node: Node, container: Container, role: "key" | "length" | "keys" | "deep", key?: unknown) => void;

function forNodes(container: Container, visit: Visitor, seen: Set<Container>): void {
	if (seen.has(container)) return;
	seen.add(container);
	if (container.deep) visit(container.deep.node, container, "deep");
	if (container.keys) visit(container.keys.node, container, "keys");
	if (container.length) visit(container.length, container, "length");
	container.nodes?.forEach((node, key) => visit(node, container, "key", key));
	container.idleNodes?.forEach((node, key) => visit(node, container, "key", key));
	container.children?.forEach((child) => forNodes(child, visit, seen));
}

/** The nodes of a table, and of all under it. */
export function nodesOf(container: Container): Node[] {
	const nodes = new Array<Node>();
	forNodes(container, (node) => nodes.push(node), new Set());
	return nodes;
}

function forAllNodes(visit: Visitor): void {
	for (const [tree] of trees) forNodes(tree.root, visit, new Set());
}

/**
 * For a node that has been named and stands for many values, the last write that it counted, or false if that is not
 * known. Nil for any other node, whose own value says what changed.
 */
export function detailOf(
	node: Node,
): { readonly path: string; readonly old: unknown; readonly value: unknown } | false | undefined {
	const counter = counters.get(node);
	if (!counter) return undefined;
	const { detail } = counter;
	return detail ? { path: pathOf(detail.place, detail.key), old: detail.old, value: detail.value } : false;
}

addFinder(() => {
	let found: Map<Node, () => string> | undefined;
	const note: Visitor = (node, container, role, key) => {
		if (role === "deep" || role === "keys") counters.set(node, container[role]!);
		const prefix = { key: "", length: "length of ", keys: "keys of ", deep: "all of " }[role];
		found!.set(node, () => prefix + pathOf(container, key));
	};
	return (node) => {
		if (!found) {
			found = new Map();
			forAllNodes(note);
		}
		return found.get(node)?.();
	};
});
