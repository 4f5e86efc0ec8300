/** Checks that TestEZ's `expect` lacks. They throw, since `expect` exists only inside a spec module. */

type Table = Map<unknown, unknown>;

function isPlain(value: unknown): value is Table {
	return typeIs(value, "table") && getmetatable(value) === undefined;
}

export function render(value: unknown): string {
	if (!isPlain(value)) return typeIs(value, "string") ? string.format("%q", value) : tostring(value);
	const parts = new Array<string>();
	for (const [key, entry] of value) parts.push(`[${render(key)}] = ${render(entry)}`);
	return `{ ${parts.sort().join(", ")} }`;
}

/** Deep equality of plain tables, in which NaN equals NaN. */
export function isSame(a: unknown, b: unknown): boolean {
	if (!isPlain(a) || !isPlain(b)) return a === b || (a !== a && b !== b);
	for (const [key, entry] of a) if (!isSame(entry, b.get(key))) return false;
	for (const [key] of b) if (a.get(key) === undefined) return false;
	return true;
}

export function assertSame(actual: unknown, expected: unknown, context = "") {
	if (!isSame(actual, expected)) error(`${context} expected ${render(expected)}\ngot ${render(actual)}`, 2);
}

export function assertMentions(text: unknown, ...fragments: string[]) {
	for (const fragment of fragments) {
		if (tostring(text).find(fragment, 1, true)[0] === undefined) error(`expected "${fragment}" in: ${text}`, 2);
	}
}

/** Checks that `fn` throws a message that has every fragment, and returns what it threw. */
export function assertThrows(fn: () => unknown, ...fragments: string[]): unknown {
	const [ok, problem] = pcall(fn);
	if (ok) error(`expected an error that mentions ${render(fragments)}`, 2);
	assertMentions(problem, ...fragments);
	return problem;
}

/** Checks that `fn` throws one of Rill's own errors, which points at a line of a spec. */
export function assertRefused(fn: () => unknown, ...fragments: string[]) {
	const problem = tostring(assertThrows(fn, ...fragments));
	if (problem.match("^[^:]*%.spec:%d+: rill: ")[0] === undefined) error(`does not point at the spec: ${problem}`, 2);
}

/** Turns off type checking, for input that the types would refuse. */
export function untyped(value: unknown): never {
	return value as never;
}
