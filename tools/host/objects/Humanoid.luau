--!strict
-- A Humanoid's health and death. It never walks, but its body follows its root part.

local classes = require("../instances/classes")
local records = require("../instances/records")

local class = classes.extend("Humanoid")

function class.getters.RootPart(record: records.Record): any
	return record.parent and record.parent.object:FindFirstChild("HumanoidRootPart")
end

function class.methods.TakeDamage(self: any, amount: number)
	if not (self.Parent and self.Parent:FindFirstChildOfClass("ForceField")) then
		self.Health -= amount
	end
end

classes.amend("BasePart", "CFrame", {
	onChanged = function(record: records.Record, old: any)
		local body = record.name == "HumanoidRootPart" and record.object.Parent
		for _, part in if body and body:FindFirstChildOfClass("Humanoid") then body:GetDescendants() else {} do
			if part:IsA("BasePart") and part ~= record.object and not part.Anchored then
				part.CFrame = record.object.CFrame * old:ToObjectSpace(part.CFrame)
			end
		end
	end,
})

classes.amend("Humanoid", "Health", {
	onChanged = function(record: records.Record)
		local humanoid, state = record.object, records.stateOf(record.object)
		records.fire(record, "HealthChanged", humanoid.Health)
		if humanoid.Health <= 0 and not state.isDead and humanoid:FindFirstAncestorOfClass("Workspace") then
			state.isDead = true
			records.fire(record, "Died")
			if state.onDied then
				state.onDied()
			end
		end
	end,
})

return nil
