--!strict
-- Keeps what scripts ask of Roblox's own interface, which is not there.

local classes = require("../instances/classes")
local records = require("../instances/records")

local methods = classes.extend("StarterGui").methods

local function nameOf(kind: any): string
	return if type(kind) == "string" then kind else kind.Name
end

function methods.SetCoreGuiEnabled(self: any, kind: any, isEnabled: boolean)
	local state = records.stateOf(self)
	if nameOf(kind) == "All" or not state.enabled then
		state.enabled = {}
	end
	state.enabled[nameOf(kind)] = isEnabled
end

function methods.GetCoreGuiEnabled(self: any, kind: any): boolean
	local enabled = records.stateOf(self).enabled or {}
	local own = enabled[nameOf(kind)]
	return if own == nil then enabled.All ~= false else own
end

function methods.SetCore(self: any, name: string, value: any)
	records.stateOf(self)["core " .. name] = value
end

function methods.GetCore(self: any, name: string): any
	return records.stateOf(self)["core " .. name]
end

return nil
