/**
 * Compiles every TypeScript snippet of the manual, runs the snippets, and checks the links.
 *
 * A snippet claims each line that it prints in a comment: `--> text` in Luau, and `//> text` in TypeScript. One that
 * has a `declare` leaves something out, and is only compiled. One after `<!-- path -->` must equal that file.
 * An argument keeps only the pages whose names contain it.
 */

import fs from "node:fs";
import path from "node:path";
import { BUILD, compileGame, rojoBuild } from "../lib/compile";
import { listPages, nameOfPage } from "../lib/manual";
import { buildModel } from "../lib/package";
import { abort, capture, conclude, ROOT } from "../lib/process";
import { placeProject, runtimeTree, writeFolder } from "../lib/project";
import { locate } from "../../tools/cli/programs";
import { checkPictures } from "./pictures";

interface Snippet {
	readonly name: string;
	readonly language: string;
	readonly code: string;
}

const FOLDER = path.join(BUILD, "docs");
const pages = listPages().filter((page) => nameOfPage(page).includes(process.argv[2] ?? ""));
const problems: string[] = [];

function snippetsOf(page: string): Snippet[] {
	const text = fs.readFileSync(page, "utf8");
	for (const [, file, code] of text.matchAll(/^<!-- (\S+) -->\n\n```\w+\n([^]*?)^```/gm)) {
		if (fs.readFileSync(path.join(ROOT, file), "utf8") !== code) problems.push(`${page} differs from ${file}.`);
	}
	return [...text.matchAll(/(?<! -->\n\n)^```(tsx?|luau?|typescript)\n([^]*?)^```/gm)].map((match) => ({
		name: `${nameOfPage(page)}_line_${text.slice(0, match.index).split("\n").length}`,
		language: { lua: "luau", typescript: "ts" }[match[1]] ?? match[1],
		code: match[2],
	}));
}

function checkLinks(page: string): void {
	for (const [, file, anchor] of fs.readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
		const target = file === "" ? page : path.resolve(path.dirname(page), file);
		const headings = anchor && fs.existsSync(target) ? fs.readFileSync(target, "utf8").match(/^#+ .*/gm)! : [];
		const anchors = headings.map((heading) =>
			heading
				.toLowerCase()
				.replace(/^#+ |[^\w -]/g, "")
				.replace(/ /g, "-"),
		);
		if (!fs.existsSync(target) || (anchor && !anchors.includes(anchor))) {
			problems.push(`${path.relative(ROOT, page)} has a broken link: ${file}${anchor ? `#${anchor}` : ""}`);
		}
	}
}

function buildPlace(snippets: Snippet[]): string {
	writeFolder(FOLDER, {
		...Object.fromEntries(snippets.map(({ name, language, code }) => [`src/${name}.${language}`, code])),
		"tsconfig.json": {
			extends: "../../examples/tsconfig.json",
			compilerOptions: {
				rootDir: "src",
				outDir: "out",
				typeRoots: ["../../node_modules/@rbxts", "node_modules/@rbxts"],
			},
			include: ["src"],
		},
		"docs.project.json": placeProject({
			ReplicatedStorage: {
				Rill: { $path: buildModel() },
				Snippets: { $path: "out" },
				rbxts_include: runtimeTree("../include", "../../node_modules", ["@rbxts", "@rbxts-js"]),
			},
		}),
	});
	const project = path.join(FOLDER, "docs.project.json");
	compileGame(FOLDER, project);
	return rojoBuild(project, "docs.rbxl");
}

pages.forEach(checkLinks);
const snippets = pages.flatMap(snippetsOf);
if (snippets.length === 0) abort(`No page with snippets has "${process.argv[2]}" in its name.`);
const runnable = snippets.filter(({ code }) => !/^declare /m.test(code));
const names = runnable.map(({ name }) => name);
const output = capture(locate("lune"), ["run", "tools/host/snippets.luau", buildPlace(snippets), ...names]);
const printed = output
	.replace(/\r/g, "")
	.split(/^#snippet .*\n/m)
	.slice(1);

runnable.forEach(({ name, code }, index) => {
	const claimed = [...code.matchAll(/(?:--|\/\/)> (.*)/g)].map((match) => `${match[1]}\n`).join("");
	if (printed[index] !== claimed) problems.push(`${name} claims:\n${claimed}but prints:\n${printed[index]}`);
});
const success = `${snippets.length} snippets compile, the ${runnable.length} that run print what they claim, and the pictures are true.`;
void checkPictures().then((found) => conclude([...problems, ...found], success));
