import { compileGame, rojoBuild } from "./compile";
import { buildModel } from "./package";

/** Builds the place that holds Rill and its specs, and returns its path. */
export function buildSpecPlace(): string {
	buildModel();
	compileGame("tests", "test.project.json");
	return rojoBuild("test.project.json", "specs.rbxl");
}
