/** `@rbxts/rill/eslint`: a flat config that turns on Rill's rules. */

import { noForgottenCall } from "./noForgottenCall";
import { noProxyMisuse } from "./noProxyMisuse";
import { noUnknownPlaceholder } from "./noUnknownPlaceholder";

const rules = {
	"no-forgotten-call": noForgottenCall,
	"no-proxy-misuse": noProxyMisuse,
	"no-unknown-placeholder": noUnknownPlaceholder,
};

export = {
	name: "rill",
	files: ["**/*.ts", "**/*.tsx"],
	plugins: { rill: { rules } },
	rules: Object.fromEntries(Object.keys(rules).map((name) => [`rill/${name}`, "error"])),
};
