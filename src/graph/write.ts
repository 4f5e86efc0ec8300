//!native
/** A user's write to a state. */

import { fail, messages } from "../support/errors";
import { flushIfIdle } from "./flush";
import { mark } from "./mark";
import { Node, Slot, Status } from "./node";
import { now, Now } from "./now";
import { revise } from "./revision";

/** Throws inside a computed. Its cleanups, which run without an owner, may write. */
export function assertWritable(): void {
	if (now[Now.IsComputing] && now[Now.Owner]) fail(messages.writeInComputed());
}

/** Writes `value` unless it is equal, runs the effects unless they are held, and returns `value`. */
export function write(node: Node, value: unknown, force?: boolean): unknown {
	const registers = now;
	if (registers[Now.IsComputing]) assertWritable();
	if (node[Slot.Status] === Status.Clean && !force && value === value) {
		if (node[Slot.Value] === value) return value;
		node[Slot.Value] = value;
	} else if (!revise(node, value, force)) {
		return value;
	}

	registers[Now.Epoch] += 1;
	const observers = node[Slot.Observers];
	if (!observers) return value;
	mark(observers);
	flushIfIdle();
	return value;
}
