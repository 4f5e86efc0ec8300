--!strict
--[[
	A keyboard and a mouse that nobody touches. A spec fires InputBegan and InputEnded with a table that stands for the
	InputObject. Bound actions hear of it first.
]]

local ContextActionService = require("./ContextActionService")
local classes = require("../instances/classes")
local datatypes = require("../datatypes/globals")
local records = require("../instances/records")

local Enum = datatypes.Enum

local class = classes.extend("UserInputService")

for event, phase in { InputBegan = "Begin", InputChanged = "Change", InputEnded = "End" } do
	class.getters[event] = function(record: records.Record): any
		return records.signalOf(record, event, function(input: any)
			for _, key in if input and phase ~= "Change" then { "KeyCode", "UserInputType" } else {} do
				if input[key] then
					records.stateOf(record.object)[input[key]] = phase == "Begin"
				end
			end
			if input then
				local actions = record.object.Parent:GetService("ContextActionService")
				ContextActionService.dispatch(actions, Enum.UserInputState[phase], input)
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
