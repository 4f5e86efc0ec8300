--!strict
-- Actions that are bound to inputs. The highest priority hears first, then the latest bound, until one sinks the input.

local classes = require("../instances/classes")
local datatypes = require("../datatypes/globals")
local records = require("../instances/records")
local scheduler = require("../scheduler")
local scripts = require("../scripts")

local Enum = datatypes.Enum

type Info = { stackOrder: number, priorityLevel: number, createTouchButton: boolean, inputTypes: { any } }
type Action = { name: string, fn: (...any) -> any, script: scripts.Script?, info: Info }

local serial = 0

-- By name. An action ends with the script that bound it.
local function actionsOf(service: any): { [string]: Action }
	local actions = records.stateOf(service)
	for name, action in actions do
		if action.script and action.script.hasEnded then
			actions[name] = nil
		end
	end
	return actions
end

local methods = classes.extend("ContextActionService").methods

function methods.BindActionAtPriority(self: any, name: string, fn: any, hasButton: boolean, priority: number, ...: any)
	if type(fn) ~= "function" then
		error("Unable to cast value to function", 0)
	end
	serial += 1
	actionsOf(self)[name] = {
		name = name,
		fn = fn,
		script = scripts.current() or records.machineOf(self).life,
		info = { stackOrder = serial, priorityLevel = priority, createTouchButton = hasButton, inputTypes = { ... } },
	}
end

function methods.BindAction(self: any, name: string, fn: any, hasButton: boolean, ...: any)
	methods.BindActionAtPriority(self, name, fn, hasButton, Enum.ContextActionPriority.Medium.Value, ...)
end

function methods.UnbindAction(self: any, name: string)
	actionsOf(self)[name] = nil
end

function methods.UnbindAllActions(self: any)
	table.clear(actionsOf(self))
end

function methods.GetAllBoundActionInfo(self: any): { [string]: Info }
	local all = {}
	for name, action in actionsOf(self) do
		all[name] = table.clone(action.info)
	end
	return all
end

function methods.GetBoundActionInfo(self: any, name: string): any
	return methods.GetAllBoundActionInfo(self)[name] or {}
end

-- These are about touch buttons, and there is no touch screen.
for _, name in { "GetButton", "SetDescription", "SetImage", "SetPosition", "SetTitle" } do
	methods[name] = function(): nil
		return nil
	end
end

local ContextActionService = {}

function ContextActionService.dispatch(service: any, phase: any, input: any)
	local bound = {}
	for _, action in actionsOf(service) do
		local types = action.info.inputTypes
		if table.find(types, input.KeyCode or false) or table.find(types, input.UserInputType or false) then
			table.insert(bound, action)
		end
	end
	table.sort(bound, function(a, b)
		local first, second = a.info, b.info
		if first.priorityLevel ~= second.priorityLevel then
			return first.priorityLevel > second.priorityLevel
		end
		return first.stackOrder > second.stackOrder
	end)
	for _, action in bound do
		local result
		local thread = coroutine.create(function()
			result = action.fn(action.name, phase, input)
		end)
		scheduler.resume(scripts.assign(thread, action.script))
		if result ~= Enum.ContextActionResult.Pass then
			return
		end
	end
end

return ContextActionService
