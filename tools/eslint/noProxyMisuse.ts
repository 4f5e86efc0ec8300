/** Reports what compiles but cannot work on a store's proxy, which is a userdata and no table. */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isPlainArrayType, isProxyType, originOf } from "./origins";

type Node = TSESTree.Node;
type Call = TSESTree.CallExpression | TSESTree.NewExpression;

const messages = {
	spread: "A store's proxy cannot be spread. Spread snapshot() of it.",
	raw: "{{name}} needs a plain table, and throws on a store's proxy. Use snapshot() of it.",
	foreign: "{{name}} does not know a store's proxy, and may skip or refuse it. Give it snapshot() of it.",
	array: "This parameter is a plain array, which a store's proxy is not. Give it snapshot() of it.",
	index: "findIndex counts from 0, and a store's {{name}} counts from 1. Add 1, after checking for -1.",
	snapshot: "Use snapshot().",
};

type Message = keyof typeof messages;

const RAW_FUNCTIONS = /^(pairs|ipairs|next|rawget|rawset|rawlen|unpack|table\.\w+)$/;
/** These print a value, test it or pass it on, and never look inside. */
const HARMLESS =
	/^(print|warn|error|assert|tostring|type|typeOf|typeIs|rawequal|select|x?pcall|(task|coroutine)\.\w+)$/;

function methodName(call: Node | null | undefined): string | undefined {
	if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return undefined;
	return call.callee.property.type === "Identifier" ? call.callee.property.name : undefined;
}

function uncast(node: Node): Node {
	return node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression" ? uncast(node.expression) : node;
}

/** An expression without its casts, or what a literal holds, at any depth. */
function partsOf(node: Node | null): Node[] {
	if (node === null || node.type === "SpreadElement") return [];
	if (node.type === "ArrayExpression") return node.elements.flatMap(partsOf);
	if (node.type === "ObjectExpression") return node.properties.flatMap(partsOf);
	if (node.type === "Property") return partsOf(node.value);
	return uncast(node) === node ? [node] : partsOf(uncast(node));
}

function create(context: TSESLint.RuleContext<Message, []>): TSESLint.RuleListener {
	const { sourceCode } = context;
	const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
	if (!program || !esTreeNodeToTSNodeMap) {
		throw new Error(
			"Rill's rule needs types. Use typescript-eslint's parser, with parserOptions.projectService set.",
		);
	}
	const [checker, toTypeScript] = [program.getTypeChecker(), esTreeNodeToTSNodeMap];

	const calleeOrigin = (call: Call) => originOf(checker.getResolvedSignature(toTypeScript.get(call))?.declaration);

	function definitionOf(name: string, from: Node): TSESLint.Scope.Definition | undefined {
		let scope: TSESLint.Scope.Scope | null = sourceCode.getScope(from);
		while (scope && !scope.set.has(name)) scope = scope.upper;
		return scope?.set.get(name)?.defs[0];
	}

	/** The draft of `edit` is typed as a proxy for the sake of its fields, but is a plain table. */
	function isDraft(node: Node): boolean {
		const definition = node.type === "Identifier" ? definitionOf(node.name, node) : undefined;
		if (definition?.type !== "Parameter" || definition.node.params[0] !== definition.name) return false;
		const call = definition.node.parent;
		return methodName(call) === "edit" && calleeOrigin(call as Call) === "rill";
	}

	function isProxy(node: Node): boolean {
		return isProxyType(checker.getTypeAtLocation(toTypeScript.get(node))) && !isDraft(node);
	}

	function isFoundIndex(node: Node | undefined): boolean {
		if (node?.type !== "Identifier") return methodName(node) === "findIndex";
		const declarator = definitionOf(node.name, node)?.node;
		return (
			declarator?.type === "VariableDeclarator" &&
			declarator.parent.kind === "const" &&
			methodName(declarator.init) === "findIndex"
		);
	}

	function reportProxy(node: Node, messageId: Message, name = ""): void {
		if (!isProxy(node)) return;
		const text = sourceCode.getText(node);
		const key = node.parent?.type === "Property" && node.parent.shorthand ? `${text}: ` : "";
		const header = definitionOf("snapshot", node) ? "" : 'import { snapshot } from "@rbxts/rill";\n';
		const fix: TSESLint.ReportFixFunction = (fixer) => [
			fixer.insertTextBefore(sourceCode.ast.body[0], header),
			fixer.replaceText(node, `${key}snapshot(${text})`),
		];
		context.report({ node, messageId, data: { name }, suggest: [{ messageId: "snapshot", fix }] });
	}

	function checkCall(call: Call): void {
		const [origin, method, name] = [calleeOrigin(call), methodName(call), sourceCode.getText(call.callee)];
		const handed = call.arguments.flatMap(partsOf);
		if (method === "isEmpty" && origin !== "game") {
			reportProxy((call.callee as TSESTree.MemberExpression).object, "raw", method);
		} else if (origin === "rill") {
			const index = call.arguments[1];
			if ((method === "remove" || method === "insert") && isFoundIndex(index)) {
				context.report({ node: index, messageId: "index", data: { name: method } });
			}
		} else if (origin === "game") {
			for (const part of handed) {
				const expected = checker.getContextualType(toTypeScript.get(part as TSESTree.CallExpression));
				if (expected && isPlainArrayType(expected)) reportProxy(part, "array");
			}
		} else if (RAW_FUNCTIONS.test(name)) {
			if (call.arguments[0]) reportProxy(uncast(call.arguments[0]), "raw", name);
		} else if (origin !== "language" && !HARMLESS.test(name)) {
			for (const part of handed) reportProxy(part, "foreign", method ?? name);
		}
	}

	function checkSpread({ argument }: TSESTree.SpreadElement | TSESTree.JSXSpreadAttribute): void {
		reportProxy(uncast(argument), "spread");
	}

	return {
		CallExpression: checkCall,
		NewExpression: checkCall,
		SpreadElement: checkSpread,
		JSXSpreadAttribute: checkSpread,
	};
}

export const noProxyMisuse: TSESLint.RuleModule<Message> = {
	meta: { type: "problem", hasSuggestions: true, schema: [], messages },
	defaultOptions: [],
	create,
};
