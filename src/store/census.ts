/** Counts a table's keys by their kind. The count is taken when it is first needed, and writes keep it from then on. */

import { isDigits, isIndex } from "../support/values";
import { Census, Container, lengthOf } from "./container";

/** How many holes an array may have. A number key that is further off is a name, as a UserId is. */
const MOST_HOLES = 1024;

export function countKey(census: Census, key: unknown, change: 1 | -1): void {
	if (typeIs(key, "number")) {
		census.numbers += change;
	} else {
		census.others += change;
		if (isDigits(key)) census.digits += change;
	}
}

export function censusOf(container: Container): Census {
	if (container.census) return container.census;
	const census: Census = { numbers: 0, others: 0, digits: 0 };
	for (const [key] of container.raw) countKey(census, key, 1);
	return (container.census = census);
}

/** The index of an array's last element. Unlike `#`, a hole cannot hide it. */
export function lastIndex(container: Container): number {
	let last = lengthOf(container.raw);
	const { numbers } = censusOf(container);
	if (numbers === last) return last;
	for (const [key] of container.raw) if (isIndex(key, last, numbers + MOST_HOLES)) last = key;
	return last;
}
