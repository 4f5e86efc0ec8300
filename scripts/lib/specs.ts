import { compileGame, rojoBuild } from "./compile";
import { unlessFresh } from "./fresh";
import { buildModel } from "./package";

/** Builds the place that holds Rill and its specs, and returns its path. */
export function buildSpecPlace(): string {
	buildModel();
	const inputs = ["tests", "test.project.json", "out", "testing.d.ts"];
	unlessFresh("specs", inputs, ["build/tests", "build/include"], () => compileGame("tests", "test.project.json"));
	return rojoBuild("test.project.json", "specs.rbxl");
}
