/** Reports a placeholder of a store's `format` that is no path of the store. It would stay in the text as written. */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { casesOf, proxyKindOf } from "./origins";
import { methodName, Node, receiverOf, typedFile } from "./typed";

const messages = { placeholder: '{{placeholder}} is no path of this store: there is no "{{key}}" {{place}}.' };

type Message = keyof typeof messages;

const PLACEHOLDER = /\{([^{}]+)\}/g;
const DIGITS = /^\d+$/;
/** Stands for a part of a template that is known only when the game runs. */
const UNKNOWN = "\0";
/** The types that say nothing of a value's keys. */
const OPEN = ["unknown", "any", "object", "defined", "{}"];

function create(context: TSESLint.RuleContext<Message, []>): TSESLint.RuleListener {
	const { checker, typeOf, calleeOrigin } = typedFile(context.sourceCode);

	function memberOf(type: ts.Type, name: string): ts.Type | undefined {
		const member = type.getProperty(name);
		return member && checker.getTypeOfSymbol(member);
	}

	function canBeKey(keys: ts.Type, key: string): boolean {
		return casesOf(keys).some((type) => {
			if (type.isLiteral()) return String(type.value) === key;
			const base = checker.getBaseTypeOfLiteralType(type);
			if (base === checker.getNumberType()) return DIGITS.test(key);
			// Any other string, such as a branded one, has the methods of strings.
			return (
				OPEN.includes(checker.typeToString(type)) ||
				checker.getApparentType(type).getProperty("gsub") !== undefined
			);
		});
	}

	/** What a Map's `get` or a Set's `has` gives for a key. */
	function lookUp(method: ts.Type, key: string): ts.Type | undefined {
		const [signature] = method.getCallSignatures();
		return canBeKey(checker.getTypeOfSymbol(signature.parameters[0]), key) ? signature.getReturnType() : undefined;
	}

	/** The type under a key. What is no proxy is a leaf, such as a Vector3, and no path goes into it. */
	function childOf(type: ts.Type, key: string): ts.Type | undefined {
		const kind = proxyKindOf(type);
		if (key === "") return undefined;
		// A shape that depends on a type parameter is not known yet.
		const isGeneric = kind === undefined && type.aliasSymbol?.name === "Proxied";
		if (isGeneric || OPEN.includes(checker.typeToString(type))) return type;
		if (kind === "array") {
			if (!DIGITS.test(key) || Number(key) === 0) return undefined;
			return memberOf(type, String(Number(key) - 1)) ?? type.getNumberIndexType();
		}
		if (kind === "map" || kind === "set") return lookUp(memberOf(type, kind === "map" ? "get" : "has")!, key);
		if (kind === "object") {
			return (
				memberOf(type, key) ??
				checker.getIndexInfosOfType(type).find(({ keyType }) => canBeKey(keyType, key))?.type
			);
		}
		return undefined;
	}

	/** The position of the first key that leads nowhere, or -1. */
	function findDeadEnd(root: ts.Type, keys: string[]): number {
		let types = [root];
		for (const [position, key] of keys.entries()) {
			if (key.includes(UNKNOWN)) break;
			types = types.flatMap(casesOf).flatMap((type) => childOf(type, key) ?? []);
			if (types.length === 0) return position;
		}
		return -1;
	}

	function textsOf(node: Node): string[] {
		if (node.type === "TemplateLiteral") return [node.quasis.map(({ value }) => value.cooked).join(UNKNOWN)];
		return casesOf(typeOf(node)).flatMap((type) => (type.isStringLiteral() ? [type.value] : []));
	}

	function checkCall(call: TSESTree.CallExpression): void {
		const [node] = call.arguments;
		if (!node || methodName(call) !== "format" || calleeOrigin(call) !== "rill") return;
		const root = memberOf(typeOf(receiverOf(call)).getNonNullableType(), "props");
		if (!root) return;
		for (const [placeholder, path] of textsOf(node).flatMap((text) => [...text.matchAll(PLACEHOLDER)])) {
			const keys = path.split(".");
			const end = findDeadEnd(root, keys);
			if (end === -1) continue;
			const place = end === 0 ? "at its top" : `in "${keys.slice(0, end).join(".")}"`;
			const data = { placeholder: placeholder.replaceAll(UNKNOWN, "..."), key: keys[end], place };
			context.report({ node, messageId: "placeholder", data });
		}
	}

	return { CallExpression: checkCall };
}

export const noUnknownPlaceholder: TSESLint.RuleModule<Message> = {
	meta: { type: "problem", schema: [], messages },
	defaultOptions: [],
	create,
};
