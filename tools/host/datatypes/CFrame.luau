--!strict
-- Lune's CFrame, with the constructors that look at something. Its own `lookAt` is wrong along Z.

local roblox = require("@lune/roblox") :: any

local Vector3 = roblox.Vector3
local CFrame = table.clone(roblox.CFrame)

function CFrame.lookAlong(position: any, direction: any, up: any): any
	local back = -direction.Unit
	local right = (up or Vector3.yAxis):Cross(back)
	if right.Magnitude < 1e-6 then
		right = Vector3.xAxis:Cross(back)
	end
	return CFrame.fromMatrix(position, right.Unit, back:Cross(right.Unit), back)
end

function CFrame.lookAt(position: any, target: any, up: any): any
	return CFrame.lookAlong(position, target - position, up)
end

function CFrame.new(...: any): any
	return if select("#", ...) == 2 then CFrame.lookAt(...) else roblox.CFrame.new(...)
end

return table.freeze(CFrame)
