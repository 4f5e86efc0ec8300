--!strict
-- Requests as the server gets them: over the host's RemoteEvent, and from a flooding player.

type Runner = (count: number) -> any

-- The wire format's, with which a request starts.
local VERSION = 3
local UNLIMITED = { rate = 1e9, burst = 1e9 }
local PLAYERS = 100
-- The engine lets a client send about 500 times a second.
local FLOOD_PER_FRAME = 9

local function isOrder(order: any): boolean
	return type(order) == "table" and type(order.item) == "string" and type(order.count) == "number"
end

local requests = {}

-- `arrive` fires the remote's event on the server. A repeat is one purchase, and `perFrame` of them share a frame.
function requests.handled(rill: any, remote: any, arrive: (...any) -> (), perFrame: number): Runner
	local server, sold = rill.syncServer(remote), 0
	server:handle("buy", isOrder, function(_, order)
		sold += order.count
		return sold
	end, UNLIMITED)
	arrive("rill")
	server:flush()
	local order = { item = "sword", count = 1 }
	return function(count)
		for id = 1, count do
			arrive(VERSION, "buy", id, order)
			if id % perFrame == 0 or id == count then
				server:flush()
			end
		end
		return sold
	end
end

-- The same check, work and reply, written by hand.
function requests.bare(remote: any, arrive: (...any) -> ()): Runner
	local sold = 0
	remote.OnServerEvent:Connect(function(player, id, order)
		if isOrder(order) then
			sold += order.count
			remote:FireClient(player, id, sold)
		end
	end)
	local order = { item = "sword", count = 1 }
	return function(count)
		for id = 1, count do
			arrive(id, order)
		end
		return sold
	end
end

-- Frames in which every player's purse changes and one of them buys. With `flood`, player 1 also keeps sending that.
function requests.frames(rill: any, createServer: (any, number) -> (any, any), flood: any): Runner
	rill.step(0)
	local server, remote = createServer(rill, PLAYERS)
	local arrive, purses = remote.OnServerEvent.handler, {}
	for player = 1, PLAYERS do
		purses[player] = rill.store({ gold = 0, bought = 0 })
		server:share("purse", purses[player], player)
	end
	server:handle("buy", isOrder, function(player, order)
		purses[player].props.bought += order.count
	end)
	server:flush()

	local order, tick = { item = "sword", count = 1 }, 0
	return function(count)
		for _ = 1, count do
			tick += 1
			for _, purse in purses do
				purse.props.gold = tick
			end
			arrive(tick % (PLAYERS - 1) + 2, VERSION, "buy", tick, order)
			for index = 1, if flood then FLOOD_PER_FRAME else 0 do
				arrive(1, VERSION, "buy", tick * FLOOD_PER_FRAME + index, flood)
			end
			rill.step(1 / 60)
		end
		assert(purses[2].props.bought > 0 or tick < PLAYERS, "an honest player was not served")
		return tick
	end
end

return requests
