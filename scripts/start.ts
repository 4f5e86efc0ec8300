/** Plays the example, through the `rill test` that ships. Arguments are passed on. */

import { buildExample } from "./lib/example";
import { run } from "./lib/process";

run(process.execPath, ["cli.js", "test", buildExample(), ...process.argv.slice(2)]);
