/** Tells where a type or a function was declared. A proxy's type is known by that alone, and so needs no mark. */

import path from "node:path";
import type ts from "typescript";

export type Origin = "rill" | "language" | "engine" | "package" | "game";
export type ProxyKind = "array" | "map" | "set" | "object";

/** The declarations in `store/shapes` that only a proxy's type comes from. */
const PROXY_KINDS = new Map<string, ProxyKind>([
	["ArrayProxy", "array"],
	["UnclearableMap", "map"],
	["UnclearableSet", "set"],
	["Proxied", "object"],
]);
/** The declarations that the `get` of a state, a computed or a Val comes from. */
const READABLE_TYPES = ["Readable", "ValMethods"];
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

/** The name of the type of Rill's in which a symbol is declared, or "". */
function declaredIn(symbol: ts.Symbol | undefined): string {
	const declaration = symbol?.declarations?.[0];
	return originOf(declaration) === "rill" ? statementName(declaration!) : "";
}

/** Each type that a value of this type may be. */
export function casesOf(type: ts.Type): ts.Type[] {
	const known = (type.isTypeParameter() && type.getConstraint()) || type;
	return known.isUnion() ? known.types : [known];
}

/** The kind of proxy that a value of this type may be. */
export function proxyKindOf(type: ts.Type): ProxyKind | undefined {
	const known = (type.isTypeParameter() && type.getConstraint()) || type;
	if (known.isUnionOrIntersection()) return known.types.map(proxyKindOf).find((kind) => kind !== undefined);
	return PROXY_KINDS.get(declaredIn(known.getSymbol()));
}

export function isReadableType(type: ts.Type): boolean {
	return READABLE_TYPES.includes(declaredIn(type.getProperty("get")));
}

export function isReplyType(type: ts.Type): boolean {
	return declaredIn(type.getProperty("ok")) === "Reply";
}

/** What an Instance's event takes as a prop. */
export function isHandlerType(type: ts.Type): boolean {
	return declaredIn(type.getSymbol()) === "Events";
}

/** The snapshot of an object, where no proxy is allowed as well. */
export function isSnapshotType(type: ts.Type): boolean {
	if (type.isUnionOrIntersection()) return !proxyKindOf(type) && type.types.some(isSnapshotType);
	return declaredIn(type.getSymbol()) === "SnapshotFields";
}

export function isPlainArrayType(type: ts.Type): boolean {
	if (type.isUnion()) return !proxyKindOf(type) && type.types.some(isPlainArrayType);
	return ["Array", "ReadonlyArray"].includes(type.getSymbol()?.name ?? "");
}
