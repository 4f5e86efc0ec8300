--!strict
-- Lune's datatypes, some that it lacks, and a `typeof` that knows the host's stand-ins.

local roblox = require("@lune/roblox") :: any

local Enum = roblox.Enum

-- The host's objects lock their metatables with the name of the type that they stand for.
local STAND_INS: { [any]: boolean } = { Instance = true, RBXScriptSignal = true, RBXScriptConnection = true }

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

local function standIn(name: string, members: { [string]: any }): any
	local object = newproxy(true)
	local meta = getmetatable(object)
	meta.__index = function(_, key: string): any
		if members[key] == nil then
			error(`The test host lacks {name}.{key}, if Roblox has it.`, 2)
		end
		return members[key]
	end
	meta.__newindex = if name == "TweenInfo" then nil else members
	meta.__metatable = name
	STAND_INS[name] = true
	return object
end

datatypes.TweenInfo = {}

function datatypes.TweenInfo.new(time: any, style: any, direction: any, repeats: any, reverses: any, delay: any)
	return standIn("TweenInfo", {
		Time = time or 1,
		EasingStyle = style or Enum.EasingStyle.Quad,
		EasingDirection = direction or Enum.EasingDirection.Out,
		RepeatCount = repeats or 0,
		Reverses = reverses or false,
		DelayTime = delay or 0,
	})
end

for _, name in { "OverlapParams", "RaycastParams" } do
	datatypes[name] = {
		new = function()
			return standIn(name, {})
		end,
	}
end

datatypes.Random = {}

-- A seed gives the same numbers on each run, but not the engine's.
function datatypes.Random.new(seed: number?): any
	local current = math.floor(math.abs(seed or math.random(2 ^ 30))) % 2147483646 + 1
	local function nextNumber(_: any, low: number?, high: number?): number
		current = current * 48271 % 2147483647
		return (low or 0) + ((high or 1) - (low or 0)) * current / 2147483647
	end
	nextNumber(nil)
	return standIn("Random", {
		NextNumber = nextNumber,
		NextInteger = function(_: any, low: number, high: number): number
			return math.floor(nextNumber(nil, low, high + 1))
		end,
	})
end

datatypes.DateTime = {}

function datatypes.DateTime.now(): any
	return standIn("DateTime", { UnixTimestamp = os.time(), UnixTimestampMillis = os.time() * 1000 })
end

return datatypes
