--!strict
-- Datatypes of the host's own making, and a `typeof` that knows them.

local lack = require("../lack")

-- The host's objects lock their metatables with the name of the type that they stand for.
local NAMES: { [any]: boolean } = { Instance = true, RBXScriptSignal = true, RBXScriptConnection = true }

local standIn = {}

function standIn.typeof(value: any): string
	local lock = getmetatable(value)
	return if lock and NAMES[lock] then lock else typeof(value)
end

-- A read-only value with these members. `metamethods` adds to its metatable, or replaces what it has.
function standIn.new(name: string, members: { [string]: any }, metamethods: { [string]: any }?): any
	local object = newproxy(true)
	local meta = getmetatable(object)
	function meta.__index(_, key: string): any
		if members[key] == nil then
			lack.throw(`{name}.{key}, if Roblox has it`, lack.BEYOND_DEFINE)
		end
		return members[key]
	end
	for key, method in metamethods or {} do
		meta[key] = method
	end
	meta.__metatable = name
	NAMES[name] = true
	return object
end

return standIn
