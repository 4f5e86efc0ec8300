--!strict
-- Changes that touch much of a server at once, and clients that ask for much.

type Runner = (count: number) -> any

return function(rill: any, createServer: (any, number) -> (any, any))
	local loads = {}
	rill.step(0)

	local function populate(size: number): any
		return rill.store(table.create(size, { health = 100, name = "a monster of the usual kind" }))
	end

	-- Every entry holds one table, which is written.
	function loads.team(size: number): Runner
		local server, remote = createServer(rill, 1)
		local world = rill.store({ team = { score = 0 }, units = {} })
		local team = world.props.team
		for index = 1, size do
			world.props.units[index] = { team = team }
		end
		server:shareEntries("units", world.props.units, function()
			return true
		end)
		server:flush()
		return function(count)
			local bytes = remote.bytes
			for _ = 1, count do
				team.score += 1
				server:flush()
			end
			assert(remote.bytes - bytes >= count * size)
		end
	end

	-- Two zones of `size` entities and `players` players each, and one more player who goes from one to the other.
	function loads.crossing(size: number, players: number, isPlain: boolean): Runner
		local traveller = 2 * players + 1
		local server, remote = createServer(rill, traveller)
		local rows, sets = {}, { {}, {} }
		for index = 1, 2 * size do
			rows[index] = { zone = index % 2 + 1 }
		end
		for player = 1, 2 * players do
			sets[player % 2 + 1][player] = true
		end
		local zones, states = rill.store(sets), { rill.state(sets[1]), rill.state(sets[2]) }
		server:shareEntries("world", rill.store(rows), function(entity: any)
			return if isPlain then states[entity.zone]() else zones.props[entity.zone]
		end)

		local here = 1
		local function cross()
			here = 3 - here
			for zone = 1, 2 do
				sets[zone] = table.clone(sets[zone])
				sets[zone][traveller] = zone == here or nil
				zones.props[zone][traveller] = sets[zone][traveller]
				states[zone](sets[zone])
			end
			server:flush()
		end
		cross()
		return function(count)
			local packets = remote.packets
			for _ = 1, count do
				cross()
			end
			assert(remote.packets == packets + count)
		end
	end

	-- A frame of `writes` writes to what a shared function of `size` rows reads.
	function loads.summing(size: number, writes: number): Runner
		local server, remote = createServer(rill, 1)
		local world = populate(size)
		server:share("total", function()
			local total = 0
			for _, row in world.props do
				total += row.health
			end
			return total
		end)
		server:flush()
		return function(count)
			local packets = remote.packets
			for _ = 1, count do
				for index = 1, writes do
					world.props[index].health += 1
				end
				server:flush()
			end
			assert(remote.packets == packets + count)
		end
	end

	-- How many snapshots' worth of bytes a client is sent in `seconds`, if its packets take `latency` seconds to arrive.
	-- With `isPestering` it also announces itself in every frame.
	function loads.snapshots(size: number, seconds: number, latency: number, isPestering: boolean): number
		local server, remote = createServer(rill, 0)
		local time, first, onTheWay = 0, nil :: number?, {}
		local deliver: any = nil
		local function fireServer(_: any, ...: any)
			remote.OnServerEvent.handler(1, ...)
		end
		function remote.FireClient(_: any, _player: any, packet: buffer)
			first = first or buffer.len(packet)
			remote.bytes += buffer.len(packet)
			table.insert(onTheWay, { due = time + latency, packet = packet })
		end
		local function connect(_: any, handler: any): any
			deliver = handler
			return { Disconnect = function() end }
		end

		server:share("world", populate(size))
		local client = rill.syncClient({ OnClientEvent = { Connect = connect }, FireServer = fireServer })
		while time < seconds do
			time += 0.25
			if isPestering then
				fireServer(nil, "rill")
			end
			rill.step(0.25)
			while onTheWay[1] and onTheWay[1].due <= time do
				deliver(assert(table.remove(onTheWay, 1)).packet)
			end
		end
		assert(client:ready("world")())
		return remote.bytes / assert(first)
	end

	return loads
end
