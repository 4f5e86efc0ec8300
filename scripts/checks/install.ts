/**
 * Installs Rill into new roblox-ts games outside the checkout, from a tarball and from this repository's git URL.
 * Each game is the example, compiled by its own roblox-ts, built by Rojo and played under Lune.
 * The git URL gives the last commit, not the working tree.
 */

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { abort, capture, ROOT } from "../lib/process";
import { placeProject, runtimeTree, writeFolder } from "../lib/project";
import { locate } from "../lib/tools";

const SHIPPED = /^(out\/.*\.(luau|d\.ts)|package\.json|README\.md|LICENSE)$/;
const GAME_TOOLS = [
	"roblox-ts",
	"typescript",
	"@rbxts/compiler-types",
	"@rbxts/types",
	"@rbxts/services",
	"@rbxts/profile-store",
];

function readJson(file: string) {
	return JSON.parse(fs.readFileSync(path.join(ROOT, file), "utf8"));
}

function npm(args: string[], cwd: string): string {
	const cli = process.env.npm_execpath ?? abort('Run this as "npm run check:install".');
	return capture(process.execPath, [cli, ...args], cwd);
}

function pack(folder: string): string {
	const report = npm(["pack", "--json", "--pack-destination", folder], ROOT);
	const [{ filename, files }] = JSON.parse(report.slice(report.indexOf("[")));
	const extras = (files as Array<{ path: string }>).filter((file) => !SHIPPED.test(file.path));
	if (extras.length > 0) abort(`The tarball holds what users do not need: ${extras.map((file) => file.path)}`);
	return path.join(folder, filename);
}

/** The files that "npm init roblox-ts" makes, with the example's remotes and the settings for JSX. */
function gameFiles(): Record<string, unknown> {
	const { devDependencies } = readJson("package.json");
	const jsx = { jsx: "react", jsxFactory: "jsx", jsxFragmentFactory: "Fragment" };
	return {
		"package.json": {
			name: "game",
			private: true,
			devDependencies: Object.fromEntries(GAME_TOOLS.map((name) => [name, devDependencies[name]])),
		},
		"tsconfig.json": {
			compilerOptions: {
				...readJson("tsconfig.json").compilerOptions,
				...jsx,
				types: undefined,
				declaration: false,
			},
		},
		"default.project.json": placeProject({
			ServerScriptService: { TS: { $path: "out/server" } },
			StarterPlayer: { StarterPlayerScripts: { TS: { $path: "out/client" } } },
			ReplicatedStorage: {
				TS: { $path: "out/shared" },
				Sync: { $className: "RemoteEvent" },
				Act: { $className: "RemoteEvent" },
				rbxts_include: runtimeTree("include", {
					rill: "node_modules/@rbxts/rill",
					"profile-store": "node_modules/@rbxts/profile-store",
					services: "node_modules/@rbxts/services",
				}),
			},
		}),
	};
}

function playWith(source: string, game: string): void {
	writeFolder(game, gameFiles());
	fs.cpSync(path.join(ROOT, "examples/src"), path.join(game, "src"), { recursive: true });
	npm(["install", "--prefer-offline", "--no-audit", "--no-fund", source], game);
	capture(process.execPath, ["node_modules/roblox-ts/out/CLI/cli.js"], game);
	const place = path.join(game, "game.rbxl");
	capture(locate("rojo"), ["build", game, "--output", place]);
	for (const mode of ["--immediate", "--deferred"])
		capture(locate("lune"), ["run", "examples/play.luau", place, mode]);
	console.log(`A game that installs Rill from its ${path.basename(game)} compiles, builds and is won.`);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "rill-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
playWith(pack(folder), path.join(folder, "tarball"));
playWith(`git+${pathToFileURL(ROOT)}`, path.join(folder, "repository"));
