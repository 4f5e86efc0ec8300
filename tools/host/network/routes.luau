--!strict
-- The way from a remote on one machine to the same remote on another, which all three kinds of remote share.

local frames = require("../frames")
local link = require("./link")
local payload = require("./payload")
local records = require("../instances/records")
local replication = require("./replication")

export type Route = {
	direction: link.Direction,
	-- The receiver's remote.
	remote: records.Record,
	-- What the receiver gets for some arguments.
	pack: (...any) -> any,
}
type Call = { direction: link.Direction, hand: () -> boolean }

-- How many calls a remote keeps while nothing listens to it.
local QUEUE_CAP = 256

local routes = {}

local function route(direction: link.Direction, remote: any, translate: (any) -> any): Route?
	local far = translate(remote)
	local function pack(...: any): any
		return payload.pack(translate, ...)
	end
	return if far then { direction = direction, remote = records.of(far), pack = pack } else nil
end

-- There is none if the client cannot see the remote.
function routes.toClient(remote: any, to: link.Link): Route?
	return route(to.toClient, remote, function(object)
		return replication.toClient(object, to)
	end)
end

function routes.toServer(remote: any, from: link.Link): Route?
	return route(from.toServer, remote, replication.toServer)
end

-- The link of the client that calls a method of a remote, unless that remote has left its game.
function routes.caller(remote: any, method: string): link.Link?
	local machine = records.machineOf(remote)
	if machine and not machine.isClient then
		error(`{method} can only be called from the client`, 0)
	end
	return machine and machine.link
end

-- The server that calls a method of a remote, unless that remote has left its game.
function routes.server(remote: any, method: string): any
	local machine = records.machineOf(remote)
	if machine and machine.isClient then
		error(`{method} can only be called from the server`, 0)
	end
	return machine
end

-- The link of the player whom the server calls, unless they have left.
function routes.callee(remote: any, method: string, player: any): link.Link?
	routes.server(remote, method)
	if getmetatable(player) ~= "Instance" or not player:IsA("Player") then
		error(`{method}: player argument must be a Player object`, 0)
	end
	return records.stateOf(player).link
end

local queues: { [records.Record]: { Call } } = {}

local function flush(remote: records.Record)
	local queue = queues[remote]
	while queue[1] and (queue[1].direction.isClosed or remote.isDestroyed or queue[1].hand()) do
		table.remove(queue, 1)
	end
	queues[remote] = if queue[1] then queue else nil :: any
end

-- Sends a call. `hand` gives it to the listeners and says whether there were any. Until there are, it is kept.
function routes.sendReliably(way: Route, hand: () -> boolean)
	link.send(way.direction, "reliable", function()
		local queue = queues[way.remote]
		if queue then
			flush(way.remote)
		end
		queue = queues[way.remote]
		if queue and #queue < QUEUE_CAP then
			table.insert(queue, { direction = way.direction, hand = hand })
		elseif not queue and not hand() then
			queues[way.remote] = { { direction = way.direction, hand = hand } }
		end
	end)
end

table.insert(frames.starters, function()
	for remote in if next(queues) then table.clone(queues) else queues do
		if queues[remote] then
			flush(remote)
		end
	end
end)

return routes
