/** A message keeps its place in a queue from the call on. A transaction that is undone takes its messages back. */

import { afterTransaction, onUndo } from "../graph";
import { Limit } from "./wire/format";

/** Searches from the end, since an undo takes the newest first. */
export function takeOut<T extends defined>(queue: T[], item: T): void {
	let place = queue.size() - 1;
	while (place >= 0 && queue[place] !== item) place -= 1;
	if (place >= 0) queue.remove(place);
}

/** `onSettled` is called once no transaction can take the item back. Nothing may be sent or dropped before that. */
export function enqueue<T extends defined>(queue: T[], item: T, onSettled: (wasKept: boolean) => void): void {
	queue.push(item);
	onUndo(() => takeOut(queue, item));
	afterTransaction(onSettled);
}

/** Takes out the oldest item, if too many wait. */
export function takeOverflow<T extends defined>(queue: T[]): T | undefined {
	return queue.size() > Limit.Waiting ? queue.shift() : undefined;
}
