--!strict
-- The events and callbacks that only a server, or only a client, may listen to. The specs' own server may do both.

local records = require("./records")

local SIDES = {
	OnClientEvent = "client",
	OnClientInvoke = "client",
	OnServerEvent = "server",
	OnServerInvoke = "server",
}

local sides = {}

-- Why a member cannot be used on the machine that an Instance is on, if it cannot.
function sides.refusal(record: records.Record, name: string): string?
	local machine = SIDES[name] and records.topOf(record).machine
	local isWrong = machine and machine.runsScripts and machine.isClient ~= (SIDES[name] == "client")
	return if isWrong then `{name} can only be used on the {SIDES[name]}` else nil
end

return sides
