/** Reports a `Readable` that stands where its value was meant. It is a table, so it is true and prints as itself. */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { casesOf, isHandlerType, isReadableType, isReplyType, originOf } from "./origins";
import { CASTS, methodName, Node, typedFile } from "./typed";

const messages = {
	text: "This puts the Readable itself in the text. Call it to get its value.",
	condition: "A Readable is always true, whatever it holds. Call it to get its value.",
	nil: "This tests the Readable itself for nil, and not what it holds. Call it to get its value.",
	reply: "A Reply is always true, even if the request failed. Test its ok.",
	compared: "This may be a Readable, which equals no value. Read it first.",
	handler: "{{name}} takes a function, and a Readable is a table. Give it a function that reads or writes this.",
	replace: "Write {{text}}.",
	bind: "Write {{text}}, in a function so that its changes are followed.",
};

type Message = keyof typeof messages;

const CONNECTS = ["Connect", "ConnectParallel", "Once"];
/** These take anything that can be called. */
const PROTECTED_CALLS = ["pcall", "xpcall"];
/** What can be followed by `()` as it is written. */
const CALLABLE = ["Identifier", "MemberExpression", "CallExpression", "ChainExpression", "TSNonNullExpression"];
/** What makes a value out of its operands. */
const OPERATORS = [
	"TemplateLiteral",
	"UnaryExpression",
	"BinaryExpression",
	"LogicalExpression",
	"ConditionalExpression",
	"MemberExpression",
];

