/** Allocates until a cycle of the collector has marked and then swept. Returns the kilobytes in use. */
function collectOnce() {
	const litter = [buffer.create(0)];
	const sentinel = setmetatable(new Map<number, object>([[1, {}]]), { __mode: "v" });
	while (sentinel.has(1)) litter[0] = buffer.create(1000);

	let least = gcinfo();
	for (let rises = 0; rises < math.min(least / 10, 2000); rises++) {
		const before = gcinfo();
		litter[0] = buffer.create(1000);
		if (gcinfo() < before) rises = 0;
		least = math.min(least, gcinfo());
	}
	return least;
}

/** Neither Lune nor Roblox can be told to collect, and some garbage takes more than one cycle to go. */
export function collect() {
	return math.min(collectOnce(), collectOnce(), collectOnce());
}

/** A set that does not keep its members alive. */
export function weakSet() {
	const members = setmetatable(new Set<object>(), { __mode: "k" });
	return {
		add: <T extends object>(member: T) => {
			members.add(member);
			return member;
		},
		survivors: () => {
			collect();
			return members.size();
		},
	};
}

/** Runs `fn` in a thread of its own, so that nothing it made is left in a register of the caller. */
export function aside(fn: () => void) {
	coroutine.wrap(fn)();
}

/** How many kilobytes stay in use after `work`, which runs once before that to grow any tables that are reused. */
export function retainedBy(work: () => void) {
	const heapAfterWork = () => {
		aside(work);
		// Deferred signals hold on to their arguments until they have run.
		task.wait();
		return collect();
	};
	const before = heapAfterWork();
	let after = heapAfterWork();
	// A reading includes what was allocated while the collector swept, so it can only be too high.
	for (let tries = 0; tries < 3 && after - before > 20; tries++) after = math.min(after, collect());
	return after - before;
}

/** How many kilobytes `work` allocates. It runs a few times, because a collection in between hides them. */
export function allocatedBy(work: () => void) {
	work();
	let most = 0;
	for (const _ of $range(1, 3)) {
		const before = gcinfo();
		work();
		most = math.max(most, gcinfo() - before);
	}
	return most;
}
