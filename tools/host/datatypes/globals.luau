--!strict
-- The datatypes that scripts see: Lune's, and the host's own where those are missing or wrong.

local roblox = require("@lune/roblox") :: any

local enums = require("./enums")
local lack = require("../lack")
local standIn = require("./standIn")

local Enum = enums.Enum

local datatypes: { [string]: any } = {
	BrickColor = require("./BrickColor"),
	CFrame = require("./CFrame"),
	DateTime = require("./DateTime"),
	Enum = Enum,
	Random = require("./Random"),
	User = require("./User"),
	typeof = standIn.typeof,
}

for name in
	string.gmatch(
		"ColorSequenceKeypoint NumberRange NumberSequenceKeypoint "
			.. "Ray Rect Region3 Region3int16 UDim UDim2 Vector2 Vector2int16 Vector3int16",
		"%w+"
	)
do
	datatypes[name] = roblox[name]
end

-- The constructors that take enum items need Lune's own.
for name, constructors in
	{
		Axes = { "new" },
		Faces = { "new" },
		Font = { "fromEnum" },
		PhysicalProperties = { "new" },
		Vector3 = { "fromAxis", "fromNormalId" },
	}
do
	datatypes[name] = table.clone(roblox[name])
	for _, constructor in constructors do
		datatypes[name][constructor] = function(...: any): any
			local args = { ... }
			for index, value in args do
				args[index] = enums.toLune(value)
			end
			return roblox[name][constructor](table.unpack(args))
		end
	end
end

datatypes.Vector3.FromAxis, datatypes.Vector3.FromNormalId = datatypes.Vector3.fromAxis, datatypes.Vector3.fromNormalId

-- Given two values, Lune's own use the first for both ends.
for _, name in { "ColorSequence", "NumberSequence" } do
	local sequence, keypoint = roblox[name].new, roblox[name .. "Keypoint"].new
	datatypes[name] = {
		new = function(first: any, last: any): any
			return sequence(if last then { keypoint(0, first), keypoint(1, last) } else first)
		end,
	}
end

datatypes.Color3 = table.clone(roblox.Color3)

function datatypes.Color3.toHSV(color: any): (number, number, number)
	return color:ToHSV()
end

datatypes.Content = table.clone(roblox.Content)
datatypes.Content.fromAssetId = lack.global("Content.fromAssetId")

datatypes.TweenInfo = {}

function datatypes.TweenInfo.new(time: any, style: any, direction: any, repeats: any, reverses: any, delay: any)
	return standIn.new("TweenInfo", {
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
			local members = { FilterDescendantsInstances = {}, FilterType = Enum.RaycastFilterType.Exclude }
			return standIn.new(name, members, { __newindex = members })
		end,
	}
end

-- What Roblox has and the host does not is an error that says so, instead of a nil.
for name in
	string.gmatch(
		"CatalogSearchParams DockWidgetPluginGuiInfo FloatCurveKey Path2DControlPoint PathWaypoint RotationCurveKey "
			.. "InstanceHandle SecurityCapabilities SharedTable ValueCurveKey",
		"%w+"
	)
do
	local refuse = lack.global(name)
	datatypes[name] = setmetatable({}, { __index = refuse, __call = refuse })
end

return datatypes
