import { compileGame, rojoBuild } from "./compile";
import { compilePackage } from "./package";

const PROJECT = "examples/game.project.json";

/** Builds the example's place, and returns its path. */
export function buildExample(): string {
	compilePackage();
	compileGame("examples", PROJECT);
	return rojoBuild(PROJECT, "BossRush.rbxl");
}
