/** Turns what roblox-ts emits for a package into Luau that needs no runtime, so that any script can require it. */

const PREAMBLE = /^local TS = _G\[script\]\n/m;
const IMPORT = /TS\.import\(script, (script(?:\.Parent)*)((?:, "\w+")*)\)/g;
/** Luau heeds these only above the first statement, which is not where roblox-ts leaves them. */
const NATIVE = /^--!native\n/m;
const CHECKING = /^--!strict\n/m;

export function makeStandalone(emitted: string): string {
	const body = emitted
		.replace(PREAMBLE, "")
		.replace(NATIVE, "")
		.replace(IMPORT, (_, base: string, names: string) => `require(${base}${names.replace(/, "(\w+)"/g, ".$1")})`);

	const leftover = /^.*\bTS\.\w.*$/m.exec(body);
	if (leftover) throw new Error(`This line needs the roblox-ts runtime, which Rill ships without:\n${leftover[0]}`);

	// Generated code is not meant for Luau's type checker. Level 2 makes Studio as fast as a live game.
	const directives = [CHECKING.test(body) ? "" : "--!nocheck\n", NATIVE.test(emitted) ? "--!native\n" : ""];
	return `${directives.join("")}--!optimize 2\n${body}`;
}
