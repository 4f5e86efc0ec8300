--!strict
-- A machine's side of the frame loop.

local classes = require("../instances/classes")
local frames = require("../frames")
local records = require("../instances/records")
local scheduler = require("../scheduler")
local scripts = require("../scripts")
local signal = require("../signal")

type Step = { service: any, name: string, priority: number, fn: (number) -> (), script: scripts.Script? }

local RunService = { isStudio = false }

local class = classes.extend("RunService")
local methods = class.methods

-- The specs' own server renders, as Studio does.
local function isHeadless(machine: any): boolean
	return machine.runsScripts and not machine.isClient
end

for name, shared in frames.events do
	class.getters[name] = function(record: records.Record): signal.Signal
		local machine = records.topOf(record).machine
		local side = signal.sideOf(shared, machine.life)
		if name == "RenderStepped" and isHeadless(machine) then
			side = signal.refusing("RenderStepped event can only be used from local scripts")
		elseif name == "PreRender" and isHeadless(machine) then
			side = signal.new()
		end
		records.setMember(record, name, side)
		return side
	end
end

function methods.IsClient(self: any): boolean
	local machine = records.machineOf(self)
	return machine == nil or machine.isClient
end

function methods.IsServer(self: any): boolean
	return not methods.IsClient(self)
end

function methods.IsStudio(): boolean
	return RunService.isStudio
end

function methods.IsRunning(): boolean
	return true
end

function methods.IsRunMode(): boolean
	return false
end

-- Of every machine, in the order in which they run.
local steps: { Step } = {}

local function dropSteps(isDropped: (Step) -> boolean)
	for index = #steps, 1, -1 do
		if isDropped(steps[index]) then
			table.remove(steps, index)
		end
	end
end

function methods.BindToRenderStep(self: any, name: string, priority: number, fn: (number) -> ())
	local machine = records.machineOf(self)
	if isHeadless(machine) then
		error("BindToRenderStep can only be called from the client", 0)
	elseif type(priority) ~= "number" or type(fn) ~= "function" then
		error("BindToRenderStep takes a name, a priority and a function", 0)
	end
	local index = 1
	while steps[index] and steps[index].priority <= priority do
		index += 1
	end
	local script = scripts.current() or machine.life
	table.insert(steps, index, { service = self, name = name, priority = priority, fn = fn, script = script })
end

function methods.UnbindFromRenderStep(self: any, name: string)
	dropSteps(function(step)
		return step.service == self and step.name == name
	end)
end

local function hasEnded(step: Step): boolean
	return step.script ~= nil and step.script.hasEnded
end

table.insert(frames.starters, function(delta: number)
	if steps[1] then
		dropSteps(hasEnded)
		for _, step in table.clone(steps) do
			if table.find(steps, step) then
				scheduler.resume(scripts.assign(coroutine.create(step.fn), step.script), delta)
			end
		end
	end
end)

return RunService
