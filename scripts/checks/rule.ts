/**
 * Checks the shipped lint rules on `tools/eslint/samples`, where a comment names each report that a line must get.
 * After `=>` it may quote what the suggestions must make of the line.
 * The samples must compile, and so must each file once every suggestion is taken, which must mend what it was for.
 */

import fs from "node:fs";
import path from "node:path";
import { ESLint, Linter } from "eslint";
import ts from "typescript";
import typescript from "typescript-eslint";
import { BUILD, listFiles } from "../lib/compile";
import { compilePackage } from "../lib/package";
import { conclude, ROOT } from "../lib/process";
import { writeFolder } from "../lib/project";

type Report = Linter.LintMessage;

const FOLDER = path.join(BUILD, "rule");
/** The compiler catches some forgotten calls itself, but not if the Readable is also called nearby. */
const ALWAYS_DEFINED = 2774;
const COMMENT = /\/\/! (.*?)(?: => (.*))?$/;
const samples = new Map(
	listFiles(path.join(ROOT, "tools/eslint/samples"), ".txt").map((file) => [
		path.basename(file, ".txt"),
		fs.readFileSync(file, "utf8"),
	]),
);

function compareWithComments(code: string, reports: Report[]): string[] {
	return code.split("\n").flatMap((text, index) => {
		const found = reports
			.filter(({ line }) => line === index + 1)
			.map(({ messageId, message }) => messageId ?? message)
			.join(" ");
		return found === (COMMENT.exec(text)?.[1] ?? "") ? [] : [`${text}\n\tgets: ${found}`];
	});
}

function compareWithQuotes(mended: string): string[] {
	return mended.split("\n").flatMap((text) => {
		const quote = COMMENT.exec(text)?.[2] ?? "";
		return text.replace(COMMENT, "").includes(quote) ? [] : [`The suggestions give\n\t${text}`];
	});
}

/** Takes each report's suggestion. One that adds an import spans the file's top, so it waits for a later round. */
function takeSuggestions(code: string, reports: Report[]): string {
	const fixes = reports.flatMap(({ suggestions }) => suggestions?.[0]?.fix ?? []);
	let [mended, limit] = [code, Infinity];
	for (const { range, text } of fixes.sort((a, b) => b.range[1] - a.range[1])) {
		if (range[1] > limit) continue;
		mended = mended.slice(0, range[0]) + text + mended.slice(range[1]);
		limit = range[0];
	}
	return mended;
}

function findTypeErrors(): string[] {
	const { config } = ts.readConfigFile(path.join(FOLDER, "tsconfig.json"), ts.sys.readFile);
	const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, FOLDER);
	const host = ts.createCompilerHost(options);
	return ts
		.getPreEmitDiagnostics(ts.createProgram(fileNames, options, host))
		.filter(({ code }) => code !== ALWAYS_DEFINED)
		.map((error) => ts.formatDiagnostic(error, host));
}

async function main(): Promise<void> {
	compilePackage();
	writeFolder(FOLDER, {
		...Object.fromEntries([...samples].map(([name, code]) => [`${name}.tsx`, code])),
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

	const problems: string[] = [];
	let count = 0;
	for (const [name, code] of samples) {
		const lint = async (text: string) => (await linter.lintText(text, { filePath: `${name}.tsx` }))[0].messages;
		const reports = await lint(code);
		count += reports.length;
		problems.push(...compareWithComments(code, reports));

		let [mended, left] = [code, reports];
		while (left.some(({ suggestions }) => suggestions?.length)) {
			const before = left.length;
			mended = takeSuggestions(mended, left);
			left = await lint(mended);
			if (left.length >= before) break;
		}
		const expected = reports.filter(({ suggestions }) => !suggestions?.length).length;
		if (left.length !== expected)
			problems.push(`The suggestions for ${name} leave ${left.length} reports, not ${expected}.`);
		problems.push(...compareWithQuotes(mended));
		fs.writeFileSync(path.join(FOLDER, `${name}.mended.tsx`), mended);
	}
	problems.push(...findTypeErrors());
	conclude(problems, `The lint rules give the ${count} reports that they should, and no other.`);
}

void main();
