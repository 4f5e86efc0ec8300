/** Parses paths and follows them. */

import { describe, describePath } from "../support/describe";
import { fail, messages } from "../support/errors";
import { isDigits, isPlain } from "../support/values";
import { weakValues } from "../support/weak";
import { censusOf } from "./census";
import { Container, lengthOf } from "./container";
import { childOf } from "./links";
import { readKey } from "./tracking";

export interface Segment {
	readonly key: defined;
	/** The text of a segment of digits, which is the key instead if only that exists. */
	readonly digits?: string;
}

export type Path = ReadonlyArray<Segment>;

export const ROOT: Path = [];
const parsed = weakValues<unknown, Path>();

function parseText(call: string, text: string): Path {
	const path = text.split(".").map((part): Segment => {
		if (part === "") fail(messages.badPath(call, describe(text)));
		return isDigits(part) ? { key: tonumber(part)!, digits: part } : { key: part };
	});
	parsed.set(text, path);
	return path;
}

function parseKeys(call: string, keys: unknown): Path {
	if (!isPlain(keys)) fail(messages.badPath(call, describe(keys)));
	const path = new Array<Segment>();
	for (const [index, key] of keys) {
		if (index !== path.size() + 1 || key !== key) fail(messages.badPath(call, show(path)));
		path.push({ key: key as defined });
	}
	return path;
}

/** Parses a path that a user gave, and puts `base` in front of it. */
export function parse(call: string, base: Path, given: unknown): Path {
	if (given === undefined || given === "") return base;
	const path = parsed.get(given) ?? (typeIs(given, "string") ? parseText(call, given) : parseKeys(call, given));
	return base === ROOT ? path : [...base, ...path];
}

/** The first `count` segments of a path, for a message. */
export function show(path: Path, count = path.size()): string {
	return describePath(path.filter((_, index) => index < count).map(({ key, digits }) => digits ?? key));
}

/** The key that a segment means in a table at this moment. */
function keyIn(container: Pick<Container, "raw">, { key, digits }: Segment): defined {
	return digits !== undefined && !container.raw.has(key) && container.raw.has(digits) ? digits : key;
}

/** Follows a path. Returns the raw value at its end, with the container that holds that and the key, or nothing. */
export function follow(
	root: Container,
	path: Path,
	isTracked: boolean,
): LuaTuple<[value: unknown, parent?: Container, key?: defined]> {
	let value: unknown = root.raw;
	let parent: Container | undefined;
	let key: defined | undefined;
	for (const segment of path) {
		if (!isPlain(value)) return $tuple(undefined);
		parent = parent ? childOf(parent, value, key) : root;
		if (!isTracked) {
			value = parent.raw.get((key = keyIn(parent, segment)));
		} else {
			value = readKey(parent, (key = segment.key));
			if (value === undefined && segment.digits !== undefined) value = readKey(parent, (key = segment.digits));
		}
	}
	return $tuple(value, parent, key);
}

/** The container at the end of a path, if a table is there. */
export function findTable(root: Container, path: Path, isTracked: boolean): Container | undefined {
	const [value, parent, key] = follow(root, path, isTracked);
	return isPlain(value) ? (parent ? childOf(parent, value, key) : root) : undefined;
}

/** Throws because what is at the end of `count` segments of a path is not one of the store's tables. */
export function refuseLeaf(call: string, path: Path, count: number, value: unknown): never {
	if (typeIs(value, "table")) fail(messages.intoObject(call, show(path), show(path, count)));
	fail(messages.missingParent(call, show(path), show(path, count), value));
}

/** The container after `count` segments of a path, untracked. It is an error if no table is there. */
export function requireTable(call: string, root: Container, path: Path, count = path.size()): Container {
	let container = root;
	for (const step of $range(1, count)) {
		const key = keyIn(container, path[step - 1]);
		const value = container.raw.get(key);
		if (!isPlain(value)) refuseLeaf(call, path, step, value);
		container = childOf(container, value, key);
	}
	return container;
}

/** Whether a table's digits are strings, as they are in data that has been through JSON. */
function hasDigitStrings(container: Container): boolean {
	const { numbers, digits } = censusOf(container);
	return numbers === 0 && (digits > 0 || container.hadDigitStrings === true);
}

/** The key to write for the last segment of a path. A new key of digits that could mean either type is refused. */
export function keyToWrite(call: string, container: Container, path: Path, value: unknown): defined {
	const segment = path[path.size() - 1];
	if (segment.digits === undefined) return segment.key;
	const key = keyIn(container, segment);
	if (value === undefined || container.raw.has(key)) return key;
	if (hasDigitStrings(container)) return segment.digits;
	return key === lengthOf(container.raw) + 1 ? key : fail(messages.newDigits(call, show(path), segment.digits));
}

/** The raw value at the end of a path. It tracks nothing, and makes no container. */
export function rawAt(root: Container, path: Path): unknown {
	return path.reduce<unknown>(
		(value, segment) => (isPlain(value) ? value.get(keyIn({ raw: value }, segment)) : undefined),
		root.raw,
	);
}
