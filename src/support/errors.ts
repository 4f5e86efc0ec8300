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

function positionOf(culprit: Callback | undefined): string | undefined {
	return (culprit && positionOfCallback(culprit)) ?? userPosition();
}

function locateAt(position: string | undefined, message: string): string {
	return position === undefined ? `rill: ${message}` : `${position}: rill: ${message}`;
}

/** Adds the prefix and the user's position: that of `culprit` if it is theirs, else their innermost call. */
export function locate(message: string, culprit?: Callback): string {
	return locateAt(positionOf(culprit), message);
}

export function fail(message: string): never {
	error(locate(message), 0);
}

/** Reports a problem that has nobody to be thrown to. */
export function warnOf(problem: unknown): void {
	(warn ?? print)(problem);
}

const warnedPositions = new Set<string>();

export function warnOnceAt(position: string | undefined, message: string): void {
	if (warnedPositions.has(position ?? message)) return;
	warnedPositions.add(position ?? message);
	warnOf(locateAt(position, message));
}

/** Warns of a mistake once for each line of the user's, which is found as `locate` finds it. */
export function warnOnce(message: string, culprit?: Callback): void {
	warnOnceAt(positionOf(culprit), message);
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
