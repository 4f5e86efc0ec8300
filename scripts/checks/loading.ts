/** Checks that the package loads by a plain `require` in Lune, and that the build refuses a name that Roblox hides. */

import assert from "node:assert/strict";
import path from "node:path";
import { BUILD } from "../lib/compile";
import { listMembers } from "../lib/members";
import { compilePackage } from "../lib/package";
import { capture } from "../lib/process";
import { writeFolder } from "../lib/project";
import { checkModuleName } from "../lib/standalone";
import { locate } from "../../tools/cli/programs";

const SCRIPT = `
local Rill = require("../../out")
local data, count = Rill.store({ gold = 1 }), Rill.Val.new(1)
Rill.root(function()
	Rill.effect(function()
		Rill.cleanup(function() end)
		print(data.props.gold + count:get())
	end)
end)
data.props.gold = 5
print(select(2, pcall(Rill.effect, 1)))
`;

compilePackage();
writeFolder(path.join(BUILD, "loading"), { "plain.luau": SCRIPT });
assert.match(capture(locate("lune"), ["run", "build/loading/plain.luau"]), /^2\s+6\s+\S*plain\S*:11: rill: effect/);

const members = Object.keys(listMembers().Instance);
for (const file of ["instances/children.luau", "clone/init.luau", "Name.luau"]) {
	assert.throws(() => checkModuleName(file, members), /hides a child/);
}
console.log("The package loads in plain Lune, and the build refuses names that Roblox hides.");
