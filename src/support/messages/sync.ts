import { describe } from "../describe";

export const syncMessages = {
	unsendable: (call: string, name: string, paths: string[], count: number, what: string) =>
		`${call}("${name}"): ${paths.map((path) => `${path} is ${what}`).join(", and ")}` +
		(count > paths.size() ? `, as are ${count - paths.size()} more` : "") +
		`, which cannot be sent. The rest is sent${call === "share" ? ", and this will be once it is mended" : ""}.`,
	nilAudience: (name: string) =>
		`share("${name}"): the audience is nil, so everyone gets this share. If that is meant, pass true.`,
	unreliable: (call: string) =>
		`${call}: an UnreliableRemoteEvent drops and reorders packets, and any over 1,000 bytes, so clients will ` +
		"miss data. Use a RemoteEvent.",
	nilEventAudience: (name: string) =>
		`emit("${name}"): the audience is nil, so nobody gets this event. For everyone, leave the argument out.`,
	transactionWaits: () =>
		"transaction: its function returned a Promise that is still under way, and nothing is undone if that fails. " +
		"Do the waiting first, and give transaction a function that is not async.",
	promiseGaveUp: () => "a Promise was cancelled, or rejected with nil. To turn a request down, call refuse.",
	handledAlready: (name: string) => `handle("${name}"): this name already has a handler. Dispose that one first.`,
	cannotWait: (name: string) =>
		`request("${name}"): it yields, and this code cannot. Call it from an event's handler or task.spawn, or use send.`,
	damagedArgument: (call: string, name: string, where: string, what: string) =>
		`${call}("${name}"): ${where} is ${what}, which a remote would damage. ` +
		"Send arrays without holes and tables with string keys, and any other bytes in a buffer.",
	sendDropped: (name: string, problem: string) =>
		`send(${describe(name)}) reached no handler, and a request would have been told "${problem}". ` +
		"Check the name, the argument and the handler's limits.",
	eventsUnsent: (name: string, player: unknown, most: number) =>
		`emit("${name}"): over ${most} events wait for ${player}'s client to announce itself, so the oldest are dropped.`,
	eventsUnheard: (name: string, most: number) =>
		`syncClient: over ${most} events wait for their first listener, so the oldest are dropped. Call on("${name}").`,
	requestsUnsent: (name: string, most: number) =>
		`syncClient: over ${most} requests wait for a server, so the oldest are dropped, starting with "${name}".`,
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
