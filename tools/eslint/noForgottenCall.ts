/** Reports a `Readable` that stands where its value was meant. It is a table, so it is true and prints as itself. */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { casesOf, isReadableType } from "./origins";
import { methodName, Node, typedFile } from "./typed";

const messages = {
	text: "This puts the Readable itself in the text. Call it to get its value.",
	condition: "A Readable is always true, whatever it holds. Call it to get its value.",
	nil: "This tests the Readable itself for nil, and not what it holds. Call it to get its value.",
	handler: "{{name}} takes a function, and a Readable is a table. Give it a function that reads or writes this.",
	replace: "Write {{text}}.",
};

type Message = keyof typeof messages;

const CONNECTS = ["Connect", "ConnectParallel", "Once"];
/** What can be followed by `()` as it is written. */
const CALLABLE = ["Identifier", "MemberExpression", "CallExpression", "ChainExpression", "TSNonNullExpression"];

function create(context: TSESLint.RuleContext<Message, []>): TSESLint.RuleListener {
	const { sourceCode } = context;
	const { checker, typeOf, calleeOrigin, replacing } = typedFile(sourceCode);

	const isNil = (type: ts.Type) => checker.typeToString(type) === "undefined";
	const isFalsy = (type: ts.Type) => ["undefined", "false"].includes(checker.typeToString(type));
	const isCallable = (type: ts.Type) => type.getCallSignatures().length > 0;

	/** The types that an expression may have, and those that the Readables among them may hold. */
	function inspect(node: Node): { cases: ts.Type[]; held: ts.Type[] } {
		const cases = casesOf(typeOf(node));
		const held = cases.filter(isReadableType).flatMap((readable) => {
			const [get] = checker.getTypeOfSymbol(readable.getProperty("get")!).getCallSignatures();
			return casesOf(get.getReturnType());
		});
		return { cases, held };
	}

	function operandOf(node: Node): string {
		return CALLABLE.includes(node.type) ? sourceCode.getText(node) : `(${sourceCode.getText(node)})`;
	}

	function report(node: Node, messageId: Message): void {
		const cases = casesOf(typeOf(node));
		const isDerivable = !cases.every((type) => isCallable(type) || isNil(type));
		const call = `${operandOf(node)}${cases.every(isCallable) ? "" : "?."}()`;
		const text = isDerivable ? `read(${sourceCode.getText(node)})` : call;
		const fix = replacing(node, text, isDerivable ? "read" : undefined);
		context.report({ node, messageId, suggest: [{ messageId: "replace", data: { text }, fix }] });
	}

	function checkText(node: Node): void {
		if (casesOf(typeOf(node)).some(isReadableType)) report(node, "text");
	}

	function checkJoin({ left, right }: TSESTree.BinaryExpression | TSESTree.AssignmentExpression): void {
		[left, right].forEach(checkText);
	}

	function checkCondition(node: Node): void {
		// The left side of any `&&` or `||` is checked on its own.
		if (node.type === "LogicalExpression" && node.operator !== "??") return checkCondition(node.right);
		const { cases, held } = inspect(node);
		if (held.length === 0) return;
		const isOptional = cases.some(isFalsy);
		// A Derivable<boolean> can be false as an optional Readable can, but a Readable of false would pass the test.
		const isDerivable = cases.some((type) => !isCallable(type) && !isFalsy(type));
		if (!isOptional || (isDerivable && held.some(isFalsy))) report(node, "condition");
	}

	function checkNilTest(node: Node): void {
		const { cases, held } = inspect(node);
		if (held.some(isNil) && !cases.some(isNil)) report(node, "nil");
	}

	function checkComparison({ left, right }: TSESTree.BinaryExpression): void {
		if (sourceCode.getText(right) === "undefined") checkNilTest(left);
		if (sourceCode.getText(left) === "undefined") checkNilTest(right);
	}

	function checkHandler(node: Node, name: string): void {
		const cases = casesOf(typeOf(node));
		if (!cases.some(isReadableType)) return;
		const text = `(value) => ${operandOf(node)}.set(value)`;
		const isWritable = cases.every((type) => type.getProperty("set"));
		const suggest = isWritable
			? [{ messageId: "replace" as const, data: { text }, fix: replacing(node, text) }]
			: [];
		context.report({ node, messageId: "handler", data: { name }, suggest });
	}

	function checkCall(call: TSESTree.CallExpression): void {
		const [method, name, [first]] = [methodName(call) ?? "", sourceCode.getText(call.callee), call.arguments];
		if (!first) return;
		if (name === "tostring") checkText(first);
		else if (name === "assert") checkCondition(first);
		else if (CONNECTS.includes(method) && calleeOrigin(call) === "engine") checkHandler(first, method);
	}

	function checkTest({ test }: { test: Node | null }): void {
		if (test) checkCondition(test);
	}

	return {
		":not(TaggedTemplateExpression) > TemplateLiteral": (node: TSESTree.TemplateLiteral) =>
			node.expressions.forEach(checkText),
		"BinaryExpression[operator='+'], AssignmentExpression[operator='+=']": checkJoin,
		"BinaryExpression[operator=/^[!=]==$/]": checkComparison,
		"IfStatement, WhileStatement, DoWhileStatement, ForStatement, ConditionalExpression": checkTest,
		"UnaryExpression[operator='!']": ({ argument }: TSESTree.UnaryExpression) => checkCondition(argument),
		LogicalExpression: ({ operator, left }) => (operator === "??" ? checkNilTest(left) : checkCondition(left)),
		CallExpression: checkCall,
	};
}

export const noForgottenCall: TSESLint.RuleModule<Message> = {
	meta: { type: "problem", hasSuggestions: true, schema: [], messages },
	defaultOptions: [],
	create,
};
