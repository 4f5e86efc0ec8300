import { expectString } from "../support/errors";
import { rethrow } from "../support/problems";

interface Refusal {
	readonly reason: string;
}

const REFUSAL = { __tostring: ({ reason }: Refusal) => `rill: refused: ${reason}` };

/** The reason, if what was thrown is a refusal. */
export function reasonForRefusal(thrown: unknown): string | undefined {
	return typeIs(thrown, "table") && getmetatable(thrown) === REFUSAL ? (thrown as Refusal).reason : undefined;
}

/**
 * Turns a request down. It throws, and so undoes any `transaction` around it. Out of a handler it becomes the reply,
 * with `reason`, and nothing is logged.
 *
 * @example
 * const price = PRICES.get(item) ?? refuse("no such item");
 */
export function refuse(reason: string): never {
	expectString("refuse", "reason", reason);
	// It is no fault, so Studio must not warn of it on its way out of a batch.
	rethrow({ value: setmetatable({ reason }, REFUSAL), trace: { text: "", wasWarned: true } });
}
