/** The package's Luau types, which are kept by hand in `types/` and joined to the root module by the build. */

import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./process";

/** The declarations, without the directive and the `return` that make the file a module of its own. */
export function readLuauTypes(): string {
	const source = fs.readFileSync(path.join(ROOT, "types/Rill.luau"), "utf8");
	return source.replace(/^--!strict\n/, "").replace(/return nil\n$/, "");
}

export function addLuauTypes(entry: string): string {
	const ending = "return exports\n";
	if (!entry.endsWith(ending)) throw new Error(`The root module was expected to end with: ${ending}`);
	const body = entry.slice(0, -ending.length).replace("--!nocheck\n", "--!nonstrict\n");
	return `${body}\n${readLuauTypes()}return (exports :: any) :: Rill\n`;
}
