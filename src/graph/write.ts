//!native
/** A write that notifies, and runs its effects unless they are held. */

import { fail, messages } from "../support/errors";
import { flushIfIdle } from "./flush";
import { mark } from "./mark";
import { Node, Slot, Status } from "./node";
import { now, Now } from "./now";
import { revise } from "./revision";
import { logValue } from "./undo";

/** Throws inside a computed. Its cleanups, which run without an owner, may write. */
export function assertWritable(): void {
	if (now[Now.IsComputing] && now[Now.Owner]) fail(messages.writeInComputed());
}

/** A buffer is edited in place, so whoever writes the same one again means that it has changed. */
function isEditedBuffer(node: Node, value: unknown): boolean {
	return typeIs(value, "buffer") && value === node[Slot.Value] && !node[Slot.Extras]?.equals;
}

/** Writes `value` unless it is equal, and returns it. */
type Write = (node: Node, value: unknown, force?: boolean) => unknown;

function defineWrite(isUsers: boolean): Write {
	return (node, value, force) => {
		const registers = now;
		if (registers[Now.IsComputing]) assertWritable();
		if (registers[Now.Transaction] && isUsers) logValue(node);
		if (node[Slot.Status] === Status.Clean && !force && value === value) {
			if (node[Slot.Value] !== value) node[Slot.Value] = value;
			else if (isUsers && typeIs(value, "buffer")) revise(node, value, true);
			else return value;
		} else if (!revise(node, value, force || (isUsers && isEditedBuffer(node, value)))) {
			return value;
		}

		registers[Now.Epoch] += 1;
		const observers = node[Slot.Observers];
		if (!observers) return value;
		mark(observers);
		flushIfIdle();
		return value;
	};
}

/** A user's write, to a state, derive or Val. */
export const writeState = defineWrite(true);

/** A write to a node that only follows something else, such as a row's item. No transaction undoes it. */
export const write = defineWrite(false);
