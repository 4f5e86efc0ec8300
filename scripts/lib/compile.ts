/** Runs roblox-ts and Rojo. */

import fs from "node:fs";
import path from "node:path";
import { capture, ROOT } from "./process";
import { locate } from "../../tools/cli/programs";

const RBXTSC = path.join(ROOT, "node_modules/roblox-ts/out/CLI/cli.js");

export const BUILD = path.join(ROOT, "build");

export function rbxtsc(args: string[], cwd = ROOT): void {
	capture(process.execPath, [RBXTSC, ...args], cwd);
}

/** Compiles a folder that imports Rill as a game does, for the place that a Rojo project describes. */
export function compileGame(folder: string, project: string): void {
	const place = ["--type", "game", "--rojo", project, "--includePath", path.join(BUILD, "include")];
	rbxtsc(["--project", folder, ...place, "--allowCommentDirectives"]);
}

/** Builds a Rojo project into `build/`, and returns the file's path. */
export function rojoBuild(project: string, file: string): string {
	const output = path.join(BUILD, file);
	fs.mkdirSync(path.dirname(output), { recursive: true });
	capture(locate("rojo"), ["build", project, "--output", output]);
	return output;
}

/** The paths of the files at any depth of a folder whose names end in one of `endings`. */
export function listFiles(folder: string, ...endings: string[]): string[] {
	return fs
		.readdirSync(folder, { recursive: true, encoding: "utf8" })
		.filter((file) => endings.some((ending) => file.endsWith(ending)))
		.map((file) => path.join(folder, file))
		.sort();
}
