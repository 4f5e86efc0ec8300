/** Checks that the build skips a step only when its result would be the same. */

import fs from "node:fs";
import path from "node:path";
import { unlessFresh } from "../lib/fresh";
import { conclude, ROOT } from "../lib/process";
import { writeFolder } from "../lib/project";

const FOLDER = "build/fresh";
const PACKAGE = "node_modules/fresh-check";

function write(file: string, text: string): void {
	fs.writeFileSync(path.join(ROOT, file), text);
}

/** Whether the step ran. */
function build(during = () => {}): boolean {
	let hasRun = false;
	unlessFresh("check", [`${FOLDER}/src`], [`${FOLDER}/out`], () => {
		hasRun = true;
		during();
		write(`${FOLDER}/out/a`, "built");
	});
	return hasRun;
}

/** Each is a change after a build, for which the next one must run. */
const CHANGES: Record<string, () => void> = {
	"a source is edited": () => write(`${FOLDER}/src/a`, "b"),
	"a source is renamed": () => fs.renameSync(path.join(ROOT, FOLDER, "src/a"), path.join(ROOT, FOLDER, "src/b")),
	"an output is edited": () => write(`${FOLDER}/out/a`, "edited"),
	"an output is deleted": () => fs.rmSync(path.join(ROOT, FOLDER, "out/a")),
	"an installed package is patched": () => write(`${PACKAGE}/index.d.ts`, "patched"),
	"an edit is undone while the step runs": () => {
		write(`${FOLDER}/src/a`, "c");
		build(() => ["edited", "c"].forEach((text) => write(`${FOLDER}/src/a`, text)));
	},
};

const problems: string[] = [];
writeFolder(path.join(ROOT, PACKAGE), { "index.d.ts": "" });
process.on("exit", () => fs.rmSync(path.join(ROOT, PACKAGE), { recursive: true }));
for (const [name, change] of Object.entries(CHANGES)) {
	writeFolder(path.join(ROOT, FOLDER), { "src/a": "a", "out/a": "" });
	build();
	if (build()) problems.push("A step ran though nothing had changed.");
	change();
	if (!build()) problems.push(`A step is skipped after ${name}.`);
}
conclude(problems, "The build skips a step only when nothing that it reads or writes has changed.");
