/** Finds the tables that are frozen though their type may be mutable: a snapshot, and what `update` hands out. */

import type { TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { casesOf, originOf, proxyKindOf } from "./origins";
import { Call, CASTS, methodName, Node, typedFile } from "./typed";

/** What reads the same table as its `expression`. */
const WRAPPERS = [...CASTS, "ChainExpression"];

export function frozenIn(sourceCode: Readonly<TSESLint.SourceCode>): (table: Node) => boolean {
	const { typeOf, calleeOrigin, calleeName, definitionOf, valueOf } = typedFile(sourceCode);

	/** A snapshot holds an Instance, a datatype or an object of a class as it is. */
	function isLeaf(type: ts.Type): boolean {
		const symbol = type.getSymbol();
		const isClass = symbol?.exports?.has("prototype" as ts.__String) === true;
		const isInstance = type.getProperty("_nominal_Instance") !== undefined;
		return isClass || isInstance || originOf(symbol?.declarations?.[0]) === "engine";
	}

	/** Anything else that `snapshot` is given, it may return as it is. */
	function isOfStore(node: Node | undefined): boolean {
		const isStore = (type: ts.Type) => originOf(type.getProperty("props")?.declarations?.[0]) === "rill";
		return node !== undefined && casesOf(typeOf(node)).some((type) => proxyKindOf(type) || isStore(type));
	}

	function isGivenByUpdate(node: Node): boolean {
		const definition = node.type === "Identifier" ? definitionOf(node.name, node) : undefined;
		if (definition?.type !== "Parameter" || definition.node.params[0] !== definition.name) return false;
		const call = definition.node.parent as Call;
		if (methodName(call) !== "update" || call.arguments[1] !== definition.node) return false;
		const variable = sourceCode.getDeclaredVariables(definition.node).find(({ defs }) => defs.includes(definition));
		return calleeOrigin(call) === "rill" && !variable?.references.some((reference) => reference.isWrite());
	}

	function isFromSnapshot(node: Node, seen: Node[]): boolean {
		if (seen.includes(node)) return false;
		seen.push(node);
		if (WRAPPERS.includes(node.type)) return isFromSnapshot((node as { expression: Node }).expression, seen);
		if (node.type === "MemberExpression") return isFromSnapshot(node.object, seen);
		if (node.type !== "CallExpression") return isGivenByUpdate(node) || isFromSnapshot(valueOf(node), seen);
		return calleeName(node) === "snapshot" && calleeOrigin(node) === "rill" && isOfStore(node.arguments[0]);
	}

	return (table) => {
		const way: Node[] = [];
		return isFromSnapshot(table, way) && !way.some((node) => casesOf(typeOf(node)).some(isLeaf));
	};
}
