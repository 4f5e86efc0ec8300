/** `npm test -- words` runs the specs whose full names contain those words. */

import { run } from "./lib/process";
import { buildSpecPlace } from "./lib/specs";
import { locate } from "./lib/tools";

const filter = process.argv.slice(2).join(" ");
run(locate("lune"), ["run", "tests/host/specs.luau", buildSpecPlace(), filter]);
