--!strict
-- Lune's CFrame, with the constructors that look at something. Its own `lookAt` is wrong along Z.

local roblox = require("@lune/roblox") :: any

local lack = require("../lack")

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

function CFrame.fromAxisAngle(axis: any, angle: number): any
	return roblox.CFrame.fromAxisAngle(axis.Unit, angle)
end

function CFrame.fromEulerAngles(x: number, y: number, z: number, order: any): any
	if not order then
		return CFrame.Angles(x, y, z)
	end
	local turns: any = { X = CFrame.Angles(x, 0, 0), Y = CFrame.Angles(0, y, 0), Z = CFrame.Angles(0, 0, z) }
	local first, second, third = string.match(order.Name, "(.)(.)(.)")
	return turns[first] * turns[second] * turns[third]
end

CFrame.fromRotationBetweenVectors = lack.global("CFrame.fromRotationBetweenVectors")

return table.freeze(CFrame)
