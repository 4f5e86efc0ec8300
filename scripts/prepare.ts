/** Runs on `npm ci`, `npm pack` and an install from git, none of which needs Rojo. */

import { compilePackage } from "./lib/package";

compilePackage();
