/** Finds an index that is off by one: TypeScript's arrays count from 0, and Rill's paths, methods and lists from 1. */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { proxyKindOf } from "./origins";
import { pathsOf } from "./paths";
import { Call, methodName, Node, receiverOf, typedFile } from "./typed";

export interface Indexes {
	/** The indexes from 0 that a call gives to a store, in its path or as the place of `insert` or `remove`. */
	fromZeroIn(call: Call): Node[];
	/** Whether an array is read or written at an index from 1. */
	isFromOne(element: TSESTree.MemberExpression): boolean;
}

/** These hand their function an element and then its index. */
const ARRAY_LOOPS = ["every", "filter", "find", "findIndex", "forEach", "map", "mapFiltered", "some"];
const RILL_LOOPS = ["each", "virtualList", "forEach", "map", "remove"];

export function indexesOf(sourceCode: Readonly<TSESLint.SourceCode>): Indexes {
	const { checker, typeOf, calleeOrigin, calleeName, definitionOf, valueOf } = typedFile(sourceCode);
	const { typesAt } = pathsOf(checker);

	const isArray = (node: Node) => typeOf(node).getNonNullableType().getProperty("_nominal_Array") !== undefined;
	const isZero = (node: Node | null) => node?.type === "Literal" && node.value === 0;

	/** The call whose function has this as its second parameter. */
	function loopOf(node: Node): Call | undefined {
		const definition = node.type === "Identifier" ? definitionOf(node.name, node) : undefined;
		if (definition?.type !== "Parameter" || definition.node.params[1] !== definition.name) return undefined;
		const call = definition.node.parent;
		return call.type === "CallExpression" ? call : undefined;
	}

	/** The counter of a `for` that starts at 0, or goes down to it. */
	function isCounter(node: Node): boolean {
		const declarator = node.type === "Identifier" ? definitionOf(node.name, node)?.node : undefined;
		const loop = declarator?.parent.parent;
		if (declarator?.type !== "VariableDeclarator" || loop?.type !== "ForStatement") return false;
		if (loop.init !== declarator.parent) return false;
		const name = sourceCode.getText(node);
		return isZero(declarator.init) || (loop.test !== null && sourceCode.getText(loop.test) === `${name} >= 0`);
	}

	/** The call that a `for...of` goes through, if this is the first thing that it gives. */
	function iteratorOf(node: Node): Call | undefined {
		const definition = node.type === "Identifier" ? definitionOf(node.name, node) : undefined;
		if (definition?.type !== "Variable") return undefined;
		const [{ id }, loop] = [definition.node, definition.parent.parent];
		if (loop.type !== "ForOfStatement" || loop.left !== definition.parent) return undefined;
		const isFirst = definition.name === (id.type === "ArrayPattern" ? id.elements[0] : id);
		return isFirst && loop.right.type === "CallExpression" ? loop.right : undefined;
	}

	function isFromZero(node: Node): boolean {
		if (isZero(node) || isCounter(node)) return true;
		const range = iteratorOf(node);
		if (range && sourceCode.getText(range.callee) === "$range") return range.arguments.slice(0, 2).some(isZero);
		if (["findIndex", "indexOf"].includes(methodName(valueOf(node)) ?? "")) return true;
		const loop = loopOf(node);
		return loop !== undefined && ARRAY_LOOPS.includes(methodName(loop) ?? "") && isArray(receiverOf(loop));
	}

	/** A key that the expression may be. */
	function keyFor(node: Node): string {
		const type = typeOf(node);
		const [first] = type.isUnion() ? type.types : [type];
		return first.isLiteral() ? String(first.value) : "1";
	}

	/** Each expression that is a whole key of a path, with the keys before it. */
	function keysIn(path: Node): [Node, string[]][] {
		if (path.type === "ArrayExpression") {
			const keys = path.elements.flatMap((key) => key ?? []);
			return keys.map((key, position) => [key, keys.slice(0, position).map(keyFor)]);
		}
		if (path.type !== "TemplateLiteral") return [];
		let text = "";
		return path.expressions.map((key, position) => {
			const before = text + path.quasis[position].value.cooked;
			text = before + keyFor(key);
			return [key, before.split(".").slice(0, -1)];
		});
	}

	function fromZeroIn(call: Call): Node[] {
		const [method, [path, place]] = [methodName(call), call.arguments];
		if (method === undefined) return [];
		const store = typeOf(receiverOf(call));
		const isInArray = (keys: string[]) => typesAt(store, keys).some((type) => proxyKindOf(type) === "array");
		const wrong = keysIn(path).filter(([key, before]) => isFromZero(key) && isInArray(before));
		const isPlaceWrong = (method === "insert" || method === "remove") && place !== undefined && isFromZero(place);
		return [...wrong.map(([key]) => key), ...(isPlaceWrong ? [place] : [])];
	}

	function isFromOne({ object, property }: TSESTree.MemberExpression): boolean {
		const index = valueOf(property);
		const iterator = iteratorOf(index);
		if (iterator) return methodName(iterator) === "ipairs" && calleeOrigin(iterator) === "rill" && isArray(object);
		const loop = loopOf(index.type === "CallExpression" && index.arguments.length === 0 ? index.callee : index);
		if (!loop || calleeOrigin(loop) !== "rill") return false;
		return RILL_LOOPS.includes(methodName(loop) ?? calleeName(loop) ?? "") && isArray(object);
	}

	return { fromZeroIn, isFromOne };
}
