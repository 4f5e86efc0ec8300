/** Finds the user's code on the stack. Levels are searched, not counted, because inlining changes them. */

import { weakPairs } from "./weak";

/** The start that the names of all of Rill's own scripts share. */
const LIBRARY = debug.info(1, "s")[0].match("^(.*).support.stack")[0] as string | undefined;

const MOST_FRAMES = 20;

/** The thread that each of Rill's own threads is working for, whose stack goes on where that one's ends. */
export const resumers = weakPairs<thread, thread>();

function isOwnScript(name: string): boolean {
	if (LIBRARY === undefined || name.sub(1, LIBRARY.size()) !== LIBRARY) return false;
	// A neighbour's name may begin with Rill's, as "RillDemo" does.
	return name.match("^[%w_ ]", LIBRARY.size() + 1)[0] === undefined;
}

export function isOwnCallback(fn: Callback): boolean {
	return isOwnScript(debug.info(fn, "s")[0]);
}

/** The script and line where a function of the user's starts. */
export function positionOfCallback(fn: Callback): string | undefined {
	const [name, line] = debug.info(fn, "sl");
	return name === "[C]" || isOwnScript(name) ? undefined : `${name}:${line}`;
}

/** The user's innermost `count` frames. */
function userFrames(count: number, withNames: boolean): string[] {
	const frames = new Array<string>();
	for (let thread: thread | undefined = coroutine.running(); thread; thread = resumers.get(thread)) {
		// A resumer is inside `coroutine.resume`, which a host may have wrapped, so its stack counts from Rill's call.
		let isInside = false;
		for (let level = 1; frames.size() < count; level++) {
			const [source, line, name] = debug.info(thread, level, "sln");
			if (source === undefined) break;
			if (isOwnScript(source)) isInside = true;
			else if (isInside && source !== "[C]")
				frames.push(withNames && name !== "" ? `${source}:${line} function ${name}` : `${source}:${line}`);
		}
	}
	return frames;
}

export function userPosition(): string | undefined {
	return userFrames(1, false)[0];
}

/** A traceback without Rill's frames. */
export function userTraceback(): string {
	const frames = userFrames(MOST_FRAMES + 1, true);
	if (frames.size() > MOST_FRAMES) frames[MOST_FRAMES] = "... (cut short)";
	return frames.join("\n");
}

/** In an `xpcall` handler, whether the error came from Rill's own call of `error`. */
export function wasThrownByRill(): boolean {
	let isPastHandler = false;
	for (let level = 1; ; level++) {
		const [source, fn] = debug.info(level, "sf");
		if (source === undefined || isPastHandler || !(isOwnScript(source) || fn === error))
			return isPastHandler && isOwnScript(source ?? "");
		isPastHandler = fn === error;
	}
}
