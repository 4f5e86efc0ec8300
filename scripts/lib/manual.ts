import path from "node:path";
import { listFiles } from "./compile";
import { ROOT } from "./process";

/** The paths of the README and of every page of the manual. */
export function listPages(): string[] {
	return [path.join(ROOT, "README.md"), ...listFiles(path.join(ROOT, "docs"), ".md")];
}
