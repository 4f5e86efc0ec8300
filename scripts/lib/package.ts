/** Builds the package: `out/` for npm and Wally, and the model for Studio. */

import fs from "node:fs";
import path from "node:path";
import { bundleTools } from "./bundle";
import { listFiles, rbxtsc, rojoBuild } from "./compile";
import { unlessFresh } from "./fresh";
import { addLuauTypes } from "./luauTypes";
import { listMembers, membersModule } from "./members";
import { ROOT } from "./process";
import { checkModuleName, makeStandalone, waitForModules } from "./standalone";

const OUT = path.join(ROOT, "out");
const ENTRY = path.join(OUT, "init.luau");
const INSTALLED = path.join(ROOT, "node_modules/@rbxts/rill");

/** Puts the package where a game would have it, so that specs, the example and the docs import it as users do. */
function installLocally(): void {
	fs.rmSync(INSTALLED, { recursive: true, force: true });
	fs.cpSync(OUT, path.join(INSTALLED, "out"), { recursive: true });
	for (const file of ["package.json", "testing.d.ts"])
		fs.copyFileSync(path.join(ROOT, file), path.join(INSTALLED, file));
}

function compileLibrary(): void {
	fs.rmSync(OUT, { recursive: true, force: true });
	rbxtsc(["--type", "package"]);
	const classes = listMembers();
	const members = Object.keys({ ...classes.Instance, ...classes.ModuleScript });
	for (const file of listFiles(OUT, ".luau")) {
		checkModuleName(path.relative(OUT, file), members);
		fs.writeFileSync(file, makeStandalone(fs.readFileSync(file, "utf8")));
	}
	const modules = listFiles(OUT, ".luau").map((file) => path.relative(OUT, file));
	fs.writeFileSync(ENTRY, addLuauTypes(waitForModules(fs.readFileSync(ENTRY, "utf8"), modules)));
	fs.writeFileSync(path.join(ROOT, "tools/host/members.luau"), membersModule(classes));
}

export function compilePackage(): void {
	unlessFresh("library", ["src", "types", "package.json"], ["out", "tools/host/members.luau"], compileLibrary);
	bundleTools();
	installLocally();
}

/** Compiles the package and returns the path of its model. */
export function buildModel(): string {
	compilePackage();
	return rojoBuild("default.project.json", "Rill.rbxm");
}
