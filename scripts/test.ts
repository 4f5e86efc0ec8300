/** Builds Rill's own specs, and gives them to the `rill test` that ships. Arguments are passed on. */

import { run } from "./lib/process";
import { buildSpecPlace } from "./lib/specs";

run(process.execPath, ["cli.js", "test", buildSpecPlace(), ...process.argv.slice(2)]);
