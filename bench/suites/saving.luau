--!strict
-- A write to a player's saved store, against the same beside more data, and against a store that is not saved.

local createLoader = require("../../tools/host/loader")
local frames = require("../../tools/host/frames")
local measure = require("../measure")
local report = require("../report")
local session = require("../../tools/host/network/session")

local FEW, MANY = 20, 2000

local function dataOf(size: number): any
	local bag = table.create(size)
	for index = 1, size do
		bag[index] = { id = `item{index}`, name = "sword", count = 1 }
	end
	return { gold = 0, bag = bag }
end

local function writeField(data: any): measure.Runner
	local props = data.props
	return function(count)
		for tick = 1, count do
			props.gold = tick
		end
		props.gold = 0
	end
end

local function pushAndRemove(data: any): measure.Runner
	local item, last = { id = "new", name = "bow", count = 1 }, #data.props.bag + 1
	return function(count)
		for _ = 1, count do
			data:push("bag", item)
			data:remove("bag", last)
		end
	end
end

return function(place: any)
	local server = session.start(place)
	local packages, globals = server.game.ReplicatedStorage, table.clone(server.globals)
	-- The host's is slower than Luau's own, which would flatter the ratios.
	globals.typeof = nil
	local loader = createLoader(globals, { isNative = false })
	local rill, player = loader.require(packages.Rill), session.join(server, "Ann", 1).player

	local function openProfileStore(name: string): any
		return loader.require(packages.ProfileStore).New(name, {})
	end
	local function openLapis(name: string): any
		return loader.require(packages.Lapis.lapis).createCollection(name, { defaultData = {} })
	end
	local function load(open: (name: string) -> any, name: string, size: number): any
		local profiles = rill.playerData(open(`{name}{size}`), { template = dataOf(size) })
		frames.run(function()
			while not profiles:get(player) do
				globals.task.wait()
			end
		end)
		return profiles:get(player)
	end

	local rows = { { "Measure", "Figures", "Ratio", "Target" } }
	for _, library in { { name = "ProfileStore", open = openProfileStore }, { name = "Lapis", open = openLapis } } do
		local few, many = load(library.open, library.name, FEW), load(library.open, library.name, MANY)
		for _, way in { { name = "a write", run = writeField }, { name = "a push and a remove", run = pushAndRemove } } do
			local times = measure.compare({ way.run(few), way.run(many), way.run(rill.store(dataOf(MANY))) })
			local what = `{library.name}: {way.name}`
			table.insert(rows, report.growth(`{what} beside 20 and 2,000 items`, times[1], times[2], 1.2))
			table.insert(rows, report.growth(`{what} in a plain store and a saved one`, times[3], times[2], 2))
		end
	end
	report.table("Saving", rows)
	session.shutdown(server)
end
