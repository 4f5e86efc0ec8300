import { compileGame, rojoBuild } from "./compile";
import { unlessFresh } from "./fresh";
import { compilePackage } from "./package";

const PROJECT = "examples/game.project.json";

/** Builds the example's place, and returns its path. */
export function buildExample(): string {
	compilePackage();
	const inputs = ["examples/src", "examples/tsconfig.json", PROJECT, "out", "testing.d.ts"];
	unlessFresh("example", inputs, ["build/example", "build/include"], () => compileGame("examples", PROJECT));
	return rojoBuild(PROJECT, "BossRush.rbxl");
}
