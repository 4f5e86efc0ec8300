/** Reports a placeholder of a store's `format` that is no path of the store. It would stay in the text as written. */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { casesOf } from "./origins";
import { pathsOf } from "./paths";
import { methodName, Node, receiverOf, typedFile } from "./typed";

const messages = { placeholder: '{{placeholder}} is no path of this store: there is no "{{key}}" {{place}}.' };

type Message = keyof typeof messages;

const PLACEHOLDER = /\{([^{}]+)\}/g;
/** Stands for a part of a template that is known only when the game runs. */
const UNKNOWN = "\0";

function create(context: TSESLint.RuleContext<Message, []>): TSESLint.RuleListener {
	const { checker, typeOf, calleeOrigin } = typedFile(context.sourceCode);
	const { typesAt } = pathsOf(checker);

	/** The position of the first key that leads nowhere, or -1. */
	function findDeadEnd(store: ts.Type, keys: string[]): number {
		for (const [position, key] of keys.entries()) {
			if (key.includes(UNKNOWN)) break;
			if (typesAt(store, keys.slice(0, position + 1)).length === 0) return position;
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
		const store = typeOf(receiverOf(call));
		for (const [placeholder, path] of textsOf(node).flatMap((text) => [...text.matchAll(PLACEHOLDER)])) {
			const keys = path.split(".");
			const end = findDeadEnd(store, keys);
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
