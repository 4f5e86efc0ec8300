/** The exact solution of a damped spring, as what one step does to an offset from the goal and a velocity. */

/** New offset = `xx * offset + xv * velocity`, and new velocity = `vx * offset + vv * velocity`. */
export interface Transition {
	xx: number;
	xv: number;
	vx: number;
	vv: number;
}

/** Closer to critical damping than this, the other two forms divide by almost nothing. */
const NEARLY_CRITICAL = 1e-7;

// Most springs in a frame are alike, so the last answer is kept.
const transition: Transition = { xx: 1, xv: 0, vx: 0, vv: 1 };
let lastFrequency = 0;
let lastDamping = 0;
let lastSeconds = 0;

/** `frequency` is undamped, in radians per second. The result holds until the next call. */
export function transitionOf(frequency: number, damping: number, seconds: number): Transition {
	if (frequency === lastFrequency && damping === lastDamping && seconds === lastSeconds) return transition;
	lastFrequency = frequency;
	lastDamping = damping;
	lastSeconds = seconds;

	// Each is already multiplied by the decay: the cosine of the damped motion, and its sine over its frequency.
	let even: number;
	let odd: number;
	const rate = frequency * damping;
	if (math.abs(damping - 1) < NEARLY_CRITICAL) {
		even = math.exp(-rate * seconds);
		odd = even * seconds;
	} else if (damping < 1) {
		const damped = frequency * math.sqrt(1 - damping * damping);
		const decay = math.exp(-rate * seconds);
		even = decay * math.cos(damped * seconds);
		odd = (decay * math.sin(damped * seconds)) / damped;
	} else {
		// As two decays, because the hyperbolic functions would overflow before the decay could cancel them.
		const spread = math.sqrt(damping * damping - 1);
		const slow = math.exp((-frequency / (damping + spread)) * seconds);
		const fast = math.exp(-frequency * (damping + spread) * seconds);
		even = (slow + fast) / 2;
		odd = (slow - fast) / (2 * frequency * spread);
	}

	transition.xx = even + rate * odd;
	transition.xv = odd;
	transition.vx = -frequency * frequency * odd;
	transition.vv = even - rate * odd;
	return transition;
}
