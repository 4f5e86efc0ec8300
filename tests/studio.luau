--!strict
-- Runs every spec in the open place. run-in-roblox and the Lune host both fail the run if this logs an error.

local ReplicatedStorage = game:GetService("ReplicatedStorage") :: any
local TestEZ = require(ReplicatedStorage.rbxts_include.node_modules["@rbxts"].testez.src) :: any

-- Specs whose names carry this mark need the Lune host's controls.
local NEEDS_HOST = "[host]"

local filter = string.lower(_G.RillFilter or "")
local hasHost = _G.RillHost ~= nil

local plan = TestEZ.TestPlanner.createPlan(TestEZ.TestBootstrap:getModules(ReplicatedStorage.Tests))
plan:visitAllNodes(function(node: any)
	local name = node:getFullName()
	local isWanted = string.find(string.lower(name), filter, 1, true) ~= nil
	local canRun = hasHost or not string.find(name, NEEDS_HOST, 1, true)
	if node.type == TestEZ.TestEnum.NodeType.It and not (isWanted and canRun) then
		node.modifier = TestEZ.TestEnum.NodeModifier.Skip
	end
end)

local results = TestEZ.TestRunner.runPlan(plan)
results:visitAllNodes(function(node: any)
	for _, problem in node.errors do
		print(`FAILED {node.planNode:getFullName()}\n{problem}`)
	end
end)
print(`{results.successCount} passed, {results.failureCount} failed, {results.skippedCount} skipped`)

-- A module that fails while it is planned counts as an error, but not as a failed spec.
if #results.errors > 0 then
	error(`{#results.errors} specs or spec modules failed.`, 0)
elseif results.successCount == 0 then
	error(`No spec ran. The filter was "{filter}".`, 0)
end
