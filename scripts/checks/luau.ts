/**
 * Has luau-lsp read `types/samples.txt` and the manual's Luau against the built package, under both solvers. It needs
 * luau-lsp on PATH, and in LUAU_DEFINITIONS the path of the `globalTypes.None.d.luau` from luau-lsp's repository.
 */

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { findOnPath } from "../../tools/cli/programs";
import { BUILD } from "../lib/compile";
import { listPages, nameOfPage } from "../lib/manual";
import { compilePackage } from "../lib/package";
import { abort, conclude, ROOT } from "../lib/process";
import { writeFolder } from "../lib/project";

interface Script {
	readonly name: string;
	readonly isRight: boolean;
	readonly code: string;
}

const FOLDER = path.join(BUILD, "luau");
const REQUIRE = 'require("../../out")';

function samples(): Script[] {
	const text = fs.readFileSync(path.join(ROOT, "types/samples.txt"), "utf8");
	return [...text.matchAll(/^== (ok|bad) (\w+)\n([^]*?)(?=^==|$(?![^]))/gm)].map(([, mark, name, code]) => ({
		name,
		isRight: mark === "ok",
		code: `local R = ${REQUIRE}\n${code}`,
	}));
}

function snippetsOf(page: string): Script[] {
	return [...fs.readFileSync(page, "utf8").matchAll(/^```luau?\n([^]*?)^```/gm)].map(([, code], index) => ({
		name: `${nameOfPage(page)}_${index + 1}`,
		isRight: true,
		code: code.replace(/require\([\w.]*\.Rill\)/g, REQUIRE),
	}));
}

const checker = findOnPath("luau-lsp");
const definitions = process.env.LUAU_DEFINITIONS;
if (!checker || !definitions) {
	const lacking = checker ? "LUAU_DEFINITIONS is not set" : 'luau-lsp is not on PATH ("rokit install" brings it)';
	console.log(`SKIPPED: no type checker has read the Luau types, because ${lacking}.`);
	process.exit(0);
}
if (!fs.existsSync(definitions)) abort(`LUAU_DEFINITIONS names no file: ${definitions}`);

compilePackage();
const scripts = [...samples(), ...listPages().flatMap(snippetsOf)];
writeFolder(FOLDER, Object.fromEntries(scripts.map(({ name, code }) => [`${name}.luau`, `--!strict\n${code}`])));

const problems = [false, true].flatMap((isNew) => {
	const flags = [
		"--platform=roblox",
		`--definitions=@roblox=${path.resolve(definitions)}`,
		`--flag:LuauSolverV2=${isNew}`,
	];
	const { stdout, stderr, signal } = spawnSync(checker, ["analyze", ...flags, "."], {
		cwd: FOLDER,
		encoding: "utf8",
	});
	if (signal) abort(`luau-lsp ended with ${signal}.\n${stderr}`);
	const errors = `${stdout}${stderr}`.split("\n").filter((line) => /: (Type|Syntax)Error/.test(line));
	return scripts.flatMap(({ name, isRight }) => {
		const own = errors.filter((line) => new RegExp(`\\b${name}\\.luau`).test(line));
		if (isRight)
			return own.map((line) => `The ${isNew ? "new" : "old"} solver refuses right code: ${line.slice(0, 400)}`);
		return isNew && own.length === 0 ? [`The new solver accepts the mistake ${name}.`] : [];
	});
});
conclude(problems, `luau-lsp judges all ${scripts.length} scripts rightly.`);
