/** Turns what roblox-ts emits for a package into Luau that needs no runtime, so that any script can require it. */

const PREAMBLE = /^local TS = _G\[script\]\n/m;
const IMPORT = /TS\.import\(script, (script(?:\.Parent)*)((?:, "\w+")*)\)/g;
/** Luau heeds these only above the first statement, which is not where roblox-ts leaves them. */
const NATIVE = /^--!native\n/m;
const CHECKING = /^--!strict\n/m;

/** Roblox and Lune both follow these, and neither mistakes a step for one of an Instance's members. */
function requirePath(base: string, names: string): string {
	const levels = base.split(".").length - 1;
	const start = levels === 0 ? ["@self"] : levels === 1 ? ["."] : Array<string>(levels - 1).fill("..");
	return [...start, ...(names.match(/\w+/g) ?? [])].join("/");
}

/** Roblox's own tools and users reach a module as `folder.name`, where a member of that name would hide it. */
export function checkModuleName(file: string, members: string[]): void {
	const hidden = file
		.replace(/\.luau$/, "")
		.split(/[\\/]/)
		.find((name) => members.includes(name));
	if (hidden) throw new Error(`${file}: in Roblox, the member "${hidden}" hides a child of that name. Rename it.`);
}

export function makeStandalone(emitted: string): string {
	const body = emitted
		.replace(PREAMBLE, "")
		.replace(NATIVE, "")
		.replace(IMPORT, (_, base: string, names: string) => `require("${requirePath(base, names)}")`);

	const leftover = /^.*\bTS\.\w.*$/m.exec(body);
	if (leftover) throw new Error(`This line needs the roblox-ts runtime, which Rill ships without:\n${leftover[0]}`);

	// Generated code is not meant for Luau's type checker. Level 2 makes Studio as fast as a live game.
	const directives = [CHECKING.test(body) ? "" : "--!nocheck\n", NATIVE.test(emitted) ? "--!native\n" : ""];
	return `${directives.join("")}--!optimize 2\n${body}`;
}

/**
 * Makes the root module wait for the files under it. A script in ReplicatedFirst can require it before they have
 * arrived, a string require never waits, and a module that failed to load stays failed. Waiting for `game.Loaded`
 * instead would hold up a loading screen whose own copy of Rill is all there.
 */
export function waitForModules(entry: string, files: string[]): string {
	const paths = files
		.map((file) => file.replace(/\\/g, "/").replace(/(^|\/)init\.luau$|\.luau$/, ""))
		.filter(Boolean);
	const wait = `if script then
	for path in string.gmatch("${paths.join(" ")}", "%S+") do
		local module: Instance = script
		for name in string.gmatch(path, "[^/]+") do
			module = module:WaitForChild(name)
		end
	end
end
`;
	return entry.replace(/^(?:--.*\n)*/, (comments) => comments + wait);
}
