--!strict
-- What a remote does to its arguments on the way, at its worst.

local datatypes = require("../datatypes/globals")

local STAY_BEHIND = {
	["function"] = true,
	thread = true,
	userdata = true,
	OverlapParams = true,
	Random = true,
	RaycastParams = true,
	RBXScriptConnection = true,
	RBXScriptSignal = true,
	TweenInfo = true,
}

local function isDense(value: { [any]: any }): boolean
	return rawget(value, 1) ~= nil
end

-- `translate` gives the receiver's copy of an Instance, or nil if it cannot see it. A BindableEvent has none,
-- and only copies tables.
local function damage(value: any, translate: ((any) -> any)?, open: { [any]: boolean }?): any
	local kind = type(value)
	if not translate then
		if kind ~= "table" or getmetatable(value) == "RBXScriptConnection" then
			return value
		end
	elseif STAY_BEHIND[datatypes.typeof(value)] then
		return nil
	elseif kind == "buffer" then
		return buffer.fromstring(buffer.tostring(value))
	elseif kind == "string" then
		return if utf8.len(value) then value else "?"
	elseif getmetatable(value) == "Instance" then
		return translate(value)
	elseif kind ~= "table" then
		return value
	end

	local path = open or {}
	if path[value] then
		error("tables cannot be cyclic", 0)
	end
	path[value] = true
	local copy: { [any]: any } = {}
	if isDense(value) then
		for index, entry in ipairs(value) do
			copy[index] = damage(entry, translate, path)
			if copy[index] == nil then
				break
			end
		end
	else
		for key, entry in pairs(value) do
			copy[tostring(key)] = damage(entry, translate, path)
		end
	end
	path[value] = nil
	return copy
end

return damage
