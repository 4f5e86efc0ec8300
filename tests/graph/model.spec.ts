/** Random graphs against a model that caches nothing: it works every value out again from the states. */

import { batch, cleanup, computed, derive, effect, inspect, onError, Readable, root, state, State } from "@rbxts/rill";
import { assertSame } from "../support/assert";
import { forSeeds, Generator } from "../support/random";

const FAILED = -1;

/** Reads one cell, and by its parity one of two lists. It throws if the result is `poison`. */
interface Formula {
	selector: number;
	choices: number[][];
	poison: number;
	catches: boolean;
}

/** A computed or a live effect, with what its last run saw. */
interface Reader {
	runs: number;
	seen: Map<number, number>;
}

interface Watcher extends Reader {
	isAlive: boolean;
	children: Watcher[];
	dispose?: () => void;
}

function randomFormula(random: Generator, cells: number): Formula {
	const cell = () => random.int(0, cells - 1);
	const list = () => [cell(), cell(), cell()].filter(() => random.chance(60));
	return { selector: cell(), choices: [list(), list()], poison: random.int(0, 30), catches: random.chance(30) };
}

function apply(formula: Formula, read: (cell: number) => number) {
	const get = (cell: number) => {
		const value = read(cell);
		return value === FAILED && !formula.catches ? error("poisoned", 0) : value;
	};
	let total = get(formula.selector);
	for (const cell of formula.choices[total % 2]) total += get(cell);
	return total % 5 === formula.poison ? error("poisoned", 0) : total % 5;
}

function attempt(fn: () => number) {
	const [ok, value] = pcall(fn);
	if (!ok && value !== "poisoned") error(value, 0);
	return ok ? value : FAILED;
}

function trial(random: Generator, look?: (cell: Readable<number>) => unknown) {
	const values = [0, 0, 0, 0, 0];
	const cells: Array<Readable<number>> = values.map((value) => state(value));
	const formulas = new Map<number, Formula>();
	const computeds = new Array<Reader>();
	const faults = new Array<string>();

	/** A derive that throws keeps its last value. */
	const lastDerived = new Map<number, number>();
	const model = (cell: number): number => {
		const value = values[cell] ?? attempt(() => apply(formulas.get(cell)!, model));
		return value === FAILED ? (lastDerived.get(cell) ?? FAILED) : value;
	};
	const ignorePoison = () => onError((problem) => problem !== "poisoned" && faults.push(tostring(problem)));
	/** A cell that failed before and fails now may or may not have failed anew. */
	const isDue = (seen: Reader["seen"]) => {
		let verdict: "no" | "maybe" | "yes" = "no";
		for (const [cell, value] of seen) {
			if (model(cell) !== value) return "yes";
			if (value === FAILED) verdict = "maybe";
		}
		return verdict;
	};
	const run = (reader: Reader, formula: Formula) => {
		if (reader.runs > 0 && isDue(reader.seen) === "no") faults.push("ran without a change");
		reader.runs += 1;
		reader.seen = new Map();
		return apply(formula, (cell) => {
			const value = attempt(() => cells[cell]());
			if (value !== model(cell)) faults.push(`saw a stale cell ${cell}`);
			reader.seen.set(cell, value);
			return value;
		});
	};

	const disposers = new Array<() => void>();
	for (const cell of $range(values.size(), 15)) {
		const formula = randomFormula(random, cell);
		const reader: Reader = { runs: 0, seen: new Map() };
		const make = () => cells.push(computed(() => run(reader, formula)));
		formulas.set(cell, formula);
		computeds.push(reader);
		if (random.chance(25) && model(cell) !== FAILED) {
			const body = () => lastDerived.set(cell, run(reader, formula)).get(cell)!;
			root(() => [ignorePoison(), cells.push(derive(body)[0])]);
		} else if (random.chance(50)) {
			disposers.push(root(make)[0]);
		} else {
			make();
		}
	}

	cells.forEach((cell, index) => index >= values.size() && look?.(cell));

	const watch = (siblings: Watcher[], depth: number) => {
		const formula = randomFormula(random, cells.size());
		const watcher: Watcher = { runs: 0, seen: new Map(), isAlive: true, children: [] };
		const body = () => {
			watcher.isAlive = true;
			watcher.children = [];
			cleanup(() => (watcher.isAlive = false));
			for (const _ of $range(1, depth < 3 ? random.int(0, 2) : 0)) watch(watcher.children, depth + 1);
			run(watcher, formula);
		};
		[, watcher.dispose] = pcall(effect, body) as LuaTuple<[boolean, never]>;
		if (typeIs(watcher.dispose, "function")) siblings.push(watcher);
		else if (watcher.isAlive) faults.push("survived a first run that threw");
	};
	const tops = new Array<Watcher>();
	const addTop = () =>
		root(() => {
			ignorePoison();
			watch(tops, 1);
		});
	const flatten = (watchers: Watcher[], all = new Array<Watcher>()) => {
		for (const watcher of watchers.filter((each) => each.isAlive)) {
			all.push(watcher);
			flatten(watcher.children, all);
		}
		return all;
	};

	const write = () => {
		const cell = random.int(0, values.size() - 1);
		values[cell] = random.int(0, 3);
		(cells[cell] as State<number>)(values[cell]);
	};
	const probe = () => {
		const cell = random.int(0, cells.size() - 1);
		assertSame(attempt(cells[cell]), model(cell), `cell ${cell}`);
	};

	for (const _ of $range(1, 60)) {
		const live = flatten(tops);
		if (live.size() < 4 || random.chance(10)) addTop();
		if (live.size() > 0 && random.chance(15)) random.pick(live).dispose!();
		if (random.chance(10)) disposers.pop()?.();

		const before = new Map(flatten(tops).map((watcher) => [watcher, { ...watcher }]));
		const computedRuns = computeds.map((reader) => reader.runs);
		const readsMidBatch = random.chance(20);
		if (readsMidBatch) batch(() => [write(), probe(), write(), probe(), write()].size());
		else if (random.chance(40)) batch(() => [write(), write(), write()].size());
		else write();

		const check = (watcher: Watcher, isRemoved: boolean) => {
			const old = before.get(watcher);
			if (!old) return;
			const runs = watcher.runs - old.runs;
			const due = isRemoved ? "no" : isDue(old.seen);
			if (due !== "maybe" || runs > 1) assertSame(runs, due === "yes" ? 1 : 0, "effect runs");
			assertSame(watcher.isAlive, !isRemoved, "alive");
			for (const child of old.children) check(child, isRemoved || runs > 0);
		};
		for (const top of tops) check(top, false);
		probe();
		if (!readsMidBatch) computeds.forEach((reader, index) => assert(reader.runs - computedRuns[index] <= 1));
		assertSame(faults, []);
	}
	cleanup();
	assertSame(flatten(tops), []);
}

export = () => {
	it("matches a naive model in values and run counts", () => forSeeds(100, trial));

	it("does so while it is profiled, explained, drawn and printed", () => {
		let lines = 0;
		const look = (cell: Readable<number>) =>
			inspect.why(cell, () => (lines += `${cell}${inspect.graph(cell)}`.size()));
		const entries = inspect.profile(() => forSeeds(15, (random) => trial(random, look)));
		assert(lines > 0 && entries.size() > 1);
	});
};
