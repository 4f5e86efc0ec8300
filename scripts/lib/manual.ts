import fs from "node:fs";
import path from "node:path";
import { listFiles } from "./compile";
import { ROOT } from "./process";

/** The paths of the README and of every page of the manual. */
export function listPages(): string[] {
	return [path.join(ROOT, "README.md"), ...listFiles(path.join(ROOT, "docs"), ".md")];
}

/** A page's name, which includes its folder under `docs`: `stores`, or `reference_stores`. */
export function nameOfPage(page: string): string {
	return path
		.relative(ROOT, page)
		.replace(/^docs[\\/]|\.md$/g, "")
		.replace(/[\\/]/g, "_");
}

/** The text of the reference: its first page, and those in its folder. */
export function readReference(): string {
	return listPages()
		.filter((page) => nameOfPage(page).startsWith("reference"))
		.map((page) => fs.readFileSync(page, "utf8"))
		.join("\n");
}
