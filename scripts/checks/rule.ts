/** Checks the shipped lint rule on `tools/eslint/samples.txt`, where a comment names each report that a line must get. */

import fs from "node:fs";
import path from "node:path";
import { ESLint, Linter } from "eslint";
import typescript from "typescript-eslint";
import { BUILD } from "../lib/compile";
import { compilePackage } from "../lib/package";
import { conclude, ROOT } from "../lib/process";
import { writeFolder } from "../lib/project";

const FOLDER = path.join(BUILD, "rule");
const samples = fs.readFileSync(path.join(ROOT, "tools/eslint/samples.txt"), "utf8");

async function main(): Promise<void> {
	compilePackage();
	writeFolder(FOLDER, {
		"samples.ts": samples,
		"tsconfig.json": {
			extends: "../../examples/tsconfig.json",
			include: ["."],
			exclude: [],
			compilerOptions: { rootDir: "." },
		},
	});
	const parserOptions = { projectService: true, tsconfigRootDir: FOLDER };
	const parsing = { languageOptions: { parser: typescript.parser, parserOptions } } as Linter.Config;
	const rill: Linter.Config = (await import(`file://${path.join(ROOT, "eslint.js")}`)).default;
	const linter = new ESLint({ cwd: FOLDER, overrideConfigFile: true, overrideConfig: [parsing, rill] });
	const lint = async (code: string) => (await linter.lintText(code, { filePath: "samples.ts" }))[0].messages;

	const reports = await lint(samples);
	const problems = samples.split("\n").flatMap((text, index) => {
		const found = reports
			.filter(({ line }) => line === index + 1)
			.map(({ messageId, message }) => messageId ?? message);
		return found.join(" ") === (/\/\/! (.*)/.exec(text)?.[1] ?? "") ? [] : [`${text}\n\tgets: ${found.join(" ")}`];
	});
	for (const { suggestions: [suggestion] = [], line } of reports) {
		if (!suggestion) continue;
		const { range, text } = suggestion.fix;
		const left = await lint(samples.slice(0, range[0]) + text + samples.slice(range[1]));
		if (left.length !== reports.length - 1) problems.push(`The suggestion on line ${line} does not mend it.`);
	}
	conclude(problems, `The lint rule gives the ${reports.length} reports that it should, and no other.`);
}

void main();
