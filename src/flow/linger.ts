import { cancelTimer, Phase, setTimer, Timer } from "../engine/clock";
import { isDestroyed } from "../core/internal/belongings";
import { wrapReadable } from "../core/internal/handle";
import { Readable } from "../core/types";
import { expectAmount, fail, messages } from "../support/errors";
import { addCleanup, createSource, currentOwner, Node, ownerOf, publish, ring, setLeaving } from "../graph";
import { isPlain } from "../support/values";
import { weakPairs } from "../support/weak";

export interface Lingering {
	readonly scope: Node;
	seconds: number;
	readonly isPresent: Node;
	/** Exists while its row is leaving. */
	timer?: Timer;
}

/** For the scope that holds a list's rows, those of them that linger. */
const lingeringsByList = weakPairs<Node | undefined, Map<Node, Lingering>>();

export function allowLingering(list: Node, lingerings: Map<Node, Lingering>): void {
	lingeringsByList.set(list, lingerings);
}

/** Lets a row start leaving. Returns false once its time is up, which it announces by ringing `wakes`. */
export function keepLingering(lingering: Lingering, wakes: Node): boolean {
	if (lingering.timer) return lingering.timer.isPending;
	if (lingering.seconds === 0) return false;
	lingering.timer = setTimer(lingering.seconds, Phase.Update, () => ring(wakes, "a row's lingering ended"));
	setLeaving(lingering.scope, true);
	publish(lingering.isPresent, false);
	return true;
}

/** Whether an owner is in a row that is leaving. */
export function isLeaving(owner: Node): boolean {
	const above = ownerOf(owner);
	return above !== undefined && (lingeringsByList.get(above)?.get(owner)?.timer !== undefined || isLeaving(above));
}

let afterRecall: ((row: Node) => void) | undefined;

/** Names the one function that hears of each row that comes back. */
export function onRecall(listener: (row: Node) => void): void {
	afterRecall = listener;
}

function isDestroyedInstance(value: unknown): boolean {
	return typeIs(value, "Instance") && isDestroyed(value);
}

/** An exit may end by destroying what the builder gave. Such a row cannot come back, so its time is up. */
export function canComeBack(lingering: Lingering | undefined, result: unknown): boolean {
	if (!lingering?.timer) return true;
	const isSpent = isPlain(result)
		? (result as unknown as defined[]).some(isDestroyedInstance)
		: isDestroyedInstance(result);
	if (isSpent) cancelTimer(lingering.timer);
	return !isSpent;
}

/** Takes back a row that was leaving. */
export function recall(lingering: Lingering): void {
	cancelTimer(lingering.timer);
	lingering.timer = undefined;
	setLeaving(lingering.scope, false);
	publish(lingering.isPresent, true);
	afterRecall?.(lingering.scope);
}

function lingeringOfRow(scope: Node | undefined): Lingering {
	if (!scope) fail(messages.lingerOutside());
	const lingerings = lingeringsByList.get(ownerOf(scope));
	if (!lingerings) return lingeringOfRow(ownerOf(scope));
	if (!lingerings.has(scope)) {
		const created: Lingering = { scope, seconds: 0, isPresent: createSource(true) };
		lingerings.set(scope, created);
		addCleanup(scope, () => [cancelTimer(created.timer), lingerings.delete(scope)]);
	}
	return lingerings.get(scope)!;
}

/**
 * Delays the removal of the branch or row that is being built, for an exit animation. Returns a `Readable` that is
 * false while it leaves. If it comes back in time, it is reused.
 *
 * @example
 * show(isOpen, () => {
 * 	const isPresent = linger(0.3);
 * 	return create("Frame", { BackgroundTransparency: spring(() => (isPresent() ? 0 : 1), 0.3) });
 * });
 */
export function linger(seconds: number): Readable<boolean> {
	expectAmount("linger", "seconds", seconds);
	const lingering = lingeringOfRow(currentOwner());
	lingering.seconds = math.max(lingering.seconds, seconds);
	return wrapReadable(lingering.isPresent);
}
