--!strict
-- What a remote does to its arguments on the way, at its worst.

local standIn = require("../datatypes/standIn")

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
		if kind ~= "table" then
			return value
		end
	elseif STAY_BEHIND[standIn.typeof(value)] then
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

-- Roughly, and without the engine's compression.
local SIZES = { ["nil"] = 0, boolean = 1, number = 8, CFrame = 19, Instance = 4, Vector2 = 8, Vector3 = 12 }

local function sizeOf(value: any): number
	local kind = standIn.typeof(value)
	if kind == "string" then
		return 2 + #value
	elseif kind == "buffer" then
		return 2 + buffer.len(value)
	elseif kind ~= "table" then
		return 1 + (SIZES[kind] or 12)
	end
	local size = 2
	for key, entry in value do
		size += sizeOf(entry) + (if type(key) == "string" then 1 + #key else 0)
	end
	return size
end

local payload = { damage = damage }

-- What becomes of the arguments of a call.
function payload.pack(translate: ((any) -> any)?, ...: any): any
	local args = table.pack(...)
	for index = 1, args.n do
		args[index] = damage(args[index], translate)
	end
	return args
end

-- How many bytes packed arguments take.
function payload.sizeOf(args: any): number
	local size = 0
	for index = 1, args.n do
		size += sizeOf(args[index])
	end
	return size
end

return payload
