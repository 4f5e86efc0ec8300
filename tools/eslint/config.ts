/** `@rbxts/rill/eslint`: a flat config that turns on Rill's rule. */

import { noProxyMisuse } from "./noProxyMisuse";

export = {
	name: "rill",
	files: ["**/*.ts", "**/*.tsx"],
	plugins: { rill: { rules: { "no-proxy-misuse": noProxyMisuse } } },
	rules: { "rill/no-proxy-misuse": "error" },
};
