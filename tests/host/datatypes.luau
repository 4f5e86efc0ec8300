--!strict
-- Lune's datatypes, the one that it lacks, and a `typeof` that knows the host's stand-ins.

local roblox = require("@lune/roblox") :: any

local Enum = roblox.Enum

-- The host's objects lock their metatables with the name of the type that they stand for.
local STAND_INS = { Instance = true, RBXScriptSignal = true, RBXScriptConnection = true, TweenInfo = true }

local datatypes: { [string]: any } = {}

for name in
	string.gmatch(
		"Axes BrickColor CFrame Color3 ColorSequence ColorSequenceKeypoint Enum Faces Font NumberRange NumberSequence "
			.. "NumberSequenceKeypoint PhysicalProperties Ray Rect Region3 UDim UDim2 Vector2 Vector3",
		"%w+"
	)
do
	datatypes[name] = roblox[name]
end

function datatypes.typeof(value: any): string
	local lock = getmetatable(value)
	return if lock and STAND_INS[lock] then lock else typeof(value)
end

datatypes.TweenInfo = {}

function datatypes.TweenInfo.new(time: any, style: any, direction: any, repeats: any, reverses: any, delay: any)
	local info = newproxy(true)
	local meta = getmetatable(info)
	meta.__index = {
		Time = time or 1,
		EasingStyle = style or Enum.EasingStyle.Quad,
		EasingDirection = direction or Enum.EasingDirection.Out,
		RepeatCount = repeats or 0,
		Reverses = reverses or false,
		DelayTime = delay or 0,
	}
	meta.__metatable = "TweenInfo"
	return info
end

return datatypes
