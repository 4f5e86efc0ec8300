/** How often something may happen: `burst` times at once, and `rate` times a second in the long run. */

import { currentTime, SLACK } from "../../../engine/clock";

export interface Allowance {
	left: number;
	/** When `left` was last topped up. */
	time: number;
}

export function createAllowance(burst: number): Allowance {
	return { left: burst, time: currentTime() };
}

/** Returns false, and takes nothing, if it is used up. */
export function takeFrom(allowance: Allowance, rate: number, burst: number): boolean {
	const time = currentTime();
	allowance.left = math.min(allowance.left + (time - allowance.time) * rate, burst);
	allowance.time = time;
	if (allowance.left < 1 - SLACK) return false;
	allowance.left -= 1;
	return true;
}
