import { buildExample } from "./lib/example";
import { run } from "./lib/process";
import { locate } from "./lib/tools";

run(locate("lune"), ["run", "examples/play.luau", buildExample(), ...process.argv.slice(2)]);
