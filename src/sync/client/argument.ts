/** Takes a request's argument as it is at the call, and refuses one that a remote would damage. */

import { untrack } from "../../graph";
import { containerOf, isView, lengthOf, proxyTraitsOf, Raw, rawOfView } from "../../store";
import { describe, describePath } from "../../support/describe";
import { fail, messages } from "../../support/errors";
import { DEEPEST, isIndex, isPlain } from "../../support/values";
import { UNSENDABLE } from "../wire/format";

function isText(value: unknown): boolean {
	return typeIs(value, "string") && typeIs(utf8.len(value)[0], "number");
}

/** A remote keeps only an array without holes, or a table whose keys are all strings. */
function faultOfKeys(contents: Raw): string | undefined {
	const length = lengthOf(contents);
	let count = 0;
	for (const [key] of contents) {
		count += 1;
		if (length === 0 ? isText(key) : isIndex(key, 1, length)) continue;
		if (length !== 0) return `an array that also has the key ${describe(key)}`;
		return typeIs(key, "string") ? "a table with a key of invalid UTF-8" : `a table with the key ${describe(key)}`;
	}
	return count < length ? "an array with a hole" : undefined;
}

export function copyArgument(call: string, name: string, argument: unknown): unknown {
	const trail = new Array<defined>();
	const open = new Set<Raw>();
	const reject = (what: string): never =>
		fail(messages.damagedArgument(call, name, trail.isEmpty() ? "the argument" : describePath(trail), what));

	const copy = (given: unknown): unknown => {
		const value = isView(given) ? rawOfView(given) : proxyTraitsOf(given) ? containerOf(given)?.raw : given;
		if (typeIs(value, "buffer")) return buffer.fromstring(buffer.tostring(value));
		if (typeIs(value, "string") && !isText(value)) reject("a string of invalid UTF-8");
		if (UNSENDABLE.has(typeOf(value))) reject(describe(value));
		if (!typeIs(value, "table")) return value;
		if (!isPlain(value)) return reject("a table with a metatable");

		if (open.has(value)) reject("a cycle");
		if (trail.size() === DEEPEST) reject(`more than ${DEEPEST} tables deep`);
		const fault = faultOfKeys(value);
		if (fault !== undefined) reject(fault);
		const result = table.clone(value);
		open.add(value);
		for (const [key, entry] of value) {
			trail.push(key as defined);
			result.set(key, copy(entry));
			trail.pop();
		}
		open.delete(value);
		return result;
	};
	return untrack(() => copy(argument));
}
