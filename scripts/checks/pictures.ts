/** Checks `inspect.graph` with Mermaid's own parser, and that the manual's picture is the one that it draws. */

import fs from "node:fs";
import path from "node:path";
import { JSDOM } from "jsdom";
import { buildExample } from "../lib/example";
import { capture, ROOT } from "../lib/process";
import { locate } from "../../tools/cli/programs";

interface Flowchart {
	getVertices(): Map<string, { text: string }>;
	getEdges(): unknown[];
}

/** Mermaid keeps an entity as a placeholder until it draws. */
function decode(label: string): string {
	return label.replace(/\uFB02\u00B0\u00B0(\d+)\u00B6\u00DF/g, (_, code: string) =>
		String.fromCharCode(Number(code)),
	);
}

export async function checkPictures(): Promise<string[]> {
	const { window } = new JSDOM("");
	Object.assign(globalThis, { window, document: window.document });
	const { default: mermaid } = await import("mermaid");
	const parse = async (picture: string): Promise<Flowchart> => {
		await mermaid.parse(picture);
		return (await mermaid.mermaidAPI.getDiagramFromText(picture)).db as unknown as Flowchart;
	};

	const output = capture(locate("lune"), ["run", "scripts/checks/pictures.luau", buildExample()]);
	const { example, hostile } = JSON.parse(output) as {
		example: string;
		hostile: Array<{ name: string; picture: string }>;
	};
	const problems: string[] = [];
	for (const { name, picture } of hostile) {
		const chart = await parse(picture);
		const labels = [...chart.getVertices().values()].map(({ text }) => decode(text));
		const isWhole =
			labels.length === 2 && labels[0].startsWith(`state ${name} = {`) && labels[1] === `effect ${name}`;
		if (!isWhole || chart.getEdges().length !== 1)
			problems.push(`Mermaid reads ${JSON.stringify(labels)} from:\n${picture}`);
	}

	await parse(example);
	const page = fs.readFileSync(path.join(ROOT, "docs/debugging.md"), "utf8");
	if (!page.includes(`\`\`\`mermaid\n${example}\n\`\`\``))
		problems.push(`docs/debugging.md should have this picture:\n${example}`);
	return problems;
}
