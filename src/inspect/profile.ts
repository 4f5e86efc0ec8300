/** Counts and times the callbacks that run. */

import { expectFunction } from "../support/errors";
import { nameOfCallback, nameOfRunner } from "../graph";
import { shorten } from "../support/printing";
import { noteTrace } from "../support/problems";
import { watchRuns } from "./spies";

/** What the callbacks of one name have cost. */
export interface ProfileEntry {
	readonly name: string;
	runs: number;
	/** Without the time of other callbacks that ran inside them. */
	seconds: number;
}

const MOST_ENTRIES = 100;

function slowestFirst(byName: Map<string, ProfileEntry>): ProfileEntry[] {
	const entries = [...byName].map(([, entry]) => entry);
	entries.sort((a, b) =>
		a.seconds !== b.seconds ? a.seconds > b.seconds : a.runs !== b.runs ? a.runs > b.runs : a.name < b.name,
	);
	if (entries.size() <= MOST_ENTRIES + 1) return entries;
	const rest: ProfileEntry = { name: `... ${entries.size() - MOST_ENTRIES} more`, runs: 0, seconds: 0 };
	while (entries.size() > MOST_ENTRIES) {
		const { runs, seconds } = entries.pop()!;
		rest.runs += runs;
		rest.seconds += seconds;
	}
	return [...entries, rest];
}

export function profile(fn: () => unknown): ProfileEntry[] {
	expectFunction("inspect.profile", "fn", fn);
	// Outside Roblox there is no MicroProfiler.
	const { profilebegin, profileend } = debug as Partial<{
		profilebegin: (label: string) => void;
		profileend: () => void;
	}>;
	const byName = new Map<string, ProfileEntry>();
	/** The seconds of all the runs that have ended, which tells a run how long those inside it took. */
	let counted = 0;

	const stop = watchRuns((subject) => {
		const name = typeIs(subject, "function") ? nameOfCallback(subject) : nameOfRunner(subject);
		if (name === undefined) return undefined;
		const entry = byName.get(name) ?? { name: shorten(name), runs: 0, seconds: 0 };
		byName.set(name, entry);
		profilebegin?.(entry.name);
		const [before, start] = [counted, os.clock()];
		return () => {
			const seconds = os.clock() - start;
			profileend?.();
			entry.runs += 1;
			entry.seconds += seconds - (counted - before);
			counted = before + seconds;
		};
	});
	const [ok, problem] = xpcall(fn, noteTrace);
	stop();
	return ok ? slowestFirst(byName) : error(problem, 0);
}
