--!strict
-- The pivots of parts, models and cameras.

local classes = require("../instances/classes")
local datatypes = require("../datatypes/globals")
local records = require("../instances/records")

local CFrame, Vector3 = datatypes.CFrame, datatypes.Vector3

-- The middle and the size of the upright box around a model's parts.
local function boundsOf(model: any): (any, any)
	local low, high = vector.one * math.huge, -vector.one * math.huge
	for _, part in model:GetDescendants() do
		for corner = 0, if part:IsA("BasePart") then 7 else -1 do
			local side = Vector3.new(corner % 2 - 0.5, corner // 2 % 2 - 0.5, corner // 4 - 0.5)
			local point = part.CFrame * (part.Size * side)
			local at = vector.create(point.X, point.Y, point.Z)
			low, high = vector.min(low, at), vector.max(high, at)
		end
	end
	if low.x > high.x then
		return CFrame.identity, Vector3.zero
	end
	local middle, size = (low + high) / 2, high - low
	return CFrame.new(middle.x, middle.y, middle.z), Vector3.new(size.x, size.y, size.z)
end

classes.amend("Model", "WorldPivot", {
	default = function(record: records.Record): any
		return record.real.WorldPivotData or (boundsOf(record.object))
	end,
})

local methods = classes.extend("PVInstance").methods

function methods.GetPivot(self: any): any
	if self:IsA("Model") then
		return if self.PrimaryPart then self.PrimaryPart:GetPivot() else self.WorldPivot
	end
	return if self:IsA("BasePart") then self.CFrame * self.PivotOffset else self.CFrame
end

function methods.PivotTo(self: any, target: any)
	local pivot, moves = self:GetPivot(), {}
	records.walk(records.of(self), function(record)
		local ancestry = record.class.ancestry
		local name = if ancestry.Model then "WorldPivot" elseif ancestry.PVInstance then "CFrame" else nil
		if name then
			local at = record.object[name]
			table.insert(
				moves,
				-- A root part takes its body along, so it must not move after that.
				if record.name == "HumanoidRootPart" then 1 else #moves + 1,
				{ record.object, name, if at == pivot then target else target * pivot:ToObjectSpace(at) }
			)
		end
	end)
	for _, move in moves do
		move[1][move[2]] = move[3]
	end
end

return nil
