--!strict
-- Runs every spec in the open place: under Lune, in Studio or on Open Cloud. A logged error fails the run.

-- The command fills this in.
local FILTER = ""
-- Specs whose names carry this mark need the Lune host's controls.
local NEEDS_HOST = "[host]"
local SERVICES = {
	"ReplicatedFirst",
	"ReplicatedStorage",
	"ServerScriptService",
	"ServerStorage",
	"StarterGui",
	"StarterPack",
	"StarterPlayer",
	"TestService",
	"Workspace",
}

local function isTestEZ(module: Instance): boolean
	return module:FindFirstChild("TestBootstrap") ~= nil and module:FindFirstChild("TestPlanner") ~= nil
end

local specs: { { module: Instance, root: Instance } } = {}
local library: any = nil

-- A package's own specs are not the game's. A spec's name starts at `root`.
local function search(parent: Instance, root: Instance?, isPackage: boolean)
	for _, child in parent:GetChildren() do
		local isModule = child:IsA("ModuleScript")
		if isModule and isTestEZ(child) then
			library = library or child
			continue
		elseif isModule and not isPackage and string.match(child.Name, "%.spec$") then
			table.insert(specs, { module = child, root = root or parent })
		end
		search(child, root or child, isPackage or child.Name == "node_modules" or child.Name == "_Index")
	end
end

for _, name in SERVICES do
	search(game:GetService(name), nil, false)
end
if not library then
	error(
		'The place has no TestEZ. Run "npm install --save-dev --save-exact @rbxts/testez@0.4.2-ts.0", and map it in the Rojo project.',
		0
	)
end

local TestEZ = (require :: any)(library)
local filter = string.lower(FILTER)
local hasHost = _G.RillHost ~= nil

local modules = {}
for _, spec in specs do
	TestEZ.TestBootstrap:getModulesImpl(spec.root, modules, spec.module)
end
local plan = TestEZ.TestPlanner.createPlan(modules)
plan:visitAllNodes(function(node: any)
	local name = node:getFullName()
	local isWanted = string.find(string.lower(name), filter, 1, true) ~= nil
	local canRun = hasHost or not string.find(name, NEEDS_HOST, 1, true)
	if node.type == TestEZ.TestEnum.NodeType.It and not (isWanted and canRun) then
		node.modifier = TestEZ.TestEnum.NodeModifier.Skip
	end
end)

-- Studio stops a script that runs for some seconds without yielding, and the host one that waits for an hour.
plan:addChild("between specs", TestEZ.TestEnum.NodeType.BeforeEach).callback = function()
	if hasHost then
		_G.RillHost.beginSpec()
	else
		task.wait()
	end
end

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
