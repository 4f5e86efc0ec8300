/** Checks that ESLint holds the doors of `src` and refuses circles, by linting real files with a line added. */

import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import { conclude, ROOT } from "../lib/process";

const DOOR = "no-restricted-imports";

/** Each file is sound as it is, and breaks `rule` once it has `line`. */
const CASES = [
	{ file: "src/flow/show.ts", line: 'export * from "../graph/node";', rule: DOOR },
	{ file: "src/flow/show.ts", line: 'export * from "../store/types";', rule: DOOR },
	{ file: "src/flow/show.ts", line: 'export * from "@rbxts/services";', rule: DOOR },
	{ file: "src/core/types.ts", line: 'export { state } from "./state";', rule: "import/no-cycle" },
	{
		file: "src/core/types.ts",
		line: 'import { state } from "./state";\nexport type Circle = typeof state;',
		rule: "import/no-cycle",
	},
	{
		file: "src/core/types.ts",
		line: 'import type { state } from "./state";\nexport type Circle = typeof state;',
		rule: "@typescript-eslint/consistent-type-imports",
	},
];

async function main(): Promise<void> {
	const linter = new ESLint({ cwd: ROOT });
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
