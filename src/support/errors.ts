/** Every message that Rill raises or warns, and the ways to raise one. The manual explains each under its key. */

import { coreMessages } from "./messages/core";
import { flowMessages } from "./messages/flow";
import { instancesMessages } from "./messages/instances";
import { motionMessages } from "./messages/motion";
import { savingMessages } from "./messages/saving";
import { storeMessages } from "./messages/store";
import { syncMessages } from "./messages/sync";
import { positionOfCallback, userPosition } from "./stack";

export const messages = {
	...coreMessages,
	...storeMessages,
	...flowMessages,
	...instancesMessages,
	...motionMessages,
	...syncMessages,
	...savingMessages,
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

const warnedPositions = new Set<string>();

/** Warns of a mistake once for each line of the user's, which is found as `locate` finds it. */
export function warnOnce(message: string, culprit?: Callback): void {
	const position = (culprit && positionOfCallback(culprit)) ?? userPosition() ?? message;
	if (warnedPositions.has(position)) return;
	warnedPositions.add(position);
	warnOf(locate(message, culprit));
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
