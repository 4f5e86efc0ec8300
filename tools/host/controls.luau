--!strict
-- What a spec can ask of the host. `testing.d.ts` types what games may use, and `tests/support/host.ts` the rest.

local createLoader = require("./loader")
local debugging = require("./debug")
local frames = require("./frames")
local log = require("./log")
local machine = require("./machine")
local network = require("./network/session")
local scripts = require("./scripts")
local services = require("./services/DataModel")
local signal = require("./signal")

return function(main: machine.Machine)
	local controls = { capture = log.capture, frame = frames.play, leave = network.leave }

	local wasDeferred = signal.isDeferred

	-- Nil goes back to the mode of the run.
	function controls.setDeferred(isDeferred: boolean?)
		signal.isDeferred = if isDeferred == nil then wasDeferred else isDeferred
	end

	-- Calls `fn` as a new Script would, and returns that Script.
	function controls.runScript(fn: (script: any) -> ()): any
		local script = main.globals.Instance.new("Script")
		machine.runAs(script, fn, script)
		return script
	end

	function controls.setFollowsResumer(followsResumer: boolean)
		scripts.followsResumer = followsResumer
	end

	function controls.join(name: string, userId: number?): any
		local client = network.join(main, name, userId)
		local function requireOwn(module: any): any
			local own = network.counterpart(module, client.machine.game)
			if not own then
				error(`{module:GetFullName()} did not replicate to this client.`, 2)
			end
			return client.machine.loader.require(own)
		end
		return { player = client.player, game = client.machine.game, require = requireOwn }
	end

	function controls.fire(event: any, ...: any)
		if getmetatable(event) ~= "RBXScriptSignal" then
			error("fire takes an event, such as button.Activated.", 2)
		end
		signal.fire(event, ...)
	end

	function controls.setStudio(isStudio: boolean)
		services.isStudio = isStudio
	end

	-- The MicroProfiler labels that are open.
	function controls.labels(): { string }
		return table.clone(debugging.labels)
	end

	function controls.connections(): number
		return signal.liveConnections
	end

	function controls.heartbeats(): number
		return signal.count(frames.heartbeat)
	end

	-- Loads Rill with none of Roblox's globals. Also returns the globals that it sets and the threads that it makes.
	function controls.loadBare(): (any, { string })
		local traces = {}
		local function record(_: any, name: string)
			table.insert(traces, name)
		end
		local threads = table.clone(coroutine) :: any
		for _, name in { "create", "wrap" } do
			threads[name] = function(fn: any)
				table.insert(traces, "a thread")
				return (coroutine :: any)[name](fn)
			end
		end
		local globals = { _G = setmetatable({}, { __newindex = record }), coroutine = threads }
		local environment = setmetatable({}, { __index = getfenv(), __newindex = record }) :: any
		return createLoader(globals, { environment = environment }).require(main.game.ReplicatedStorage.Rill), traces
	end

	-- Starts a server that has the model and one RemoteEvent. Each machine loads its own copy of Rill.
	function controls.startServer(): any
		local function sideOf(side: machine.Machine, player: any?): any
			local storage = side.game.ReplicatedStorage
			return { rill = side.loader.require(storage.Rill), remote = storage.RemoteEvent, player = player }
		end
		local server = machine.new()
		local storage = server.game:GetService("ReplicatedStorage")
		main.game.ReplicatedStorage.Rill:Clone().Parent = storage
		server.globals.Instance.new("RemoteEvent", storage)

		local handle = sideOf(server)
		handle.leave = network.leave
		function handle.join(name: string): any
			local client = network.join(server, name)
			return sideOf(client.machine, client.player)
		end
		return handle
	end

	return controls
end
