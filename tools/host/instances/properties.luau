--!strict
-- What the engine does with properties and Lune does not: conversions, defaults, and those that depend on others.

local roblox = require("@lune/roblox") :: any

local properties = {}

-- Lune has no default for a property that is not saved in files.
local ZEROS: { [string]: any } = {
	Bool = false,
	Float32 = 0,
	Float64 = 0,
	Int32 = 0,
	Int64 = 0,
	String = "",
	CFrame = roblox.CFrame.identity,
	Vector2 = roblox.Vector2.zero,
	Vector3 = roblox.Vector3.zero,
}

local function index(real: any, name: string): any
	return real[name]
end

function properties.read(real: any, name: string, datatype: string): any
	local ok, value = pcall(index, real, name)
	if ok then
		return value
	elseif name == "Health" then
		return 100
	elseif ZEROS[datatype] == nil then
		error(`The test host has no default for {real.ClassName}.{name}. Set it before you read it.`, 0)
	end
	return ZEROS[datatype]
end

function properties.write(real: any, name: string, value: any, datatype: string)
	if datatype == "String" and type(value) == "number" then
		value = tostring(value)
	elseif type(value) == "string" and string.sub(datatype, 1, 5) == "Enum." then
		value = roblox.Enum[string.sub(datatype, 6)][value]
	end
	real[name] = value
end

-- Each gets the Instance and a property that was written, and gives the values that properties take because of it.
type Rule = (object: any, name: string) -> { [string]: any }

local function clampHealth(humanoid: any): { [string]: any }
	return { Health = math.clamp(humanoid.Health, 0, math.max(humanoid.MaxHealth, 0)) }
end

local function clampValue(value: any): { [string]: any }
	return { Value = math.max(math.min(value.Value, value.MaxValue), value.MinValue) }
end

-- There is no layout here, so only offsets count.
local function clampCanvas(frame: any): { [string]: any }
	local function along(axis: string): number
		return math.clamp(
			frame.CanvasPosition[axis],
			0,
			math.max(frame.CanvasSize[axis].Offset - frame.Size[axis].Offset, 0)
		)
	end
	return { CanvasPosition = roblox.Vector2.new(along("X"), along("Y")) }
end

local function place(part: any, name: string): { [string]: any }
	if name == "CFrame" then
		local x, y, z = part.CFrame:ToOrientation()
		return {
			Position = part.CFrame.Position,
			Orientation = roblox.Vector3.new(math.deg(x), math.deg(y), math.deg(z)),
		}
	end
	local turn = part.Orientation
	local rotation = roblox.CFrame.fromOrientation(math.rad(turn.X), math.rad(turn.Y), math.rad(turn.Z))
	return {
		CFrame = roblox.CFrame.new(part.Position) * (if name == "Position" then part.CFrame.Rotation else rotation),
	}
end

local CONSTRAINED = { Value = clampValue, MinValue = clampValue, MaxValue = clampValue }
local PLACED = { CFrame = place, Position = place, Orientation = place }

properties.rules = {
	Attachment = PLACED,
	BasePart = PLACED,
	DoubleConstrainedValue = CONSTRAINED,
	Humanoid = { Health = clampHealth, MaxHealth = clampHealth },
	IntConstrainedValue = CONSTRAINED,
	ScrollingFrame = { CanvasPosition = clampCanvas, CanvasSize = clampCanvas, Size = clampCanvas },
} :: { [string]: { [string]: Rule } }

return properties
