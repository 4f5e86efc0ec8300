/** What the package exports, as TypeScript sees it. */

import path from "node:path";
import ts from "typescript";
import { ROOT } from "./process";

export interface Export {
	readonly name: string;
	readonly isValue: boolean;
	readonly isType: boolean;
	readonly isDocumented: boolean;
	/** For a function, the most parameters that any of its forms has. */
	readonly parameters?: number;
	/** For a type, the names of its members. */
	readonly members: string[];
}

export function listExports(): Export[] {
	const { config } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile);
	const entry = path.join(ROOT, "src/index.ts");
	const program = ts.createProgram([entry], ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
	const checker = program.getTypeChecker();

	return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!).map((alias) => {
		const symbol = checker.getAliasedSymbol(alias);
		const isValue = (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable)) !== 0;
		const forms = isValue ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
		const isInterface = (symbol.flags & ts.SymbolFlags.Interface) !== 0;
		const members = isInterface ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
		return {
			name: alias.name,
			isValue,
			isType: (symbol.flags & ts.SymbolFlags.Type) !== 0,
			isDocumented: [symbol, ...members].every((each) => each.getDocumentationComment(checker).length > 0),
			parameters: forms.length === 0 ? undefined : Math.max(...forms.map((form) => form.parameters.length)),
			members: members.map((member) => member.name),
		};
	});
}
