/** Drives a cycle of the collector, and returns the kilobytes that it leaves in use. */
function collectOnce() {
	const litter = [buffer.create(0)];
	const sentinel = setmetatable(new Map<number, object>([[1, {}]]), { __mode: "v" });
	while (sentinel.has(1)) litter[0] = buffer.create(1000);

	// What is allocated during the sweep survives it, and would blur the reading. So one block of a known size puts the
	// collector in debt, and it pays that off a step at a time, in calls that allocate nothing.
	const ballast = math.ceil(gcinfo() / 4);
	litter[0] = buffer.create(ballast * 1024);
	for (const _ of $range(1, ballast)) string.rep("a", 1);
	return gcinfo() - ballast;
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

/**
 * The kilobytes in use, with Luau's table of strings at a size that follows from the living strings alone. That table
 * doubles for passing strings too, halves only once a cycle, and stops at a quarter full, so it is first stretched and
 * then given all the cycles that it takes.
 */
function weigh() {
	aside(() => table.create(300_000, 0).map((_, index) => `stretch ${index}`));
	let [heap, last] = [collectOnce(), math.huge];
	while (heap < last - 16) [heap, last] = [collectOnce(), heap];
	return math.min(heap, last, collectOnce());
}

/** Runs `work` as `aside` does, with a frame at each `rest` and one at the end. */
function inShifts(work: (rest: () => void) => void) {
	let isDone = false;
	const shift = coroutine.wrap(() => {
		work(() => coroutine.yield());
		isDone = true;
	});
	while (!isDone) {
		shift();
		task.wait();
	}
}

/**
 * How many kilobytes stay in use after `work`, which runs once before that to grow any tables that are reused. Long work
 * calls `rest` now and then, because Studio stops a script that runs for some seconds without yielding.
 */
export function retainedBy(work: (rest: () => void) => void) {
	const heapAfterWork = () => {
		// Deferred signals hold on to their arguments until the last frame has run them.
		inShifts(work);
		const heap = weigh();
		task.wait();
		return heap;
	};
	const before = heapAfterWork();
	return heapAfterWork() - before;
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
