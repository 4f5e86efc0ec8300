/** Checks that the spec runner, which Lune and Studio share, fails when it must. */

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { BUILD, rojoBuild } from "../lib/compile";
import { conclude, ROOT } from "../lib/process";
import { placeProject, writeFolder } from "../lib/project";
import { locate } from "../lib/tools";

const FOLDER = path.join(BUILD, "runner");

function spec(body: string): string {
	return `return function() it("works", function() ${body} end) end`;
}

/** Each case is a module beside a passing one, and what the run must then say. */
const CASES = [
	{ name: "all is well", module: spec(""), status: 0, says: "2 passed" },
	{ name: "a spec fails", module: spec("expect(1).to.equal(2)"), status: 1, says: "1 failed" },
	{ name: "a module fails to load", module: 'error("unloadable")', status: 1, says: "unloadable" },
	{
		name: "a module fails to plan",
		module: 'return function() error("unplanned") end',
		status: 1,
		says: "unplanned",
	},
	{ name: "a spec logs an error", module: spec('task.spawn(error, "logged")'), status: 1, says: "logged" },
	{ name: "no spec runs", module: spec(""), filter: "matches nothing", status: 1, says: "No spec ran" },
];

const testez = { $className: "Folder", testez: { $path: "../../node_modules/@rbxts/testez" } };
const project = placeProject({
	ReplicatedStorage: {
		Tests: { $path: "specs" },
		rbxts_include: { $className: "Folder", node_modules: { $className: "Folder", "@rbxts": testez } },
	},
});

const problems = CASES.flatMap(({ name, module, filter = "", status, says }) => {
	writeFolder(FOLDER, { "specs/a.spec.luau": spec(""), "specs/b.spec.luau": module, "runner.project.json": project });
	const place = rojoBuild(path.join(FOLDER, "runner.project.json"), "runner.rbxl");
	const args = ["run", "tools/host/specs.luau", place, filter, "--as-studio"];
	const result = spawnSync(locate("lune"), args, { cwd: ROOT, encoding: "utf8" });
	const isRight = result.status === status && result.stdout.includes(says);
	return isRight ? [] : [`When ${name}, the runner exits with ${result.status}:\n${result.stdout}${result.stderr}`];
});

// A copy of the scripts with no node_modules beside it, run with an empty PATH, can find no tool.
fs.cpSync(path.join(ROOT, "scripts"), path.join(FOLDER, "scripts"), { recursive: true });
fs.writeFileSync(path.join(FOLDER, "scripts/locate.ts"), 'import { locate } from "./lib/tools"; locate("lune");');
for (const [script, says] of Object.entries({
	"locate.ts": "No working lune",
	"test-studio.ts": "run-in-roblox: install",
})) {
	const args = [require.resolve("tsx/cli"), path.join(FOLDER, "scripts", script)];
	const { status, stderr } = spawnSync(process.execPath, args, {
		env: { ...process.env, PATH: "" },
		encoding: "utf8",
	});
	if (status !== 1 || !stderr.includes(says))
		problems.push(`Without tools, ${script} exits with ${status}:\n${stderr}`);
}
conclude(problems, "The spec runner fails when it must.");
