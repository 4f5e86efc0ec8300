--!strict
-- What a spec can ask of the host. `tests/support/host.ts` has the types.

local createLoader = require("./loader")
local frames = require("./frames")
local log = require("./log")
local machine = require("./machine")
local signal = require("./signal")

return function(main: machine.Machine)
	local model = main.game.ReplicatedStorage.Rill
	local controls = { capture = log.capture, frame = frames.play }

	function controls.setDeferred(isDeferred: boolean)
		signal.isDeferred = isDeferred
	end

	function controls.connections(): number
		return signal.liveConnections
	end

	function controls.heartbeats(): number
		return signal.count(frames.heartbeat)
	end

	-- Loads Rill with none of Roblox's globals. Also returns the names of the globals that loading it set.
	function controls.loadBare(): (any, { string })
		local assigned = {}
		local function record(_: any, name: string)
			table.insert(assigned, name)
		end
		local globals = { _G = setmetatable({}, { __newindex = record }) }
		local environment = setmetatable({}, { __index = getfenv(), __newindex = record }) :: any
		return createLoader(globals, { environment = environment }).require(model), assigned
	end

	return controls
end
