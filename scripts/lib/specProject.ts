/** A small Rojo project of Luau specs, for the checks of `rill test`. */

import path from "node:path";
import { ROOT } from "./process";
import { placeProject, writeFolder } from "./project";

export const CLI = path.join(ROOT, "cli.js");

export function spec(body: string, name = "works"): string {
	return `return function() it(${JSON.stringify(name)}, function() ${body} end) end`;
}

/** Writes a project with a passing spec, `module`, and a package's spec that must not run. */
export function writeSpecProject(folder: string, module: string, hasTestEZ = true): string {
	const testez = hasTestEZ ? { TestEZ: { $path: path.join(ROOT, "node_modules/@rbxts/testez/src") } } : {};
	writeFolder(folder, {
		"shared/a.spec.luau": spec(""),
		"shared/node_modules/other.spec.luau": spec('error("not the game\'s")'),
		"server/b.spec.luau": module,
		"default.project.json": placeProject({
			ReplicatedStorage: { Shared: { $path: "shared" }, ...testez },
			ServerScriptService: { $path: "server" },
		}),
	});
	return folder;
}
