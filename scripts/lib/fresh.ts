/** Skips a step of the build when nothing that it reads or writes has changed since it last ran. */

import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { BUILD } from "./compile";
import { ROOT } from "./process";

/** What every step reads, beside the packages that are installed. */
const COMMON = [
	"default.project.json",
	"package.json",
	"tsconfig.json",
	"node_modules/.package-lock.json",
	"scripts/lib",
];
/** The scripts write these themselves. A step that reads the copy of the package names `out` as an input. */
const UNWATCHED = ["node_modules/.cache", "node_modules/@rbxts/rill"].map((name) => path.join(ROOT, name));

type Describe = (file: string, stats: fs.Stats) => string | Buffer;

const contents: Describe = (file) => fs.readFileSync(file);
const lastWrite: Describe = (_, { size, mtimeMs }) => `${size} ${mtimeMs}`;

function fingerprint(paths: string[], describe: Describe): string {
	const hash = createHash("sha1");
	const visit = (file: string): void => {
		const stats = fs.statSync(file, { throwIfNoEntry: false });
		if (!stats || UNWATCHED.includes(file)) return;
		hash.update(`\0${file}\0`);
		if (!stats.isDirectory()) hash.update(describe(file, stats));
		else for (const name of fs.readdirSync(file).sort()) visit(file + path.sep + name);
	};
	for (const name of paths) visit(path.join(ROOT, name));
	return hash.digest("hex");
}

/** `inputs` and `outputs` are files or folders, from the root. */
export function unlessFresh(name: string, inputs: string[], outputs: string[], step: () => void): void {
	const [stamp, sources] = [path.join(BUILD, "stamps", name), [...inputs, ...COMMON]];
	const lastWrites = () => fingerprint(sources, lastWrite);
	const before = lastWrites();
	// The packages are too many to read.
	const read = fingerprint(sources, contents) + fingerprint(["node_modules"], lastWrite);
	if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === read + fingerprint(outputs, contents)) return;

	fs.rmSync(stamp, { force: true });
	step();
	// There is no telling which version the step read of a source that was saved meanwhile.
	if (lastWrites() !== before) return;
	fs.mkdirSync(path.dirname(stamp), { recursive: true });
	fs.writeFileSync(stamp, read + fingerprint(outputs, contents));
}
