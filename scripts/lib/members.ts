/** The members that each of the engine's classes declares, as @rbxts/types and Roblox's reference list them. */

import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { ROOT } from "./process";

export type MemberKind = "property" | "event" | "method" | "callback";

/** What the types leave out. A deprecated member still exists, and still hides a child of its name. */
const UNTYPED: Record<string, Record<string, MemberKind>> = {
	Instance: {
		ClassName: "property",
		className: "property",
		archivable: "property",
		Changed: "event",
		childAdded: "event",
		...Object.fromEntries(
			[
				"children",
				"clone",
				"destroy",
				"findFirstChild",
				"getChildren",
				"isA",
				"isDescendantOf",
				"Remove",
				"remove",
			].map((name) => [name, "method"]),
		),
	},
	ModuleScript: { Source: "property", LinkedSource: "property" },
};

function kindOf(member: ts.TypeElement): MemberKind {
	if (!ts.isPropertySignature(member)) return ts.isMethodSignature(member) ? "method" : "property";
	const type = member.type!.getText();
	if (type.startsWith("RBXScriptSignal")) return "event";
	// The types hide a method this way where each subclass gives it a signature of its own.
	if (type === "unknown" && member.name.getText().endsWith("Async")) return "method";
	return /=>|\bCallback\b/.test(type) || /^On\w*Invoke$/.test(member.name.getText()) ? "callback" : "property";
}

/** By class, without what a class inherits. What `Object` declares is listed under `Instance`. */
export function listMembers(): Record<string, Record<string, MemberKind>> {
	const file = path.join(ROOT, "node_modules/@rbxts/types/include/generated/None.d.ts");
	const source = ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
	const classes = structuredClone(UNTYPED);
	for (const declaration of source.statements.filter(ts.isInterfaceDeclaration)) {
		const named = declaration.members.filter(({ name }) => name && ts.isIdentifier(name));
		if (!named.some(({ name }) => name!.getText().startsWith("_nominal_"))) continue;
		const members = (classes[declaration.name.text.replace(/^(RBX)?Object$/, "Instance")] ??= {});
		for (const member of named) {
			const name = member.name!.getText();
			if (!name.startsWith("_nominal_")) members[name] ??= kindOf(member);
		}
	}
	return classes;
}

/** The same as a Luau module, for the test host. */
export function membersModule(classes: Record<string, Record<string, MemberKind>>): string {
	const rows = Object.entries(classes).map(([className, members]) => {
		const fields = Object.entries(members).map(([name, kind]) => `${name} = "${kind}"`);
		return `\t${className} = { ${fields.join(", ")} },\n`;
	});
	return `-- Written by the build, from @rbxts/types.\nreturn {\n${rows.join("")}} :: { [string]: { [string]: string } }\n`;
}
