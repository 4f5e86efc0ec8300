--!strict
-- A Tool is equipped while it is in a character.

local classes = require("../instances/classes")
local records = require("../instances/records")
local tree = require("../instances/tree")

type Record = records.Record

local function isCharacter(record: Record?): boolean
	return record ~= nil and records.findChild(record, "className", "Humanoid") ~= nil
end

table.insert(tree.afterMove, function(record: Record, old: Record?)
	if record.class.ancestry.Tool and isCharacter(old) then
		records.fire(record, "Unequipped")
	end
	if record.class.ancestry.Tool and isCharacter(record.parent) then
		records.fire(record, "Equipped")
	end
end)

local methods = classes.extend("Humanoid").methods

function methods.UnequipTools(self: any)
	local machine = records.machineOf(self)
	local player = machine and machine.game.Players:GetPlayerFromCharacter(self.Parent)
	for _, child in self.Parent:GetChildren() do
		if child:IsA("Tool") then
			child.Parent = player and player:FindFirstChildOfClass("Backpack")
		end
	end
end

function methods.EquipTool(self: any, tool: any)
	methods.UnequipTools(self)
	tool.Parent = self.Parent
end

return nil
