--!strict
-- Entities that walk, and servers with many shares, audiences and entries.

type Runner = (count: number) -> any

-- A walk of 16 studs a second, at 60 frames a second.
local STRIDE = 16 / 60
local ZONES = 100

return function(rill: any, createServer: (any, number) -> (any, any))
	local entities = {}
	rill.step(0)

	-- Where an entity is in each frame of a walk there and back. It is worked out first, to keep it out of the timing.
	local function walkOf(index: number, isTurning: boolean?): { any }
		local start = Vector3.new(index * 37 % 1000 + 0.1, 3.2, index * 91 % 1000 + 0.3)
		local stride = Vector3.new(math.cos(index), 0, math.sin(index)) * STRIDE
		local walk = {}
		for frame = 1, 8 do
			local position = start + stride * math.abs(frame - 4)
			walk[frame] = if isTurning then CFrame.new(position) * CFrame.Angles(0, index + frame / 20, 0) else position
		end
		return walk
	end

	local function populate(size: number, isTurning: boolean?): (any, { any }, { { any } })
		local rows, walks = table.create(size), table.create(size)
		for index = 1, size do
			walks[index] = walkOf(index, isTurning)
			rows[index] = { position = walks[index][8], health = 100, zone = index % ZONES + 1 }
		end
		local world = rill.store(rows)
		for index = 1, size do
			rows[index] = world.props[index]
		end
		return world, rows, walks
	end

	-- Each frame, every `gap`th entity takes a step and loses health. Returns the bytes per frame.
	local function walking(remote: any, rows: { any }, walks: { { any } }, gap: number): Runner
		local tick = 0
		rill.step(0)
		return function(count)
			remote.bytes = 0
			for _ = 1, count do
				tick += 1
				for index = 1, #rows, gap do
					local row = rows[index]
					row.position = walks[index][(tick - 1) % 8 + 1]
					row.health = 100 - tick % 100
				end
				rill.step(1 / 60)
			end
			return remote.bytes / count
		end
	end

	function entities.crowd(isTurning: boolean, precision: number?): Runner
		local server, remote = createServer(rill, 1)
		local world, rows, walks = populate(1000, isTurning)
		server:share("world", world, 1, { precision = precision })
		return walking(remote, rows, walks, 1)
	end

	-- 100 players, who each see their own zone and the two beside it.
	function entities.zoned(): Runner
		local server, remote = createServer(rill, ZONES)
		local world, rows, walks = populate(10000)
		local watchers = {}
		for zone = 1, ZONES do
			watchers[zone] = rill.state({ zone, zone % ZONES + 1, (zone + 1) % ZONES + 1 })
		end
		server:shareEntries("world", world, function(entity: any)
			return watchers[entity.zone]
		end, { precision = 0.01 })
		-- A gap that shares no factor with the number of zones spreads the walkers over all of them.
		local walkers, walkersWalks = {}, {}
		for index = 1, 1000 do
			walkers[index], walkersWalks[index] = rows[index * 9], walks[index * 9]
		end
		return walking(remote, walkers, walkersWalks, 1)
	end

	-- Each sample removes the first of 10,000 rows, and gives the client's seconds and the bytes.
	function entities.removal(isByEdit: boolean): () -> { number }
		local server, remote = createServer(rill, 1)
		local rows = table.create(10000, { health = 100 })
		local world, copy = rill.store({ rows = rows }), rill.store({})
		remote.connect():receive("world", copy)
		server:share("world", world)
		server:flush()
		return function()
			remote.bytes, remote.clientSeconds = 0, 0
			if isByEdit then
				world:edit("rows", function(draft: { any })
					table.remove(draft, 1)
				end)
			else
				world:remove("rows", 1)
			end
			server:flush()
			assert(#copy.props.rows == #world.props.rows)
			return { remote.clientSeconds, remote.bytes }
		end
	end

	local function addShares(server: any, count: number, audience: { number })
		for index = 1, count do
			server:share(`share {index}`, rill.state(index), rill.state(audience))
		end
	end

	function entities.besideIdle(idle: number): Runner
		local server, remote = createServer(rill, 1)
		local score, tick = rill.state(0), 0
		addShares(server, idle, { 1 })
		server:share("score", score)
		server:flush()
		return function(count)
			local packets = remote.packets
			for _ = 1, count do
				tick += 1
				score(tick)
				server:flush()
			end
			assert(remote.packets == packets + count)
		end
	end

	function entities.making(shares: number): () -> { number }
		return function()
			local seconds = 0
			rill.root(function()
				local server = createServer(rill, 1)
				local start = os.clock()
				addShares(server, shares, { 1 })
				seconds = os.clock() - start
			end)()
			return { seconds }
		end
	end

	-- The client's seconds for one more share.
	function entities.gaining(shares: number): () -> { number }
		local server, remote = createServer(rill, 1)
		local client = remote.connect()
		addShares(server, shares, { 1 })
		for index = 1, shares do
			client:receive(`share {index}`, rill.state(0))
		end
		client:receive("one more", rill.state(0))
		server:flush()
		return function()
			local seconds = 0
			for _ = 1, 50 do
				local stop = server:share("one more", rill.state(1))
				remote.clientSeconds = 0
				server:flush()
				seconds += remote.clientSeconds / 50
				stop()
				server:flush()
			end
			return { seconds }
		end
	end

	function entities.regrouping(size: number): Runner
		local server, remote = createServer(rill, 2)
		local world, rows = populate(size)
		server:shareEntries("world", world, function(entity: any)
			return entity.zone % 2 + 1
		end)
		server:flush()
		return function(count)
			local packets = remote.packets
			for _ = 1, count do
				for index = 1, 100 do
					rows[index].zone += 1
				end
				server:flush()
			end
			assert(remote.packets == packets + 2 * count)
		end
	end

	return entities
end
