/** Checks that the Luau types, the doc comments, the reference and the list of errors keep up with the source. */

import fs from "node:fs";
import path from "node:path";
import { Export, listExports } from "../lib/exports";
import { readLuauTypes } from "../lib/luauTypes";
import { readReference } from "../lib/manual";
import { conclude, ROOT } from "../lib/process";

/** Luau has no way to say what this type computes. */
const TYPESCRIPT_ONLY = ["Proxied", "Snapshot"];

const luau = readLuauTypes().replace(/--.*/g, "").replace(/->/g, " ");
const problems: string[] = [];

function read(file: string): string {
	return fs.readFileSync(path.join(ROOT, file), "utf8");
}

function namesIn(text: string, pattern: RegExp): string[] {
	return [...text.matchAll(pattern)].map((match) => match[1]);
}

function compare(what: string, expected: string[], found: string[], where: string): void {
	for (const name of expected) if (!found.includes(name)) problems.push(`${where} lacks the ${what} ${name}.`);
	for (const name of found) if (!expected.includes(name)) problems.push(`${where} has an unknown ${what}, ${name}.`);
}

/** The text of a Luau type's declaration, after its name. */
function declarationOf(name: string): string {
	return (
		new RegExp(`^(?:export )?type ${name}\\b.*?= ([^]*?)(?=^export type|^type|$(?![^]))`, "m").exec(luau)?.[1] ?? ""
	);
}

/** Removes what is nested in brackets, so that the commas left are those of the outermost list. */
function outermost(text: string): string {
	const flatter = text.replace(/\([^()]*\)|\{[^{}]*\}|<[^<>]*>/g, "");
	return flatter === text ? text : outermost(flatter);
}

/** The fields of a Luau type, with those of the types that it intersects. */
function fieldsOf(name: string): string[] {
	const declaration = declarationOf(name);
	const own = namesIn(outermost(declaration.replace(/^[^{]*\{|\}[^}]*$/g, "")), /(\w+):/g);
	const bases = namesIn(outermost(declaration), /(\w+)/g);
	return [...(declaration.includes("{") ? own : []), ...bases.flatMap(fieldsOf)];
}

function countParameters(name: string): number {
	const signature =
		new RegExp(`^\\t${name}:\\s+(?:\\((?=<))?(?:<[^>]*>)?\\(([^]*)`, "m").exec(declarationOf("Rill"))?.[1] ?? "";
	let depth = 0;
	const end = [...signature].findIndex((letter) => (depth += Number(letter === "(") - Number(letter === ")")) < 0);
	return outermost(signature.slice(0, end))
		.split(",")
		.filter((parameter) => parameter.trim() !== "").length;
}

function checkLuauTypes(exported: Export[]): void {
	const where = "types/Rill.luau";
	const values = exported.filter(({ isValue }) => isValue);
	const types = exported.filter(({ isType, name }) => isType && !TYPESCRIPT_ONLY.includes(name));
	compare(
		"export",
		values.map(({ name }) => name),
		fieldsOf("Rill"),
		where,
	);
	compare(
		"type",
		types.map(({ name }) => name),
		namesIn(luau, /^export type (\w+)/gm),
		where,
	);

	for (const { name, members } of types.filter(({ members }) => members.length > 0)) {
		compare(`member of ${name}`, members, fieldsOf(name), where);
	}
	for (const { name, parameters } of values) {
		const found = countParameters(name);
		if (parameters !== undefined && found !== parameters) {
			problems.push(`${where} gives ${name} ${found} parameters, and TypeScript gives it ${parameters}.`);
		}
	}
}

const exported = listExports();
checkLuauTypes(exported);

const reference = readReference();
for (const { name, isDocumented } of exported) {
	if (!isDocumented) problems.push(`${name}, or one of its members, has no doc comment.`);
	if (!new RegExp(`^\\| \`${name}\\b`, "m").test(reference)) problems.push(`The reference has no row for ${name}.`);
}

const catalogue = fs
	.readdirSync(path.join(ROOT, "src/support/messages"))
	.map((file) => read(`src/support/messages/${file}`))
	.join("");
compare(
	"message",
	namesIn(catalogue, /^\t(\w+):/gm),
	namesIn(read("docs/errors.md"), /^\| `(\w+)` /gm),
	"docs/errors.md",
);

const versions = [
	/"version": "(.*)"/.exec(read("package.json"))![1],
	/^version = "(.*)"/m.exec(read("wally.toml"))![1],
];
if (versions[0] !== versions[1]) problems.push(`package.json is at ${versions[0]}, and wally.toml at ${versions[1]}.`);

conclude(problems, `The Luau types and the docs cover all ${exported.length} exports.`);
