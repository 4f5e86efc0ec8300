/** `npm run bench -- graph stores` runs only those suites, and `--chart` redraws the chart in the docs. */

import { rojoBuild } from "./lib/compile";
import { buildModel } from "./lib/package";
import { run } from "./lib/process";
import { buildRelease } from "./lib/release";
import { locate } from "../tools/cli/programs";

buildModel();
buildRelease();
const place = rojoBuild("bench/bench.project.json", "bench.rbxl");
run(locate("lune"), ["run", "bench/run.luau", place, ...process.argv.slice(2)]);
