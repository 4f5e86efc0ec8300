/** `rill test`: runs a game's TestEZ specs under Lune, in Studio or on Open Cloud. */

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { abort } from "./abort";
import { runInCloud } from "./cloud";
import { Options, readOptions } from "./options";
import { findOnPath, locate, ROKIT } from "./programs";

/** The entry script and the host's modules, which the build puts here. As files, Rojo would take them into a game. */
declare const LUAU: { readonly entry: string; readonly host: Record<string, string> };

function run(program: string, args: string[]): boolean {
	const { status, error } = spawnSync(program, args, { stdio: "inherit" });
	if (error) abort(`Could not run ${program}: ${error.message}`);
	return status === 0;
}

function placeOf(target: string, folder: string): string {
	if (/\.rbxlx?$/i.test(target)) return target;
	const place = path.join(folder, "specs.rbxl");
	return run(locate("rojo"), ["build", target, "--output", place]) ? place : abort(`Rojo could not build ${target}.`);
}

/** Every byte of the filter is escaped, so nothing in it can be read as code. */
function scriptFor(filter: string): string {
	const escaped = [...Buffer.from(filter)].map((byte) => `\\${byte}`).join("");
	return LUAU.entry.replace('local FILTER = ""', `local FILTER = "${escaped}"`);
}

function writeScript(filter: string, folder: string): string {
	const file = path.join(folder, "entry.luau");
	fs.writeFileSync(file, scriptFor(filter));
	return file;
}

function runInLune({ target, filter, hostFlags }: Options, folder: string): boolean {
	const lune = locate("lune");
	for (const [name, source] of Object.entries(LUAU.host)) {
		const file = path.join(folder, name);
		fs.mkdirSync(path.dirname(file), { recursive: true });
		fs.writeFileSync(file, source);
	}
	const files = [path.join(folder, "specs.luau"), placeOf(target, folder), writeScript(filter, folder)];
	return run(lune, ["run", ...files, ...hostFlags]);
}

function runInStudio({ target, filter }: Options, folder: string): boolean {
	const runner = findOnPath("run-in-roblox");
	if (!runner) {
		const needsStudio = ["win32", "darwin"].includes(process.platform)
			? ""
			: "\n- Roblox Studio, which runs only on Windows and macOS";
		abort(
			`The specs cannot run in Studio here. Missing:${needsStudio}\n- run-in-roblox: install ${ROKIT} and run "rokit add rojo-rbx/run-in-roblox"`,
		);
	}
	const place = placeOf(target, folder);
	console.log("Starting Roblox Studio. It must be installed, and you must be signed in.");
	return run(runner, ["--place", place, "--script", writeScript(filter, folder)]);
}

async function main(): Promise<boolean> {
	const options = readOptions(process.argv.slice(2));
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), "rill-"));
	process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
	if (options.cloud) return runInCloud(options.cloud, placeOf(options.target, folder), scriptFor(options.filter));
	return options.isStudio ? runInStudio(options, folder) : runInLune(options, folder);
}

void main().then((passed) => (process.exitCode = passed ? 0 : 1));
