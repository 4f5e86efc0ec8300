/** A seeded generator that gives the same numbers under Lune and in Studio. */
function seeded(seed: number) {
	let current = (seed * 7919 + 104729) % 2147483647;
	/** A whole number from `low` to `high`, both included. */
	const int = (low: number, high: number) => {
		current = (current * 48271) % 2147483647;
		return low + (math.floor(current / 16) % (high - low + 1));
	};
	return {
		int,
		chance: (percent: number) => int(1, 100) <= percent,
		pick: <T>(items: ReadonlyArray<T>) => items[int(0, (items as ReadonlyArray<defined>).size() - 1)],
	};
}

export type Generator = ReturnType<typeof seeded>;

/** Runs a trial for each seed, and names the seed of one that fails. */
export function forSeeds(count: number, trial: (random: Generator) => void) {
	for (const seed of $range(1, count)) {
		// Studio stops a script that runs for long without yielding.
		if (!("RillHost" in _G)) task.wait();
		const [ok, problem] = xpcall(trial, (thrown) => debug.traceback(tostring(thrown)), seeded(seed));
		if (!ok) error(`seed ${seed}: ${problem}`, 0);
	}
}
