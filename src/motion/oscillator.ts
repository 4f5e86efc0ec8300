//!native
/** The exact solution of a damped spring, as what one step does to an offset from the goal and a velocity. */

/** Closer to critical damping than this, the other two forms divide by almost nothing. */
const NEARLY_CRITICAL = 1e-7;

// Most springs in a frame are alike, so the last answer is kept.
let [lastFrequency, lastDamping, lastSeconds] = [0, 0, 0];
let [xx, xv, vx, vv] = [1, 0, 0, 1];

/**
 * After `seconds`, the offset is `xx * offset + xv * velocity`, and the velocity is `vx * offset + vv * velocity`.
 * `frequency` is undamped, in radians per second.
 */
export function transitionOf(
	frequency: number,
	damping: number,
	seconds: number,
): LuaTuple<[xx: number, xv: number, vx: number, vv: number]> {
	if (frequency === lastFrequency && damping === lastDamping && seconds === lastSeconds)
		return $tuple(xx, xv, vx, vv);

	// Each is already multiplied by the decay: the cosine of the damped motion, and its sine over its frequency.
	let even: number;
	let odd: number;
	const rate = frequency * damping;
	if (damping < 1 - NEARLY_CRITICAL) {
		const damped = frequency * math.sqrt(1 - damping * damping);
		const decay = math.exp(-rate * seconds);
		even = decay * math.cos(damped * seconds);
		odd = (decay * math.sin(damped * seconds)) / damped;
	} else if (damping < 1 + NEARLY_CRITICAL) {
		even = math.exp(-rate * seconds);
		odd = even * seconds;
	} else {
		// As two decays, because the hyperbolic functions would overflow before the decay could cancel them.
		const spread = math.sqrt(damping * damping - 1);
		const slow = math.exp((-frequency / (damping + spread)) * seconds);
		const fast = math.exp(-frequency * (damping + spread) * seconds);
		even = (slow + fast) / 2;
		odd = (slow - fast) / (2 * frequency * spread);
	}

	[lastFrequency, lastDamping, lastSeconds] = [frequency, damping, seconds];
	[xx, xv, vx, vv] = [even + rate * odd, odd, -frequency * frequency * odd, even - rate * odd];
	return $tuple(xx, xv, vx, vv);
}
