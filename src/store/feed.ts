/** A feed gathers the changes to one table, for someone who keeps something in step with it. */

import { isIndex } from "../support/values";
import { Feed, Shift } from "./container";

const MOST_SHIFTS = 512;
const FEW_KEYS = 16;

/** Feeds hear of a change in the order in which they were opened. */
export function openFeed(feed: Feed): void {
	const first = (feed.container.feed ??= feed);
	const last = first.previousFeed;
	if (last) last.nextFeed = feed;
	feed.previousFeed = last;
	first.previousFeed = feed;
}

export function closeFeed(feed: Feed): void {
	const { container, previousFeed, nextFeed } = feed;
	if (!previousFeed) return;
	if (container.feed === feed) container.feed = nextFeed;
	else previousFeed.nextFeed = nextFeed;
	const after = nextFeed ?? container.feed;
	if (after) after.previousFeed = previousFeed;
	feed.previousFeed = undefined;
	feed.nextFeed = undefined;
}

export function resetFeed(feed: Feed): void {
	// Clearing a set takes as long as the largest that it has been, so only a small one is used again.
	if ((feed.heard ?? 0) > FEW_KEYS) feed.keys = undefined;
	else feed.keys?.clear();
	feed.heard = 0;
	if (feed.shifts) {
		feed.shifts = undefined;
		feed.hasOverflowed = undefined;
	}
}

export function feedKey(first: Feed, key: unknown): void {
	for (let feed: Feed | undefined = first; feed; feed = feed.nextFeed) {
		(feed.keys ??= new Set()).add(key);
		feed.heard = (feed.heard ?? 0) + 1;
		if (feed.heard === 1) feed.onChange(feed as never);
	}
}

function addShift(feed: Feed, shift: Shift): void {
	feed.hasOverflowed ||= (feed.shifts ??= []).push(shift) === MOST_SHIFTS;
	if (feed.hasOverflowed) feed.shifts!.clear();
	else if (feed.keys) feed.keys = shiftKeys(feed.keys, shift);
}

function feedEmptied(first: Feed, shift: Shift): void {
	const [firstLeft, lastLeft] = placesLeft(shift);
	for (const index of $range(firstLeft, lastLeft)) feedKey(first, index);
}

export function feedShift(first: Feed, shift: Shift): void {
	for (let feed: Feed | undefined = first; feed; feed = feed.nextFeed) addShift(feed, shift);
	feedEmptied(first, shift);
}

/** Takes `shift` back by its opposite. A feed that has not been looked at since is left with neither. */
export function feedUnshift(first: Feed, shift: Shift, back: Shift): void {
	for (let feed: Feed | undefined = first; feed; feed = feed.nextFeed) {
		const { shifts } = feed;
		if (shifts && shifts[shifts.size() - 1] === shift) {
			shifts.pop();
			if (shifts.isEmpty()) feed.shifts = undefined;
			feed.keys = shiftKeys(feed.keys!, back);
		} else {
			addShift(feed, back);
		}
	}
	feedEmptied(first, back);
}

/** Where some keys are after a shift. */
export function shiftKeys(keys: ReadonlySet<unknown>, [from, count, delta]: Shift): Set<unknown> {
	const moved = new Set<unknown>();
	for (const key of keys) moved.add(isIndex(key, from, from + count - 1) ? key + delta : key);
	return moved;
}

/** The first and last of the places that a shift moves elements onto, apart from those that it moves itself. */
export function placesInTheWay([from, count, delta]: Shift): LuaTuple<[number, number]> {
	if (delta > 0) return $tuple(from + math.max(count, delta), from + count - 1 + delta);
	return $tuple(from + delta, math.min(from, from + count + delta) - 1);
}

/** The first and last of the places that a shift leaves empty. */
export function placesLeft([from, count, delta]: Shift): LuaTuple<[number, number]> {
	if (delta > 0) return $tuple(from, from + math.min(count, delta) - 1);
	return $tuple(from + math.max(count + delta, 0), from + count - 1);
}

/** The first and last of all the places that a shift changes. */
export function placesTouched([from, count, delta]: Shift): LuaTuple<[number, number]> {
	return $tuple(from + math.min(delta, 0), from + count - 1 + math.max(delta, 0));
}

/** Makes a shift in any table. */
export function moveElements(elements: object, shift: Shift): void {
	const [from, count, delta] = shift;
	const array = elements as defined[];
	array.move(from - 1, from + count - 2, from - 1 + delta, array);
	const [first, last] = placesLeft(shift);
	for (const index of $range(last, first, -1)) (elements as Map<number, unknown>).delete(index);
}
