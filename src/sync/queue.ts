/** A message keeps its place in a queue from the call on. A transaction that is undone takes its messages back. */

import { afterTransaction, onUndo } from "../graph";
import { Limit } from "./wire/format";

export function takeOut<T extends defined>(queue: T[], item: T): void {
	const place = queue.indexOf(item);
	if (place !== -1) queue.remove(place);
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
