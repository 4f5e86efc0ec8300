import { describe } from "../describe";

export const coreMessages = {
	badArgument: (call: string, name: string, expected: string, got: unknown) =>
		`${call}: ${name} must be ${expected}, but is ${describe(got)}.`,
	needsColon: (method: string) => `${method}: it was not called on its object. Write x:${method}(...), with a colon.`,
	needsOwner: (call: string) =>
		`${call}: there is no owner here. Call it inside root, mount, an effect or withOwner. ` +
		"An async function has a thread of its own, and no owner: use a plain one, and wait with promise.expect().",

	// The graph
	yielded: () =>
		"an effect, computed, subscriber, builder, batch, transaction, root, provider or cleanup tried to yield. " +
		"Load with resource, or start a thread with task.spawn.",
	cycle: () => "computed: it reads itself, which is a cycle. Break the cycle with a state, or with derive.",
	loop: (effect: string, source: string) =>
		`${effect} reran 1,000 times in one flush, which is a loop: ${source} keeps waking it. Write that only until it settles.`,
	tooDeep: () =>
		"computed: too many are evaluating inside one another. " +
		"Read the inner ones first, and read them as r() or r:get().",
	writeInComputed: () => "computed: its function wrote a state. Use derive or effect for code that writes.",
	readOnly: (call: string) => `${call}: this value is read-only, as a computed is. Write the states that it reads.`,

	// States and owners
	cannotLoop: (what: string, instead: string) => `for: ${what} has no entries of its own. Loop over ${instead}.`,
	readOfReadable: (access: string) =>
		`x${access} is nil, because x is a Readable. For that key of its value, write x()${access}.`,
	writeToReadable: (access: string) =>
		`x${access} = ... changes nothing in the value of x, which is a Readable. ` +
		"Write a changed copy with x(copy), or keep the table in a store.",
	lengthOfReadable: () => "#x is 0, because x is a Readable. For the length of its value, write #x().",
	cleanupUnderOwner: () =>
		"cleanup(): with no argument it disposes everything, which is refused under an owner. " +
		"If this is cleanup(f()), have f return what to release.",
	cannotRelease: (thing: unknown) =>
		`cleanup: cannot release ${describe(thing)}. ` +
		"Pass a function, thread, Instance, connection, Readable, a table with Destroy or Disconnect, or an array of them.",
	builtTooEarly: (child: unknown) =>
		`context.Provider: its child is ${describe(child)}, which was built too early to see the value. ` +
		"Write <Theme.Provider value={v}>{() => <App />}</Theme.Provider>.",
	madeTooLate: () =>
		"the owner of this handler has ended, so what the handler makes now ends at once. " +
		"To keep it, make it inside root or mount, which still see the handler's contexts.",
	branchTooShort: () => "branch: it needs at least two arguments. Pass a condition and a function.",

	// Val
	deadVal: (use: string) => `Val: ${use} on a dead Val. Check isdead() first, or stop using it when it dies.`,
	reservedField: (name: string) => `Val.scope: the field "${name}" would hide the method ${name}. Rename the field.`,
};
