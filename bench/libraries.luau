--!strict
-- Loads Rill and its peers side by side, at optimisation level 2, interpreted or as native code.

local fs = require("@lune/fs")

local classes = require("../tools/host/classes")
local createLoader = require("../tools/host/loader")
local machine = require("../tools/host/machine")

export type Libraries = {
	rill: any,
	-- The last release, if this clone has its commit.
	release: any?,
	charm: any,
	vide: any,
	-- Loads a file of `bench/workloads` as the libraries were loaded. Each call gives new closures.
	workload: (name: string) -> any,
}

classes.methodsOf("ReflectionService").GetClasses = function()
	return {}
end

local function nothing() end

-- The host's libraries are slower than Luau's own, so only the workloads that make Instances get even its `typeof`.
return function(place: any, options: { isNative: boolean, hasInstances: boolean? }): Libraries
	local host = machine.new(place)
	local storage = host.game.ReplicatedStorage
	local globals = table.clone(host.globals)
	globals.typeof = if options.hasInstances then globals.typeof else nil
	globals.os = nil
	globals.coroutine = nil
	globals.debug = nil
	local loader = createLoader(globals, { isNative = options.isNative })

	local videGlobals = table.clone(globals)
	videGlobals.debug = setmetatable({ profilebegin = nothing, profileend = nothing }, { __index = debug })
	local vide = createLoader(videGlobals, { isNative = options.isNative }).require(storage.Vide)
	vide.strict = false
	vide.defaults = false

	local charm = loader.require(storage.Charm)
	charm.flags.strict = false
	charm.flags.frozen = false

	return {
		rill = loader.require(storage.Rill),
		release = storage:FindFirstChild("Release") and loader.require(storage.Release),
		charm = charm,
		vide = vide,
		workload = function(name: string): any
			return loader.run(fs.readFile(`bench/workloads/{name}.luau`), name)
		end,
	}
end
