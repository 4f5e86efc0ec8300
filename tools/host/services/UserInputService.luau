--!strict
--[[
	A keyboard and a mouse that nobody touches. A spec fires InputBegan and InputEnded with a table that stands for the
	InputObject. Bound actions hear of it first, unless it is typed into a TextBox.
]]

local ContextActionService = require("./ContextActionService")
local classes = require("../instances/classes")
local datatypes = require("../datatypes/globals")
local records = require("../instances/records")

local Enum = datatypes.Enum

local class = classes.extend("UserInputService")

local function deviceOf(key: any): any
	local isPad = string.find(key.Name, "^Button") or string.find(key.Name, "^DPad") or string.find(key.Name, "^Thumb")
	return if isPad then Enum.UserInputType.Gamepad1 else Enum.UserInputType.Keyboard
end

-- Gives a spec's table what it leaves out of an InputObject.
local function complete(input: any, phase: string)
	input.UserInputState = Enum.UserInputState[phase]
	input.UserInputType = input.UserInputType or (input.KeyCode and deviceOf(input.KeyCode))
	input.KeyCode = input.KeyCode or Enum.KeyCode.Unknown
	input.Position, input.Delta = input.Position or datatypes.Vector3.zero, input.Delta or datatypes.Vector3.zero
end

local function hear(service: any, phase: string, input: any)
	if type(input) == "table" and not table.isfrozen(input) then
		complete(input, phase)
	end
	for _, key in if phase ~= "Change" then { "KeyCode", "UserInputType" } else {} do
		if input[key] then
			records.stateOf(service)[input[key]] = phase == "Begin"
		end
	end
	if input.UserInputType ~= Enum.UserInputType.Keyboard or not service:GetFocusedTextBox() then
		local actions = service.Parent:GetService("ContextActionService")
		ContextActionService.dispatch(actions, Enum.UserInputState[phase], input)
	end
end

for event, phase in { InputBegan = "Begin", InputChanged = "Change", InputEnded = "End" } do
	class.getters[event] = function(record: records.Record): any
		return records.signalOf(record, event, function(input: any)
			if input then
				hear(record.object, phase, input)
			end
		end)
	end
end

function class.methods.IsKeyDown(self: any, key: any): boolean
	return records.stateOf(self)[key] == true
end

class.methods.IsMouseButtonPressed = class.methods.IsKeyDown

function class.methods.GetLastInputType(): any
	return Enum.UserInputType.Keyboard
end

classes.amend("UserInputService", "KeyboardEnabled MouseEnabled MouseIconEnabled", { default = true })
classes.amend("UserInputService", "MouseBehavior", { default = Enum.MouseBehavior.Default })

return nil
