import path from "node:path";
import { buildExample } from "./lib/example";

console.log(`Built ${path.relative(".", buildExample())}. Open it in Studio and press Play.`);
