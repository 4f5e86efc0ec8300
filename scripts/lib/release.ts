/** Builds the last release from git, for the benchmark to time beside today's source. */

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { BUILD, listFiles, rbxtsc } from "./compile";
import { capture, ROOT } from "./process";
import { writeFolder } from "./project";
import { makeStandalone } from "./standalone";

const RELEASE = "cebd322";
const FOLDER = path.join(BUILD, "release");

/** Leaves nothing in `build/release/out` if this clone lacks that commit. */
export function buildRelease(): void {
	if (fs.existsSync(path.join(FOLDER, RELEASE))) return;
	const listing = spawnSync("git", ["ls-tree", "-r", "--name-only", RELEASE, "src"], { cwd: ROOT, encoding: "utf8" });
	if (listing.status !== 0) return;

	const sources = listing.stdout.trim().split("\n");
	writeFolder(FOLDER, {
		...Object.fromEntries(sources.map((file) => [file, capture("git", ["show", `${RELEASE}:${file}`])])),
		"tsconfig.json": {
			extends: "../../tsconfig.json",
			compilerOptions: {
				rootDir: "src",
				outDir: "out",
				typeRoots: ["../../node_modules/@rbxts", "node_modules/@rbxts"],
			},
			include: ["src"],
		},
	});
	rbxtsc(["--project", FOLDER, "--type", "package"]);
	for (const file of listFiles(path.join(FOLDER, "out"), ".luau")) {
		fs.writeFileSync(file, makeStandalone(fs.readFileSync(file, "utf8")));
	}
	fs.writeFileSync(path.join(FOLDER, RELEASE), "");
}
