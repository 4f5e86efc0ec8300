--!strict
-- The controls that only Rill's own specs use, as `tests/support/host.ts` types them.

local DataStore = require("./objects/DataStore")
local RunService = require("./services/RunService")
local copies = require("./instances/copies")
local createLoader = require("./loader")
local debugging = require("./debug")
local frames = require("./frames")
local instance = require("./instances/instance")
local log = require("./log")
local machine = require("./machine")
local records = require("./instances/records")
local scripts = require("./scripts")
local session = require("./network/session")
local signal = require("./signal")

return function(controls: any, main: machine.Machine): any
	controls.capture = log.capture
	controls.beginSpec = frames.resetPatience

	-- Calls `fn` as a new Script would, and returns that Script.
	function controls.runScript(fn: (script: any) -> ()): any
		local script = instance.new("Script")
		machine.runAs(script, fn, script)
		return script
	end

	function controls.setFollowsResumer(followsResumer: boolean)
		scripts.followsResumer = followsResumer
	end

	function controls.setStudio(isStudio: boolean)
		RunService.isStudio = isStudio
	end

	function controls.onDataStoreRequest(fn: any)
		DataStore.onRequest = fn
	end

	function controls.collectInstances(root: any?)
		instance.collect(records.of(root or main.game))
	end

	-- The MicroProfiler labels that are open.
	function controls.labels(): { string }
		return table.clone(debugging.labels)
	end

	function controls.connections(): number
		return signal.liveConnections
	end

	function controls.heartbeats(): number
		return signal.count(frames.events.Heartbeat)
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
			local rill = side.loader.require(storage.Rill)
			return { rill = rill, remote = storage.RemoteEvent, game = side.game, player = player }
		end
		local server = session.start()
		main.game.ReplicatedStorage.Rill:Clone().Parent = server.game.ReplicatedStorage
		instance.new("RemoteEvent", server.game.ReplicatedStorage)

		local handle = sideOf(server)
		handle.leave = session.leave
		function handle.join(name: string, userId: number?): any
			local to = session.join(server, name, userId)
			return sideOf(to.client, to.player)
		end
		return handle
	end

	-- Starts a client that has not loaded: its ReplicatedFirst has the model's root module, and none of its children.
	function controls.startLoading(): any
		local client = machine.new(nil, { isClient = true })
		local model = records.of(main.game.ReplicatedStorage.Rill)
		local root = copies.one(model).object
		root.Parent = client.game.ReplicatedFirst

		local handle = { game = client.game }
		function handle.require(): any
			return client.loader.require(root)
		end
		function handle.finish()
			local level = { [model] = root }
			while next(level) do
				local below = {}
				for original, copy in level do
					for _, child in records.childrenOf(original) do
						below[child] = copies.one(child).object
						below[child].Parent = copy
					end
				end
				level = below
				frames.play()
			end
			client.isLoaded = true
			records.fire(records.of(client.game), "Loaded")
			frames.play()
		end
		return handle
	end

	return controls
end
