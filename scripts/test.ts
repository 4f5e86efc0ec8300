/**
 * `npm test -- words` runs the specs whose full names contain those words.
 * With `--as-studio` the specs get none of the host's controls, as in Studio, and those that need them are skipped.
 */

import { run } from "./lib/process";
import { buildSpecPlace } from "./lib/specs";
import { locate } from "./lib/tools";

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith("--"));
const filter = args.filter((arg) => !arg.startsWith("--")).join(" ");
run(locate("lune"), ["run", "tools/host/specs.luau", buildSpecPlace(), filter, ...flags]);
