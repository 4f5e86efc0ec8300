/** Checks that ESLint holds the doors of `src` and refuses circles, by linting real files with a line added. */

import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import { conclude, ROOT } from "../lib/process";

const DOOR = "no-restricted-imports";
const CIRCLE = "import/no-cycle";

/** Each file is sound as it is, and breaks `rule` once it has `line`. */
const CASES = [
	{ file: "src/flow/show.ts", line: 'export * from "../graph/node";', rule: DOOR },
	{ file: "src/flow/show.ts", line: 'export * from "../store/types";', rule: DOOR },
	{ file: "src/flow/show.ts", line: 'export * from "@rbxts/services";', rule: DOOR },
	{ file: "src/core/types.ts", line: 'export { state } from "./state";', rule: CIRCLE },
	{
		file: "src/core/types.ts",
		line: 'import { state } from "./state";\nexport type Circle = typeof state;',
		rule: CIRCLE,
	},
	{
		file: "src/core/types.ts",
		line: 'import type { state } from "./state";\nexport type Circle = typeof state;',
		rule: "@typescript-eslint/consistent-type-imports",
	},
];

/** The rule as it is configured, without its shortcut, which reads the files on disk and so misses the added line. */
async function createLinter(): Promise<ESLint> {
	const { rules } = await new ESLint({ cwd: ROOT }).calculateConfigForFile("src/core/types.ts");
	const [severity, options] = rules[CIRCLE] ?? ["off"];
	return new ESLint({
		cwd: ROOT,
		overrideConfig: { rules: { [CIRCLE]: [severity, { ...options, disableScc: true }] } },
	});
}

async function main(): Promise<void> {
	const linter = await createLinter();
	const problems: string[] = [];
	for (const { file, line, rule } of CASES) {
		const source = fs.readFileSync(path.join(ROOT, file), "utf8");
		const [{ messages }] = await linter.lintText(`${line}\n${source}`, { filePath: file });
		if (!messages.some((message) => message.ruleId === rule && message.line === 1)) {
			problems.push(`${rule} does not refuse this in ${file}:\n${line}`);
		}
	}
	conclude(problems, `ESLint refuses all ${CASES.length} imports that it should.`);
}

void main();
