/** What every rule needs to know of a file: the types of its expressions, and where its names come from. */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { Origin, originOf } from "./origins";

export type Node = TSESTree.Node;
export type Call = TSESTree.CallExpression | TSESTree.NewExpression;

/** What changes only the type of its `expression`. */
export const CASTS = ["TSAsExpression", "TSSatisfiesExpression", "TSNonNullExpression"];

export interface TypedFile {
	readonly checker: ts.TypeChecker;
	typeOf(node: Node): ts.Type;
	/** The type that the place where an expression stands asks for. */
	expectedTypeOf(node: Node): ts.Type | undefined;
	isNil(type: ts.Type): boolean;
	/** Whether a type is nil or `false`. */
	isFalsy(type: ts.Type): boolean;
	/** The property that an expression reads, which an element of an array or a record is not. */
	symbolOf(member: TSESTree.MemberExpression): ts.Symbol | undefined;
	/** Whether a variable was destructured from an element of an array or a record. */
	isUnpackedElement(node: Node): boolean;
	/** The type with which a call's parameter was declared, before any inference. */
	parameterTypeOf(call: Call, position: number): ts.Type | undefined;
	calleeOrigin(call: Call): Origin;
	/** The name under which a function was declared, however it was imported. */
	calleeName(call: Call): string | undefined;
	definitionOf(name: string, from: Node): TSESLint.Scope.Definition | undefined;
	/** What a constant was given, or else the expression itself. */
	valueOf(node: Node): Node;
	/** A fix that replaces a node, and imports the export of Rill that the new text uses if the file lacks it. */
	replacing(node: Node, text: string, uses?: string): (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];
}

export function methodName(call: Node | null | undefined): string | undefined {
	if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return undefined;
	return call.callee.property.type === "Identifier" ? call.callee.property.name : undefined;
}

/** What a method is called on. */
export function receiverOf(call: Call): Node {
	return (call.callee as TSESTree.MemberExpression).object;
}

export function typedFile(sourceCode: Readonly<TSESLint.SourceCode>): TypedFile {
	const { program, esTreeNodeToTSNodeMap: toTypeScript } = sourceCode.parserServices ?? {};
	if (!program || !toTypeScript) {
		throw new Error(
			"Rill's rules need types. Use typescript-eslint's parser, with parserOptions.projectService set.",
		);
	}
	const checker = program.getTypeChecker();

	function definitionOf(name: string, from: Node): TSESLint.Scope.Definition | undefined {
		let scope: TSESLint.Scope.Scope | null = sourceCode.getScope(from);
		while (scope && !scope.set.has(name)) scope = scope.upper;
		return scope?.set.get(name)?.defs[0];
	}

	function valueOf(node: Node): Node {
		const declarator = node.type === "Identifier" ? definitionOf(node.name, node)?.node : undefined;
		if (declarator?.type !== "VariableDeclarator" || declarator.id.type !== "Identifier") return node;
		return (declarator.parent.kind === "const" && declarator.init) || node;
	}

	function isUnpackedElement(node: Node): boolean {
		const name = node.type === "Identifier" ? definitionOf(node.name, node)?.name : undefined;
		const place = name?.parent;
		if (place?.type !== "ArrayPattern" && place?.type !== "Property") return false;
		const table = checker.getTypeAtLocation(toTypeScript!.get(place.type === "Property" ? place.parent : place));
		const key =
			place.type === "Property" ? sourceCode.getText(place.key) : place.elements.findIndex((it) => it === name);
		return table.getNonNullableType().getProperty(String(key)) === undefined;
	}

	const isNil = (type: ts.Type) => type.flags === checker.getUndefinedType().flags;

	return {
		checker,
		definitionOf,
		valueOf,
		isUnpackedElement,
		parameterTypeOf: (call, position) => {
			const parameter = checker.getResolvedSignature(toTypeScript.get(call))?.declaration?.parameters;
			const declared = parameter?.filter(({ name }) => name?.getText() !== "this")[position];
			return declared && checker.getTypeAtLocation(declared);
		},
		isNil,
		isFalsy: (type) =>
			isNil(type) || (type.flags === checker.getFalseType().flags && checker.typeToString(type) === "false"),
		symbolOf: ({ computed, object, property }) => {
			const key = computed ? checker.getTypeAtLocation(toTypeScript.get(property)) : undefined;
			const name = key ? key.isLiteral() && String(key.value) : sourceCode.getText(property);
			return name
				? checker.getTypeAtLocation(toTypeScript.get(object)).getNonNullableType().getProperty(name)
				: undefined;
		},
		typeOf: (node) => checker.getTypeAtLocation(toTypeScript.get(node)),
		expectedTypeOf: (node) => checker.getContextualType(toTypeScript.get(node) as ts.Expression),
		calleeOrigin: (call) => originOf(checker.getResolvedSignature(toTypeScript.get(call))?.declaration),
		calleeName: (call) => checker.getTypeAtLocation(toTypeScript.get(call.callee)).getSymbol()?.name,
		replacing: (node, text, uses) => (fixer) => {
			const replacement = fixer.replaceText(node, text);
			if (uses === undefined || definitionOf(uses, node)) return [replacement];
			return [
				fixer.insertTextBefore(sourceCode.ast.body[0], `import { ${uses} } from "@rbxts/rill";\n`),
				replacement,
			];
		},
	};
}
