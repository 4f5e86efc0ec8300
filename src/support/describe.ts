/** Values and paths as messages show them. */

import { portrayerOf, printValue } from "./printing";

/** A value as a message shows it: short, and with its type. */
export function describe(value: unknown): string {
	if (value === undefined) return "nil";
	if (typeIs(value, "string")) return value.size() > 40 ? `"${value.sub(1, 40)}..."` : `"${value}"`;
	if (typeIs(value, "number") || typeIs(value, "boolean")) return tostring(value);
	if (typeIs(value, "table") && portrayerOf(value)) return printValue(value);
	return typeIs(value, "Instance") ? `an Instance (${value.ClassName})` : `a ${typeOf(value)}`;
}

/** A path as a message shows it. */
export function describePath(keys: ReadonlyArray<defined>): string {
	return keys.isEmpty() ? "the root" : `"${keys.map((key) => tostring(key)).join(".")}"`;
}
