/** An alarm is a source with no value to read. It only wakes its readers, and remembers why for the inspector. */

import { publish } from "./mark";
import { createSource, Node, Slot } from "./node";

/** What happened, or a function that works that out when someone asks. */
type Reason = string | (() => string);

const RING = {};

function createRing(reason: Reason): object {
	return setmetatable({ reason }, RING);
}

const SILENCE = createRing("nothing has happened");

export function createAlarm(): Node {
	return createSource(SILENCE);
}

/** Effects wait for `flushIfIdle`. */
export function ring(alarm: Node, reason: Reason): void {
	publish(alarm, createRing(reason));
}

/** Why an alarm last rang. Nil for any other node. */
export function reasonOf(node: Node): string | undefined {
	const value = node[Slot.Value];
	if (!typeIs(value, "table") || getmetatable(value) !== RING) return undefined;
	const { reason } = value as { readonly reason: Reason };
	return typeIs(reason, "string") ? reason : reason();
}
