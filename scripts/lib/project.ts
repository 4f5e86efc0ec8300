/** Writes small projects for the checks to build. */

import fs from "node:fs";
import path from "node:path";

/** Replaces a folder with the given files. Anything but a string is written as JSON. */
export function writeFolder(folder: string, files: Record<string, unknown>): void {
	fs.rmSync(folder, { recursive: true, force: true });
	for (const [name, contents] of Object.entries(files)) {
		const file = path.join(folder, name);
		fs.mkdirSync(path.dirname(file), { recursive: true });
		fs.writeFileSync(file, typeof contents === "string" ? contents : JSON.stringify(contents, undefined, "\t"));
	}
}

/** The part of a Rojo project that holds the roblox-ts runtime and some scopes of packages. */
export function runtimeTree(include: string, modules: string, scopes: string[]): object {
	const entries = scopes.map((scope) => [scope, { $path: `${modules}/${scope}` }]);
	return { $path: include, node_modules: { $className: "Folder", ...Object.fromEntries(entries) } };
}

export function placeProject(services: object): object {
	const tree = { $className: "DataModel", ...services };
	return { name: "Check", globIgnorePaths: ["**/package.json", "**/tsconfig.json"], tree };
}
