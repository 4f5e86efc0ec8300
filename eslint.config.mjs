import js from "@eslint/js";
import roblox from "eslint-plugin-roblox-ts";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** What each folder of `src` may import from outside itself. Everything may import `errors` and `varargs`. */
const LAYERS = {
	graph: [],
	core: ["graph/*"],
	val: ["graph/*", "core/*"],
	store: ["graph/*", "core/*"],
	flow: ["graph/*", "core/*", "clock"],
	instances: ["graph/*", "core/*", "connection"],
	motion: ["graph/*", "core/*", "clock"],
	sync: ["graph/*", "core/*", "clock", "connection", "store/feed"],
};

function restrictImports(files, base, allowed) {
	const exceptions = ["errors", "varargs", ...allowed].map((name) => name.replace("*", "\\w+")).join("|");
	const pattern = {
		regex: `^(?:(?!\\.)|${base}(?!(?:${exceptions})$))`,
		message: "Imports point one way, and Rill has no dependencies. See docs/architecture.md.",
	};
	return { files, rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] } };
}

export default defineConfig(
	{ ignores: ["out", "build"] },
	js.configs.recommended,
	typescript.configs.recommended,
	{ rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] } },
	{
		files: ["{src,tests,examples}/**/*.{ts,tsx}"],
		extends: [roblox.configs.recommended],
		languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
		rules: {
			// Multiple results are part of the API, and `require` is Roblox's.
			"roblox-ts/no-user-defined-lua-tuple": "off",
			"@typescript-eslint/no-require-imports": "off",
		},
	},
	// These share the root's node_modules, and the rule looks for one beside their tsconfig.
	{ files: ["{tests,examples}/**"], rules: { "roblox-ts/no-undeclared-scope": "off" } },
	// Specs chain steps with &&, on values that are never 0 or "".
	{ files: ["tests/**"], rules: { "roblox-ts/lua-truthiness": "off" } },
	{
		files: ["src/**/*.ts"],
		rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
	},
	Object.entries(LAYERS).map(([folder, allowed]) => restrictImports([`src/${folder}/**`], "\\.\\./", allowed)),
	restrictImports(["src/{clock,connection}.ts"], "\\./", ["graph/*", "connection"]),
	restrictImports(["src/errors.ts"], "\\./", []),
);
