--!strict
--[[
	Starts and stops the scripts of a machine that runs them.

	A script starts when it is enabled and in a place where its kind runs. It ends when it is disabled or leaves the game.
]]

local classes = require("../instances/classes")
local records = require("../instances/records")
local scheduler = require("../scheduler")
local scripts = require("../scripts")
local tree = require("../instances/tree")

type Record = records.Record

local SERVER_HOMES = { Backpack = true, PlayerGui = true, ServerScriptService = true, Workspace = true }
local PLAYER_HOMES = { Backpack = true, PlayerGui = true, PlayerScripts = true }

local function isHome(record: Record, machine: any): boolean
	if not machine.isClient then
		return SERVER_HOMES[record.className] == true
	end
	local player = machine.game.Players.LocalPlayer
	return record.className == "ReplicatedFirst"
		or record.object == player.Character
		or (PLAYER_HOMES[record.className] == true and record.object.Parent == player)
end

local function canStart(record: Record, machine: any): boolean
	local script = record.object
	if not machine.isLoaded and not script:FindFirstAncestorOfClass("ReplicatedFirst") then
		return false
	end
	local context = if record.className == "Script" then script.RunContext.Name else "Legacy"
	if context ~= "Legacy" then
		return context == (if machine.isClient then "Client" else "Server")
	elseif (record.className == "LocalScript") ~= machine.isClient then
		return false
	end
	local ancestor = record.parent
	while ancestor and not isHome(ancestor, machine) do
		ancestor = ancestor.parent
	end
	return ancestor ~= nil
end

local function review(record: Record)
	if not record.class.ancestry.BaseScript then
		return
	end
	local script, machine = record.object, records.topOf(record).machine
	if not (machine and machine.runsScripts and script.Enabled) then
		if record.script then
			scripts.stop(record.script)
			record.script = nil
		end
	elseif not record.script and canStart(record, machine) then
		record.script = scripts.new(machine.life)
		local thread = scripts.assign(coroutine.create(machine.loader.run), record.script)
		scheduler.resumeSoon(thread, script.Source, script:GetFullName(), script)
	end
end

local BaseScript = {}

-- Starts or stops each script at or under an Instance.
function BaseScript.reviewAll(object: any)
	records.walk(records.of(object), review)
end

table.insert(tree.afterMove, function(record: Record, _: Record?, oldTop: Record)
	local before, now = oldTop.machine, records.topOf(record).machine
	if (before and before.runsScripts) or (now and now.runsScripts) then
		records.walk(record, review)
	end
end)

classes.amend("BaseScript", "Enabled", { onChanged = review })

return BaseScript
