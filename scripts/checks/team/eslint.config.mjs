import rill from "@rbxts/rill/eslint";
import typescript from "typescript-eslint";

export default [{ languageOptions: { parser: typescript.parser, parserOptions: { projectService: true } } }, rill];
