import { Reply, SyncClient } from "@rbxts/rill";

export const anything = (_: unknown): _ is unknown => true;

/** Makes a request on a thread of its own. `reply` is there once that has returned. */
export function ask(request: () => Reply<unknown>) {
	const call: { reply?: Reply<unknown> } = {};
	task.spawn(() => (call.reply = request()));
	return call;
}

/** A reply in a word: its value, or else its problem. */
export function outcomeOf({ reply }: { reply?: Reply<unknown> }) {
	return reply === undefined ? "waiting" : reply.ok ? ((reply.value ?? "nil") as defined) : reply.problem;
}

/** The values of the events of one name, as they come. */
export function heardBy({ client }: { client: SyncClient }, name: string) {
	const values = new Array<defined>();
	client.on(name, (value) => values.push((value ?? "nil") as defined));
	return values;
}
