/**
 * Builds the tools that ship beside the library. Each is one file at the package's root, of a kind that Rojo ignores,
 * so that none of them, not even a folder, lands in a game's place.
 */

import fs from "node:fs";
import path from "node:path";
import { BuildOptions, buildSync } from "esbuild";
import { listFiles } from "./compile";
import { ROOT } from "./process";

function bundle(entry: string, outfile: string, options?: BuildOptions): void {
	const common = {
		absWorkingDir: ROOT,
		bundle: true,
		platform: "node",
		target: "node20",
		tsconfig: "tools/tsconfig.json",
	} as const;
	buildSync({ ...common, entryPoints: [entry], outfile, ...options });
}

export function bundleTools(): void {
	const host = path.join(ROOT, "tools/host");
	const nameOf = (file: string): string => path.relative(host, file).replaceAll(path.sep, "/");
	const luau = {
		entry: fs.readFileSync(path.join(ROOT, "tools/cli/entry.luau"), "utf8"),
		host: Object.fromEntries(listFiles(host, ".luau").map((file) => [nameOf(file), fs.readFileSync(file, "utf8")])),
	};
	bundle("tools/cli/main.ts", "cli.js", {
		define: { LUAU: JSON.stringify(luau) },
		banner: { js: "#!/usr/bin/env node" },
	});
	bundle("tools/eslint/config.ts", "eslint.js");
	fs.copyFileSync(path.join(ROOT, "tools/cli/testing.d.ts"), path.join(ROOT, "testing.d.ts"));
}
