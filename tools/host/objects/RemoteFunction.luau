--!strict
-- A call that waits for the other side's answer, or for its error.

local classes = require("../instances/classes")
local link = require("../network/link")
local log = require("../log")
local routes = require("../network/routes")
local scheduler = require("../scheduler")
local scripts = require("../scripts")

local function answer(ok: boolean, ...: any): ...any
	if not ok then
		error((...), 0)
	end
	return ...
end

-- `back` is the way for the reply, which is looked for only when there is one.
local function invoke(over: link.Link, way: routes.Route, args: any, back: () -> routes.Route?): ...any
	local thread, isToServer = scheduler.waiter(), way.direction == over.toServer
	local machine = if isToServer then over.server else over.client
	local callback = if isToServer then "OnServerInvoke" else "OnClientInvoke"
	local function reply(ok: boolean, ...: any)
		local home = back()
		if not ok then
			log.error((...))
		end
		if home then
			local results = home.pack(...)
			link.send(home.direction, "reliable", function()
				if over.askers[thread] == reply then
					over.askers[thread] = nil
					scheduler.resume(thread, ok, table.unpack(results, 1, results.n))
				end
			end)
		end
	end

	over.askers[thread] = reply
	routes.sendReliably(way, function()
		local fn = way.remote.members and way.remote.members[callback]
		if fn then
			scheduler.resume(scripts.assign(
				coroutine.create(function()
					reply(pcall(fn, table.unpack(args, 1, args.n)))
				end),
				machine.life
			))
		end
		return fn ~= nil
	end)
	return scheduler.park(function()
		over.askers[thread] = nil
	end)
end

local methods = classes.extend("RemoteFunction").methods

function methods.InvokeServer(self: any, ...: any): ...any
	local from = routes.caller(self, "InvokeServer")
	local way = from and routes.toServer(self, from)
	if not from or not way then
		error(`InvokeServer: the server has no {self.Name}`, 0)
	end
	local own = from.client.game.Players.LocalPlayer
	return answer(invoke(from, way, way.pack(own, ...), function()
		return routes.toClient(way.remote.object, from)
	end))
end

function methods.InvokeClient(self: any, player: any, ...: any): ...any
	local to = routes.callee(self, "InvokeClient", player)
	local way = to and routes.toClient(self, to)
	if not to or not way then
		error(`InvokeClient: {player.Name} has left, or cannot see {self.Name}`, 0)
	end
	return answer(invoke(to, way, way.pack(...), function()
		return routes.toServer(way.remote.object, to)
	end))
end

return nil
