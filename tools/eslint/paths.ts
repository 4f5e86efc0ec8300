/** Follows a path through the type of a store. */

import type ts from "typescript";
import { casesOf, proxyKindOf } from "./origins";

export interface Paths {
	/** The types that a store may have at some keys. There are none if the keys lead nowhere. */
	typesAt(store: ts.Type, keys: string[]): ts.Type[];
}

const DIGITS = /^\d+$/;
/** The types that say nothing of a value's keys. */
const OPEN = ["unknown", "any", "object", "defined", "{}"];

export function pathsOf(checker: ts.TypeChecker): Paths {
	function memberOf(type: ts.Type, name: string): ts.Type | undefined {
		const member = type.getProperty(name);
		return member && checker.getTypeOfSymbol(member);
	}

	/** Printing a large type is slow, and none of these has members. */
	function isOpen(type: ts.Type): boolean {
		return type.getProperties().length === 0 && OPEN.includes(checker.typeToString(type));
	}

	function canBeKey(keys: ts.Type, key: string): boolean {
		return casesOf(keys).some((type) => {
			if (type.isLiteral()) return String(type.value) === key;
			const base = checker.getBaseTypeOfLiteralType(type);
			if (base === checker.getNumberType()) return DIGITS.test(key);
			// Any other string, such as a branded one, has the methods of strings.
			return (
				isOpen(type) ||
				checker.getApparentType(type).getProperty("gsub") !== undefined ||
				type.isTypeParameter()
			);
		});
	}

	/** What a Map's `get` or a Set's `has` gives for a key. */
	function lookUp(method: ts.Type, key: string): ts.Type | undefined {
		const [signature] = method.getCallSignatures();
		return canBeKey(checker.getTypeOfSymbol(signature.parameters[0]), key) ? signature.getReturnType() : undefined;
	}

	/** The type under a key. What is no proxy is a leaf, such as a Vector3, and no path goes into it. */
	function childOf(type: ts.Type, key: string): ts.Type | undefined {
		const kind = proxyKindOf(type);
		if (key === "") return undefined;
		// A shape that depends on a type parameter is not known yet.
		const isGeneric = kind === undefined && type.aliasSymbol?.name === "Proxied";
		if (isGeneric || isOpen(type)) return type;
		if (kind === "array") {
			if (!DIGITS.test(key) || Number(key) === 0) return undefined;
			return memberOf(type, String(Number(key) - 1)) ?? type.getNumberIndexType();
		}
		if (kind === "map" || kind === "set") return lookUp(memberOf(type, kind === "map" ? "get" : "has")!, key);
		if (kind === "object") {
			return (
				memberOf(type, key) ??
				checker.getIndexInfosOfType(type).find(({ keyType }) => canBeKey(keyType, key))?.type
			);
		}
		return undefined;
	}

	function typesAt(store: ts.Type, keys: string[]): ts.Type[] {
		const root = memberOf(store.getNonNullableType(), "props");
		const step = (types: ts.Type[], key: string) =>
			types.flatMap(casesOf).flatMap((type) => childOf(type, key) ?? []);
		return keys.reduce(step, root ? [root] : []);
	}

	return { typesAt };
}
