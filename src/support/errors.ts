/** Every message that Rill raises or warns. The manual explains each one under its key. */

import { positionOfCallback, userPosition } from "./stack";

/** A value as a message shows it: short, and with its type. */
export function describe(value: unknown): string {
	if (value === undefined) return "nil";
	if (typeIs(value, "string")) return value.size() > 40 ? `"${value.sub(1, 40)}..."` : `"${value}"`;
	if (typeIs(value, "number") || typeIs(value, "boolean")) return tostring(value);
	return typeIs(value, "Instance") ? `an Instance (${value.ClassName})` : `a ${typeOf(value)}`;
}

/** A path as a message shows it. */
export function describePath(keys: ReadonlyArray<defined>): string {
	return keys.isEmpty() ? "the root" : `"${keys.map((key) => tostring(key)).join(".")}"`;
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
	loop: (effect: string, source: string) =>
		`${effect} reran 1,000 times in one flush, which is a loop: ${source} keeps waking it. Write that only until it settles.`,
	tooDeep: () =>
		"computed: too many are evaluating inside one another. " +
		"Read the inner ones first, and read them as r() or r:get().",
	writeInComputed: () => "computed: its function wrote a state. Use derive or effect for code that writes.",
	readOnly: (call: string) => `${call}: this value is read-only, as a computed is. Write the states that it reads.`,

	// Core
	cannotLoop: (what: string, instead: string) => `for: ${what} has no entries of its own. Loop over ${instead}.`,
	cleanupUnderOwner: () =>
		"cleanup(): with no argument it disposes everything, which is refused under an owner. " +
		"If this is cleanup(f()), have f return what to release.",
	cannotRelease: (thing: unknown) =>
		`cleanup: cannot release ${describe(thing)}. ` +
		"Pass a function, thread, Instance, connection, Readable, a table with Destroy or Disconnect, or an array of them.",
	builtTooEarly: (child: unknown) =>
		`context.Provider: its child is ${describe(child)}, which was built too early to see the value. ` +
		"Write <Theme.Provider value={v}>{() => <App />}</Theme.Provider>.",
	branchTooShort: () => "branch: it needs at least two arguments. Pass a condition and a function.",

	// Val
	deadVal: (use: string) => `Val: ${use} on a dead Val. Check isdead() first, or stop using it when it dies.`,
	reservedField: (name: string) => `Val.scope: the field "${name}" would hide the method ${name}. Rename the field.`,

	// Stores
	badPath: (call: string, path: string) =>
		`store.${call}(${path}): the path is malformed. Use keys joined by single dots, or an array of keys.`,
	badKey: (path: string) => `store: ${path} cannot take nil or NaN as a key. Check where the key comes from.`,
	missingParent: (call: string, path: string, parent: string, found: unknown) =>
		`store.${call}(${path}): ${parent} is ${describe(found)}, not a table. Set ${parent} to a table first.`,
	intoObject: (call: string, path: string, parent: string) =>
		`store.${call}(${path}): ${parent} has a metatable, so the store holds it whole and no path leads into it. ` +
		"Use its own members, or store a plain table.",
	frozen: (path: string) =>
		`store: ${path} is frozen, because a table from getRaw was handed to something that freezes. Hand over a snapshot.`,
	writtenMeanwhile: (call: string, path: string) =>
		`store.${call}(${path}): its function wrote to that table directly, which this call would undo, so the call did nothing more. ` +
		"Write before or after it.",
	noResult: (path: string) =>
		`store.update(${path}): its function returned nothing. Return the new value, or nil to delete it.`,
	notARow: (path: string, given: unknown) =>
		`store.remove(${path}): it was given ${describe(given)}, not an index, a row's proxy or a function. ` +
		"A plain table is copied when it goes in, so pass a function that finds its row.",
	newDigits: (call: string, path: string, digits: string) =>
		`store.${call}(${path}): "${digits}" is neither a key yet nor the next index. ` +
		"Use an array path, which says whether the key is a number or a string.",
	outOfRange: (call: string, path: string, index: unknown, last: number) =>
		`store.${call}(${path}): the index is ${describe(index)}, which is out of range. ` +
		(last === 0 ? "The array is empty." : `Use a whole number from 1 to ${last}.`),
	notInArray: (path: string) =>
		`store.remove(${path}): that row is not in this array. Pass one of its own rows, or an index.`,
	storeCycle: (path: string) =>
		`store: ${path} would contain itself, which is a cycle. Refer to it by an id instead.`,
	storeTooDeep: (path: string) => `store: ${path} would be more than 100 tables deep. Flatten the data.`,

	// Control flow
	nilKey: (index: number) => `each: the key of element ${index} is nil. Return a key for every element.`,
	gaveReadable: (call: string) =>
		`${call}: its source gave a Readable, not a table. Read that too, or pass the Readable itself.`,
	lingerOutside: () =>
		"linger: there is no branch or row here. Call it inside a builder of show, match, each or entries.",
	threwNil: () => "resource: its load threw nil. Throw a message.",

	// Instances
	badClass: (className: unknown, reason: unknown) =>
		`create: cannot make a ${describe(className)} (${reason}). Check the name, and that the class can be created.`,
	badWrite: (className: string, member: string, value: unknown, reason: unknown) =>
		`${className}.${member} cannot be set to this ${typeOf(value)} (${reason}). Check the name and the value's type.`,
	badChild: (className: string, child: unknown) =>
		`a child of ${className} is ${describe(child)}. ` +
		"Use Instances, arrays, Sources of those, action, changed, false or nil.",
	cannotWatch: (call: string, className: string, member: string, reason: unknown) =>
		`${call}: cannot watch ${className}.${member} (${reason}). Check the name.`,

	// Motion
	cannotAnimate: (call: string, value: unknown) =>
		`${call}: cannot animate ${describe(value)}. ` +
		"Use a number, Vector2, Vector3, UDim, UDim2, Color3, CFrame, Rect or NumberRange.",
	notFinite: (call: string, value: unknown) =>
		`${call}: skipped ${value}, which is NaN or infinite. Look for a division by zero.`,

	// Replication
	unsendable: (name: string, paths: string[], count: number, what: string) =>
		`share("${name}"): ${paths.map((path) => `${path} is ${what}`).join(", and ")}` +
		(count > paths.size() ? `, as are ${count - paths.size()} more` : "") +
		", which cannot be sent. The rest is sent, and this will be once it is mended.",
	nilAudience: (name: string) =>
		`share("${name}"): the audience is nil, so everyone gets this share. If that is meant, leave the argument out.`,
	remoteInUse: () =>
		"syncServer: this remote already has a server. Use that one, destroy it first, or make another remote.",
	overlap: (name: string, player: unknown) =>
		`share("${name}"): two shares of this name overlap for ${player}. Give them separate audiences, or other names.`,
	badPacket: (reason: unknown) =>
		`syncClient: dropped a damaged packet (${reason}) and asked for a snapshot. Give Rill a remote of its own.`,
	badVersion: (theirs: number, ours: number) =>
		`syncClient: the server sends format version ${theirs}, and this client reads version ${ours}. ` +
		"Use the same release of Rill on both.",
	destroyed: (call: string) => `${call}: it was called after destroy. Make a new server or client.`,
};

/** Adds the prefix and the user's position: that of `culprit` if it is theirs, else their innermost call. */
export function locate(message: string, culprit?: Callback): string {
	const position = (culprit && positionOfCallback(culprit)) ?? userPosition();
	return position === undefined ? `rill: ${message}` : `${position}: rill: ${message}`;
}

export function fail(message: string): never {
	error(locate(message), 0);
}

/** Reports a problem that has nobody to be thrown to. */
export function warnOf(problem: unknown): void {
	(warn ?? print)(problem);
}

export function expectAmount(call: string, name: string, value: unknown): number {
	if (typeIs(value, "number") && value >= 0 && value < math.huge) return value;
	fail(messages.badArgument(call, name, "a finite number, 0 or more", value));
}

export function expectFunction(call: string, name: string, value: unknown): void {
	if (!typeIs(value, "function")) fail(messages.badArgument(call, name, "a function", value));
}

export function expectString(call: string, name: string, value: unknown): asserts value is string {
	if (!typeIs(value, "string")) fail(messages.badArgument(call, name, "a string", value));
}
