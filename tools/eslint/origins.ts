/** Tells where a type or a function was declared. A proxy's type is known by that alone, and so needs no mark. */

import path from "node:path";
import type ts from "typescript";

export type Origin = "rill" | "language" | "engine" | "package" | "game";

/** The declarations in `store/shapes` that only a proxy's type comes from. */
const PROXY_TYPES = ["ArrayProxy", "UnclearableMap", "UnclearableSet", "Proxied"];
/** Where a linked copy of the package is, which need not be under node_modules. */
const OWN_TYPES = `${__dirname.replaceAll(path.sep, "/")}/out/`;

export function originOf(declaration: ts.Node | undefined): Origin {
	const file = declaration?.getSourceFile()?.fileName ?? "";
	if (file.includes("/node_modules/@rbxts/rill/") || file.startsWith(OWN_TYPES)) return "rill";
	// TestEZ compares by identity, as `===` does.
	if (/\/node_modules\/@rbxts\/(compiler-types|testez)\//.test(file)) return "language";
	if (file.includes("/node_modules/@rbxts/types/")) return "engine";
	return file.includes("/node_modules/") ? "package" : "game";
}

function statementName(node: ts.Node): string {
	return node.parent.parent ? statementName(node.parent) : ((node as ts.DeclarationStatement).name?.text ?? "");
}

export function isProxyType(type: ts.Type): boolean {
	if (type.isUnionOrIntersection()) return type.types.some(isProxyType);
	const declaration = type.getSymbol()?.declarations?.[0];
	return originOf(declaration) === "rill" && PROXY_TYPES.includes(statementName(declaration!));
}

export function isPlainArrayType(type: ts.Type): boolean {
	if (type.isUnion()) return !isProxyType(type) && type.types.some(isPlainArrayType);
	return ["Array", "ReadonlyArray"].includes(type.getSymbol()?.name ?? "");
}
