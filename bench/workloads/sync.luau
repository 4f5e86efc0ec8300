--!strict
-- Replication over a remote that only counts what it is given, and the usual way of finding changes to compare with.

type Runner = (count: number) -> any

local function entities(size: number): any
	local rows = table.create(size)
	for index = 1, size do
		rows[index] = { hp = 100, x = index + 0.5, name = "unit" }
	end
	return { rows = rows }
end

local function clone(value: any): any
	local copy = table.clone(value)
	for key, entry in value do
		if type(entry) == "table" then
			copy[key] = clone(entry)
		end
	end
	return copy
end

local function difference(old: any, new: any): any
	local patch = nil
	for key, value in new do
		local change = if type(value) == "table" and type(old[key]) == "table"
			then difference(old[key], value)
			elseif value ~= old[key] then value
			else nil
		if change ~= nil then
			patch = patch or {}
			patch[key] = change
		end
	end
	for key in old do
		if new[key] == nil then
			patch = patch or {}
			patch[key] = "removed"
		end
	end
	return patch
end

return function(rill: any, createServer: (any, number) -> (any, any))
	local sync = {}
	rill.step(0)

	local function startServer(players: number): (any, any)
		return createServer(rill, players)
	end

	-- Plays `count` frames that each make `change`, and returns the bytes sent per frame.
	local function frames(server: any, remote: any, change: (tick: number) -> ()): Runner
		local tick = 0
		server:flush()
		return function(count)
			remote.bytes = 0
			for _ = 1, count do
				tick += 1
				change(tick)
				rill.step(1 / 60)
			end
			return remote.bytes / count
		end
	end

	-- A world in which `changes` entities move each frame. Each of the players also has a store with `isPrivate`.
	function sync.world(size: number, changes: number, players: number, isPrivate: boolean?): Runner
		local server, remote = startServer(players)
		local world, purses = rill.store(entities(size)), {}
		local rows = world.props.rows
		server:share("world", world)
		for player = 1, if isPrivate then players else 0 do
			purses[player] = rill.store({ gold = 0, bag = { "sword", "potion" } })
			server:share("profile", purses[player], player)
		end
		return frames(server, remote, function(tick)
			for index = 1, changes do
				rows[(tick * changes + index) % size + 1].x = tick + 0.25
			end
			for _, purse in purses do
				purse.props.gold = tick
			end
		end)
	end

	function sync.baseline(size: number): Runner
		local world, tick = entities(size), 0
		local sent = clone(world)
		return function(count)
			for _ = 1, count do
				tick += 1
				world.rows[tick % size + 1].x = tick + 0.25
				assert(difference(sent, world))
				sent = clone(world)
			end
		end
	end

	function sync.visitors(): Runner
		local server, remote = startServer(0)
		server:share("world", rill.store(entities(10)))
		return function(count)
			for _ = 1, count do
				local player = {}
				local stop = server:share("profile", rill.store({ gold = 0 }), player)
				remote.OnServerEvent.handler(player, "rill")
				server:flush()
				server:drop(player)
				stop()
			end
			assert(remote.packets >= count)
		end
	end

	function sync.rowChurn(): Runner
		local server, remote = startServer(1)
		local world, copy = rill.store(entities(100)), rill.store({})
		remote.connect():receive("world", copy)
		server:share("world", world)
		return frames(server, remote, function(tick)
			assert(tick == 1 or copy.props.rows[100].hp == tick - 1)
			world:push("rows", { hp = tick })
			world:remove("rows", 1)
		end)
	end

	return sync
end
