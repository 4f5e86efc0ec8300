/** Runs the specs in Roblox Studio. run-in-roblox exits with 1 if the entry script logs an error. */

import { abort, run } from "./lib/process";
import { buildSpecPlace } from "./lib/specs";
import { findOnPath } from "./lib/tools";

const runner = findOnPath("run-in-roblox");
const missing = [
	!["win32", "darwin"].includes(process.platform) && "Roblox Studio, which runs only on Windows and macOS",
	!runner && 'run-in-roblox: install Rokit (https://github.com/rojo-rbx/rokit) and run "rokit install"',
].filter(Boolean);

if (!runner) {
	abort(`The specs cannot run in Studio here. Missing:\n- ${missing.join("\n- ")}\n"npm test" runs them without it.`);
}
const place = buildSpecPlace();
console.log("Starting Roblox Studio. It must be installed, and you must be signed in.");
run(runner, ["--place", place, "--script", "tests/studio.luau"]);