function create(context: TSESLint.RuleContext<Message, []>): TSESLint.RuleListener {
	const { sourceCode } = context;
	const {
		checker,
		typeOf,
		expectedTypeOf,
		isNil,
		isFalsy,
		symbolOf,
		isUnpackedElement,
		parameterTypeOf,
		calleeOrigin,
		valueOf,
		replacing,
	} = typedFile(sourceCode);

	const isCallable = (type: ts.Type) => type.getCallSignatures().length > 0;

	/** The function in a `Derivable` or a `Child`. */
	const isSourceOfValue = (type: ts.Type) =>
		type.getCallSignatures().some(({ declaration }) => originOf(declaration) === "rill");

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

	/** The expression around a node that is given where a `Source` may be. Only as a function would it follow the node. */
	function bindingAround(node: Node): Node | undefined {
		const parent = node.parent!;
		if (OPERATORS.includes(parent.type) || CASTS.includes(parent.type)) return bindingAround(parent);
		if (parent.type === "ArrowFunctionExpression" || parent.type === "ReturnStatement") return undefined;
		const expected = expectedTypeOf(node);
		const takesSource = expected !== undefined && casesOf(expected).some(isSourceOfValue);
		// Children nest to any depth, so one that may be a function can be returned by another.
		if (takesSource && parent.parent?.type === "JSXElement") return node;
		if (takesSource) return casesOf(typeOf(node)).some(isCallable) ? undefined : node;
		return parent.type === "CallExpression" || parent.type === "NewExpression" ? bindingAround(parent) : undefined;
	}

	function report(node: Node, messageId: Message): void {
		const cases = casesOf(typeOf(node));
		const isDerivable = !cases.every((type) => isCallable(type) || isNil(type));
		const call = `${operandOf(node)}${cases.every(isCallable) ? "" : "?."}()`;
		const text = isDerivable ? `read(${sourceCode.getText(node)})` : call;
		const replace = replacing(node, text, isDerivable ? "read" : undefined);
		const binding = bindingAround(node);
		const fix = (fixer: TSESLint.RuleFixer) => [
			...(binding ? [fixer.insertTextBefore(binding, "() => ")] : []),
			...replace(fixer),
		];
		context.report({
			node,
			messageId,
			suggest: [{ messageId: binding ? "bind" : "replace", data: { text }, fix }],
		});
	}

	function checkText(node: Node): void {
		if (casesOf(typeOf(node)).some(isReadableType)) report(node, "text");
	}

	function checkJoin({ left, right }: TSESTree.BinaryExpression | TSESTree.AssignmentExpression): void {
		[left, right].forEach(checkText);
	}

	/**
	 * Whether it is a table on the way that may be missing, and not the Readable that is optional: an element of an array
	 * or a record, or the end of a `?.`. A test of it may be meant either way.
	 */
	function mayBeMissing(node: Node): boolean {
		if (isUnpackedElement(node)) return !inspect(node).cases.some(isNil);
		const value = valueOf(node);
		const member = value.type === "ChainExpression" ? value.expression : value;
		if (member.type !== "MemberExpression") return false;
		const symbol = symbolOf(member);
		if (!symbol) return !inspect(node).cases.some(isNil);
		return member !== value && !casesOf(checker.getTypeOfSymbol(symbol)).some(isNil);
	}

	function checkCondition(node: Node): void {
		// The left side of any `&&` or `||` is checked on its own.
		if (node.type === "LogicalExpression" && node.operator !== "??") return checkCondition(node.right);
		const { cases, held } = inspect(node);
		if (cases.every(isReplyType)) context.report({ node, messageId: "reply" });
		if (held.length === 0) return;
		// A Derivable<boolean> can be false as an optional Readable can, but a Readable of false would pass the test.
		const isDerivable = cases.some((type) => !isCallable(type) && !isFalsy(type));
		const isMissable = mayBeMissing(node);
		const isAlwaysTrue = !isMissable && !cases.some(isFalsy);
		if (isAlwaysTrue || ((isDerivable || isMissable) && held.some(isFalsy))) report(node, "condition");
	}

	function checkNilTest(node: Node): void {
		const { cases, held } = inspect(node);
		if (held.some(isNil) && !cases.some(isNil) && !mayBeMissing(node)) report(node, "nil");
	}

	/** The compiler refuses this of a Readable, and allows it of a Derivable. */
	function checkCompared(node: Node, others: Node[]): void {
		const { held } = inspect(node);
		if (held.length === 0) return;
		const values = others.flatMap((other) => casesOf(typeOf(other)));
		if (values.some(isCallable)) return;
		const isHeld = (value: ts.Type) =>
			!isNil(value) && held.some((type) => checker.isTypeAssignableTo(value, type));
		if (values.some(isHeld)) report(node, "compared");
	}

	function checkComparison({ left, right }: TSESTree.BinaryExpression): void {
		for (const [node, other] of [
			[left, right],
			[right, left],
		]) {
			if (sourceCode.getText(other) === "undefined") checkNilTest(node);
			else checkCompared(node, [other]);
		}
	}

	function setterOf(type: ts.Type): ReadonlyArray<ts.Signature> | undefined {
		const set = type.getProperty("set");
		return set && checker.getTypeOfSymbol(set).getCallSignatures();
	}

	function checkHandler(node: Node, name: string): void {
		const cases = casesOf(typeOf(node));
		if (!cases.some(isReadableType)) return;
		const key = node.parent?.type === "Property" && node.parent.shorthand ? `${name}: ` : "";
		const text = `${key}(value) => ${operandOf(node)}.set(value)`;
		const [given] = expectedTypeOf(node)?.getNonNullableType().getCallSignatures() ?? [];
		const [set] = cases.length === 1 ? (setterOf(cases[0]) ?? []) : [];
		const fits =
			set &&
			given?.parameters.length &&
			checker.isTypeAssignableTo(given.getTypeParameterAtPosition(0), set.getTypeParameterAtPosition(0));
		const suggest = fits ? [{ messageId: "replace" as const, data: { text }, fix: replacing(node, text) }] : [];
		context.report({ node, messageId: "handler", data: { name }, suggest });
	}

	function checkCall(call: TSESTree.CallExpression): void {
		const [method, name, [first]] = [methodName(call) ?? "", sourceCode.getText(call.callee), call.arguments];
		if (!first) return;
		if (name === "tostring") checkText(first);
		else if (name === "assert") checkCondition(first);
		else if (CONNECTS.includes(method) && calleeOrigin(call) === "engine") checkHandler(first, method);
		else if (method === "on" && calleeOrigin(call) === "rill") checkHandler(call.arguments[1] ?? first, method);
		else if (!PROTECTED_CALLS.includes(name) && calleeOrigin(call) === "engine")
			checkCallbacks(call, method || name);
	}

	function checkCallbacks(call: TSESTree.CallExpression, name: string): void {
		for (const [position, node] of call.arguments.entries()) {
			const parameter = casesOf(typeOf(node)).some(isReadableType) && parameterTypeOf(call, position);
			if (parameter && casesOf(parameter).some(isCallable))
				context.report({ node, messageId: "handler", data: { name } });
		}
	}

	function checkProp(value: Node, name: Node): void {
		if (!casesOf(typeOf(value)).some(isReadableType)) return;
		const expected = expectedTypeOf(value);
		if (expected && casesOf(expected).some(isHandlerType)) checkHandler(value, sourceCode.getText(name));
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
		SwitchStatement: ({ discriminant, cases }) =>
			checkCompared(
				discriminant,
				cases.flatMap(({ test }) => test ?? []),
			),
		CallExpression: checkCall,
		"ObjectExpression > Property": ({ key, value }: TSESTree.Property) => checkProp(value, key),
		JSXAttribute: ({ name, value }) => {
			if (value?.type === "JSXExpressionContainer") checkProp(value.expression, name);
		},
	};
}

export const noForgottenCall: TSESLint.RuleModule<Message> = {
	meta: { type: "problem", hasSuggestions: true, schema: [], messages },
	defaultOptions: [],
	create,
};
