--!strict
-- RemoteEvent and UnreliableRemoteEvent.

local classes = require("../instances/classes")
local link = require("../network/link")
local log = require("../log")
local payload = require("../network/payload")
local records = require("../instances/records")
local routes = require("../network/routes")
local signal = require("../signal")

local LARGEST_UNRELIABLE = 1000

local function transmit(way: routes.Route, event: string, args: any, sender: any?)
	local function hand(): boolean
		local target = records.signalOf(way.remote, event)
		local isHeard = signal.count(target) > 0
		if sender then
			signal.fire(target, sender, table.unpack(args, 1, args.n))
		else
			signal.fire(target, table.unpack(args, 1, args.n))
		end
		return isHeard
	end

	if way.remote.className == "RemoteEvent" then
		routes.sendReliably(way, hand)
	elseif payload.sizeOf(args) <= LARGEST_UNRELIABLE then
		link.send(way.direction, "unreliable", hand)
	else
		local size = payload.sizeOf(args)
		log.warn(`UnreliableRemoteEvent {way.remote.name} dropped {size} bytes. The limit is {LARGEST_UNRELIABLE}.`)
	end
end

local function fireAt(remote: any, to: link.Link?, ...: any)
	local way = to and routes.toClient(remote, to)
	if way then
		transmit(way, "OnClientEvent", way.pack(...))
	end
end

for _, className in { "RemoteEvent", "UnreliableRemoteEvent" } do
	local methods = classes.extend(className).methods

	function methods.FireClient(self: any, player: any, ...: any)
		fireAt(self, routes.callee(self, "FireClient", player), ...)
	end

	function methods.FireAllClients(self: any, ...: any)
		local server = routes.server(self, "FireAllClients")
		for _, to in if server then server.links else {} do
			fireAt(self, to, ...)
		end
	end

	function methods.FireServer(self: any, ...: any)
		local from = routes.caller(self, "FireServer")
		local way = from and routes.toServer(self, from)
		if from and way then
			transmit(way, "OnServerEvent", way.pack(...), from.player)
		end
	end
end

return nil
