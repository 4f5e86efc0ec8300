/** Every message that Rill raises or warns. The manual explains each one under its key. */

/** A value as a message shows it: short, and with its type. */
export function describe(value: unknown): string {
	if (value === undefined) return "nil";
	if (typeIs(value, "string")) return value.size() > 40 ? `"${value.sub(1, 40)}..."` : `"${value}"`;
	if (typeIs(value, "number") || typeIs(value, "boolean")) return tostring(value);
	return typeIs(value, "Instance") ? `an Instance (${value.ClassName})` : `a ${typeOf(value)}`;
}

export const messages = {
	badArgument: (call: string, name: string, expected: string, got: unknown) =>
		`${call}: ${name} must be ${expected}, but is ${describe(got)}.`,
	needsColon: (method: string) => `${method}: it was not called on its object. Write x:${method}(...), with a colon.`,
	needsOwner: (call: string) =>
		`${call}: there is no owner here. Call it inside root, mount, an effect or withOwner.`,

	// The graph
	yielded: () =>
		"an effect, computed, subscriber, builder, batch, root, provider or cleanup tried to yield. " +
		"Load with resource, or start a thread with task.spawn.",
	cycle: () => "computed: it reads itself, which is a cycle. Break the cycle with a state, or with derive.",
	loop: () => "effect: it reran 1,000 times in one flush, which is a loop. Write its sources only until they settle.",
	tooDeep: () =>
		"computed: too many are evaluating inside one another. " +
		"Read the inner ones first, and read them as r() or r:get().",
	writeInComputed: () => "computed: its function wrote a state. Use derive or effect for code that writes.",
	readOnly: (call: string) => `${call}: this value is read-only, as a computed is. Write the states that it reads.`,

	// Core
	cleanupUnderOwner: () =>
		"cleanup(): with no argument it disposes everything, which is refused under an owner. " +
		"If this is cleanup(f()), have f return what to release.",
	cannotRelease: (thing: unknown) =>
		`cleanup: cannot release ${describe(thing)}. ` +
		"Pass a function, thread, Instance, connection, or a table with Destroy or Disconnect.",
	branchTooShort: () => "branch: it needs at least two arguments. Pass a condition and a function.",
};

/** The start that the names of all of Rill's own scripts share. */
const LIBRARY = debug.info(1, "s")[0].match("^(.*).errors")[0] as string | undefined;

function isUserScript(name: string): boolean {
	if (name === "[C]") return false;
	return (
		LIBRARY === undefined ||
		name.sub(1, LIBRARY.size()) !== LIBRARY ||
		name.match("^%w", LIBRARY.size() + 1)[0] !== undefined
	);
}

/** Adds the prefix and the user's position: that of `culprit` if it is theirs, else their innermost call. */
export function locate(message: string, culprit?: Callback): string {
	let [name, line] = culprit ? debug.info(culprit, "sl") : debug.info(1, "sl");
	// Levels are searched, not counted, because inlining changes them.
	for (let level = 2; name !== undefined && !isUserScript(name); level++) [name, line] = debug.info(level, "sl");
	return name === undefined ? `rill: ${message}` : `${name}:${line}: rill: ${message}`;
}

export function fail(message: string): never {
	error(locate(message), 0);
}

/** Reports a problem that has nobody to be thrown to. */
export function warnOf(problem: unknown): void {
	(warn ?? print)(problem);
}

export function expectFunction(call: string, name: string, value: unknown): void {
	if (!typeIs(value, "function")) fail(messages.badArgument(call, name, "a function", value));
}
