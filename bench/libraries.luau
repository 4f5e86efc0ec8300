--!strict
-- Loads Rill and its peers side by side, at optimisation level 2, interpreted or as native code.

local fs = require("@lune/fs")

local createLoader = require("../tools/host/loader")
local machine = require("../tools/host/machine")

export type Libraries = {
	rill: any,
	-- The last release, if this clone has its commit.
	release: any?,
	charm: any,
	vide: any,
	-- Loads React and its renderer, in production mode.
	react: () -> (any, any),
	-- Loads a file of `bench/workloads` as the libraries were loaded. Each call gives new closures.
	workload: (name: string) -> any,
}

local function nothing() end

-- The host's libraries are slower than Luau's own, so only the workloads that make Instances get even its `typeof`.
return function(place: any, options: { isNative: boolean, hasInstances: boolean?, instances: any? }): Libraries
	local host = machine.new(place)
	local storage = host.game.ReplicatedStorage
	local globals = table.clone(host.globals)
	globals.typeof = if options.hasInstances then globals.typeof else nil
	globals.Instance = options.instances or globals.Instance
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
		react = function(): (any, any)
			if options.instances then
				-- React asks this service about each Instance that it removes.
				videGlobals.game = {
					GetService = function(_: any, name: string): any
						return if name == "CollectionService"
							then options.instances.tags
							else host.game:GetService(name)
					end,
				}
			end
			local packages, own = storage.node_modules["@rbxts"], createLoader(videGlobals)
			return own.require(packages.react), own.require(packages["react-roblox"])
		end,
		workload = function(name: string): any
			return loader.run(fs.readFile(`bench/workloads/{name}.luau`), name)
		end,
	}
end
