/** Skips a step of the build when nothing that it reads or writes has changed since it last ran. */

import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { BUILD, listFiles } from "./compile";
import { ROOT } from "./process";

function fingerprint(paths: string[]): string {
	const hash = createHash("sha1");
	for (const start of paths.map((name) => path.join(ROOT, name)).filter((name) => fs.existsSync(name))) {
		for (const file of fs.statSync(start).isDirectory() ? listFiles(start, "") : [start]) {
			if (fs.statSync(file).isFile()) hash.update(`${file}\0`).update(fs.readFileSync(file)).update("\0");
		}
	}
	return hash.digest("hex");
}

/** `inputs` and `outputs` are files or folders, from the root. Every step also depends on the tools that are installed. */
export function unlessFresh(name: string, inputs: string[], outputs: string[], step: () => void): void {
	const stamp = path.join(BUILD, "stamps", name);
	const read = fingerprint([...inputs, "node_modules/.package-lock.json", "scripts/lib", "tsconfig.json"]);
	if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === read + fingerprint(outputs)) return;
	step();
	fs.mkdirSync(path.dirname(stamp), { recursive: true });
	fs.writeFileSync(stamp, read + fingerprint(outputs));
}
