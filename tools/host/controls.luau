--!strict
-- What a game's specs can ask of the host, as `testing.d.ts` types it.

local classes = require("./instances/classes")
local frames = require("./frames")
local link = require("./network/link")
local machine = require("./machine")
local properties = require("./instances/properties")
local records = require("./instances/records")
local session = require("./network/session")
local signal = require("./signal")

local function isSeconds(value: any): boolean
	return type(value) == "number" and value >= 0 and value < math.huge
end

-- Where a client's scripts find what a Starter container held.
local function liveCopyOf(starter: any, side: machine.Machine): any
	local player = side.isClient and side.runsScripts and side.game.Players.LocalPlayer
	if player and starter:IsA("StarterCharacterScripts") then
		return player.Character
	elseif player and starter:IsA("StarterPlayerScripts") then
		return player.PlayerScripts
	end
	return player and starter:IsA("StarterGui") and player.PlayerGui or nil
end

local function childrenNamed(parent: any, name: string): { any }
	local found = {}
	for _, child in parent:GetChildren() do
		if child.Name == name then
			table.insert(found, child)
		end
	end
	return found
end

-- A machine's own Instance at the place where another machine has `object`.
local function counterpart(object: any, side: machine.Machine): any
	if records.machineOf(object) == side then
		return object
	elseif object:IsA("DataModel") then
		return side.game
	end
	local parent = object.Parent and counterpart(object.Parent, side)
	local place = parent and table.find(childrenNamed(object.Parent, object.Name), object)
	return liveCopyOf(object, side) or (place and childrenNamed(parent, object.Name)[place])
end

local function requirerFor(side: machine.Machine): (module: any) -> any
	return function(module: any): any
		if getmetatable(module) ~= "Instance" then
			error("require takes a ModuleScript.", 2)
		end
		local own = counterpart(module, side)
		if not own then
			local lacks = if side.isClient then "did not replicate to this client" else "is not on this server"
			error(`{module:GetFullName()} {lacks}.`, 2)
		end
		return side.loader.require(own)
	end
end

local function joinerOf(server: machine.Machine): (name: string, userId: number?) -> any
	return function(name: string, userId: number?): any
		if type(name) ~= "string" or (userId ~= nil and type(userId) ~= "number") then
			error("join takes a player's name, and may take a UserId.", 2)
		end
		local to = session.join(server, name, userId)
		return { player = to.player, game = to.client.game, require = requirerFor(to.client) }
	end
end

-- `main` is the machine that runs the specs. The servers that `play` starts get its `overrides`.
return function(main: machine.Machine, place: any)
	local controls = { join = joinerOf(main) }

	function controls.leave(player: any)
		if getmetatable(player) ~= "Instance" or not player:IsA("Player") then
			error("leave takes a Player, such as a client's player.", 2)
		end
		session.leave(player)
	end

	function controls.frame(seconds: number?)
		if seconds ~= nil and not isSeconds(seconds) then
			error("frame takes a number of seconds, of at least 0.", 2)
		end
		frames.play(seconds)
	end

	function controls.play(): any
		local server = session.start(place, { runsScripts = true, overrides = main.options.overrides })
		local handle = { game = server.game, require = requirerFor(server), join = joinerOf(server) }
		function handle.shutdown()
			session.shutdown(server)
		end
		return handle
	end

	function controls.setLatency(seconds: number)
		if not isSeconds(seconds) then
			error("setLatency takes a number of seconds, of at least 0.", 2)
		end
		link.latency = seconds
	end

	local wasDeferred = signal.isDeferred

	-- Nil goes back to the mode of the run.
	function controls.setDeferred(isDeferred: boolean?)
		signal.isDeferred = if isDeferred == nil then wasDeferred else isDeferred
	end

	function controls.fire(event: any, ...: any)
		if getmetatable(event) ~= "RBXScriptSignal" then
			error("fire takes an event, such as button.Activated.", 2)
		end
		signal.fire(event, ...)
	end

	function controls.set(object: any, name: string, value: any)
		if getmetatable(object) ~= "Instance" then
			error("set takes an Instance, the name of a property and a value.", 2)
		end
		local record = records.of(object)
		if name == "Parent" then
			object.Parent = value
		elseif name ~= "ClassName" and (record.class.properties[name] or record.class.kinds[name] == "property") then
			properties.put(record, name, value)
		else
			error(`set: {name} is not a property of {record.className} that can change.`, 2)
		end
	end

	function controls.define(className: string, name: string, method: (...any) -> ...any): () -> ()
		local class = type(className) == "string" and classes.describe(className)
		if not class then
			error(`define: there is no class {className}.`, 2)
		elseif class.kinds[name] ~= "method" then
			error(`define: {name} is not a method of {className}. For a property, use set.`, 2)
		elseif type(method) ~= "function" then
			error("define takes a function, which gets the Instance and then the arguments.", 2)
		end
		return classes.define(className, name, method)
	end

	return controls
end
