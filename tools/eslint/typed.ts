/** What every rule needs to know of a file: the types of its expressions, and where its names come from. */

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { Origin, originOf } from "./origins";

export type Node = TSESTree.Node;
export type Call = TSESTree.CallExpression | TSESTree.NewExpression;

export interface TypedFile {
	readonly checker: ts.TypeChecker;
	typeOf(node: Node): ts.Type;
	/** The type that the place where an expression stands asks for. */
	expectedTypeOf(node: Node): ts.Type | undefined;
	calleeOrigin(call: Call): Origin;
	definitionOf(name: string, from: Node): TSESLint.Scope.Definition | undefined;
	/** A fix that replaces a node, and imports the export of Rill that the new text uses if the file lacks it. */
	replacing(node: Node, text: string, uses?: string): TSESLint.ReportFixFunction;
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

	return {
		checker,
		definitionOf,
		typeOf: (node) => checker.getTypeAtLocation(toTypeScript.get(node)),
		expectedTypeOf: (node) => checker.getContextualType(toTypeScript.get(node) as ts.Expression),
		calleeOrigin: (call) => originOf(checker.getResolvedSignature(toTypeScript.get(call))?.declaration),
		replacing: (node, text, uses) => (fixer) => {
			const replacement = fixer.replaceText(node, text);
			if (uses === undefined || definitionOf(uses, node)) return replacement;
			return [
				fixer.insertTextBefore(sourceCode.ast.body[0], `import { ${uses} } from "@rbxts/rill";\n`),
				replacement,
			];
		},
	};
}
