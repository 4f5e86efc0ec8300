import { buildExample } from "./lib/example";
import { run } from "./lib/process";
import { locate } from "../tools/cli/programs";

run(locate("lune"), ["run", "examples/play.luau", buildExample(), ...process.argv.slice(2)]);
