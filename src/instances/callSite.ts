/** The line of the user's that gave the props being applied. A `Readable` has no line of its own, so this names it. */

import { isOwnCallback } from "../support/stack";

/** This, its caller, `applyFlat` or `applyAll`, `xpcall`, `build` or `tryUnder`, and its caller cannot be inlined in one another. */
const OWN_LEVELS = 6;

/** By script and line, as each row of a list asks again. It is false for a script that is not the user's. */
const positions = new Map<string, Map<number, string> | false>([["[C]", false]]);

export function callSite(): string | undefined {
	for (let level = OWN_LEVELS + 1; ; level++) {
		const [source, line] = debug.info(level, "sl");
		if (source === undefined) return undefined;
		let lines = positions.get(source);
		if (lines === undefined)
			positions.set(source, (lines = !isOwnCallback(debug.info(level, "f")[0]) && new Map()));
		if (lines === false) continue;
		if (!lines.has(line)) lines.set(line, `${source}:${line}`);
		return lines.get(line);
	}
}
