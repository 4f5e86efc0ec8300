import js from "@eslint/js";
import imports from "eslint-plugin-import";
import roblox from "eslint-plugin-roblox-ts";
import rill from "@rbxts/rill/eslint";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** What any part of `src` may import. */
const HELPERS = ["support/*"];
/** Features know the graph by its door, and reach one another only through a named seam. */
const FEATURE = ["graph", "core/*"];

/** What each folder of `src` may import from outside itself. */
const LAYERS = {
	support: [],
	graph: [],
	engine: ["graph"],
	core: ["graph", "graph/*"],
	val: FEATURE,
	store: FEATURE,
	flow: [...FEATURE, "engine/*", "store"],
	instances: [...FEATURE, "engine/*", "flow/slice"],
	inspect: [...FEATURE, "store"],
	react: [...FEATURE, "store"],
	motion: [...FEATURE, "engine/*"],
	sync: [...FEATURE, "engine/*", "store"],
	saving: [...FEATURE, "engine/*", "store"],
};

/** The only feature files that may read the graph's slots. Each says why. */
const HOT_PATHS = ["src/store/tracking.ts", "src/store/write.ts"];

/** This game installs its own packages, so here it gets only the rules that need no types. */
const UNTYPED = ["examples/flamework/**"];

/** `base` matches the way from `files` up to `src`. */
function restrictImports(files, base, allowed) {
	const exceptions = [...HELPERS, ...allowed].map((name) => name.replace("*", "[\\w/]+")).join("|");
	const pattern = {
		regex: `^(?:(?!\\.)|${base}(?!(?:${exceptions})$))`,
		message:
			"Imports point one way, features use the graph's door, and Rill has no dependencies. See docs/architecture.md.",
	};
	return { files, rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] } };
}

export default defineConfig(
	{ ignores: ["out", "build", "cli.js", "eslint.js", "testing.d.ts"] },
	js.configs.recommended,
	typescript.configs.recommended,
	{ rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] } },
	{
		files: ["{src,tests,examples}/**/*.{ts,tsx}"],
		ignores: UNTYPED,
		extends: [roblox.configs.recommended],
		languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
		rules: {
			// Multiple results are part of the API, and `require` is Roblox's.
			"roblox-ts/no-user-defined-lua-tuple": "off",
			"@typescript-eslint/no-require-imports": "off",
		},
	},
	{ ...rill, files: ["examples/**/*.{ts,tsx}"], ignores: UNTYPED },
	// Specs misuse proxies and placeholders on purpose. Those that are left out print Readables, or chain steps with &&.
	{
		...rill,
		files: ["tests/**/*.{ts,tsx}"],
		ignores: [
			"tests/inspect/**",
			"tests/flow/{inside,lists,rows}.spec.ts",
			"tests/{graph/model,store/misuse,sync/privacy}.spec.*",
		],
		rules: { "rill/no-forgotten-call": "error" },
	},
	// These share the root's node_modules, and the rule looks for one beside their tsconfig.
	{ files: ["{tests,examples}/**"], rules: { "roblox-ts/no-undeclared-scope": "off" } },
	// Specs chain steps with &&, on values that are never 0 or "".
	{ files: ["tests/**"], rules: { "roblox-ts/lua-truthiness": "off" } },
	{
		files: ["src/**/*.ts"],
		plugins: { import: imports },
		settings: {
			"import/extensions": [".ts"],
			"import/resolver": { node: { extensions: [".ts", ".d.ts"] } },
		},
		rules: {
			"@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
			"import/no-cycle": ["error", { ignoreExternal: true }],
			// The search for circles passes over `import type`, and types must not go in circles either.
			"@typescript-eslint/consistent-type-imports": ["error", { prefer: "no-type-imports" }],
		},
	},
	Object.entries(LAYERS).flatMap(([folder, allowed]) => [
		restrictImports([`src/${folder}/*`], "\\.\\./", allowed),
		restrictImports([`src/${folder}/*/*`], "\\.\\./\\.\\./", allowed),
	]),
	// The two ends of replication share only the format.
	...[
		["server", "client"],
		["client", "server"],
		["wire", "(?:server|client)"],
	].flatMap(([folder, other]) =>
		[1, 2].map((depth) => {
			const up = "\\.\\./".repeat(depth);
			return restrictImports(
				[`src/sync/${folder}${"/*".repeat(depth)}`],
				`${up}(?:\\.\\./|(?=${other}/))`,
				LAYERS.sync,
			);
		}),
	),
	restrictImports(HOT_PATHS, "\\.\\./", [...FEATURE, "graph/*"]),
);
