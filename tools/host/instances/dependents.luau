--!strict
-- Properties that the engine clamps to others, or that follow from others. Those of a canvas are in `geometry`.

local classes = require("./classes")
local datatypes = require("../datatypes/globals")
local records = require("./records")

local BrickColor, CFrame, Enum, Font, Vector2, Vector3 =
	datatypes.BrickColor, datatypes.CFrame, datatypes.Enum, datatypes.Font, datatypes.Vector2, datatypes.Vector3

type Values = { [string]: any }

-- Gives two properties that stand for one thing. Each function works its property out from the other.
local function pair(className: string, first: string, toFirst: (any) -> any, second: string, toSecond: (any) -> any)
	classes.amend(className, `{first} {second}`, {
		rule = function(object: any, name: string): Values
			return if name == first then { [second] = toSecond(object) } else { [first] = toFirst(object) }
		end,
	})
	classes.amend(className, second, {
		default = function(record: any): any
			return toSecond(record.object)
		end,
	})
end

local function pick(choose: (number, number) -> number, a: any, b: any): any
	return if type(a) == "number" then choose(a, b) else Vector2.new(choose(a.X, b.X), choose(a.Y, b.Y))
end

-- Whichever of two limits is written stops at the other.
local function limits(className: string, low: string, high: string)
	classes.amend(className, `{low} {high}`, {
		rule = function(object: any, name: string): Values
			return { [name] = pick(if name == low then math.min else math.max, object[low], object[high]) }
		end,
	})
end

limits("Player", "CameraMinZoomDistance", "CameraMaxZoomDistance")
limits("StarterPlayer", "CameraMinZoomDistance", "CameraMaxZoomDistance")
limits("UISizeConstraint", "MinSize", "MaxSize")
limits("UITextSizeConstraint", "MinTextSize", "MaxTextSize")
classes.amend("Player", "CameraMinZoomDistance", { default = 0.5 })
classes.amend("Player", "CameraMaxZoomDistance", { default = 400 })

classes.amend("Humanoid", "Health", { default = 100 })
classes.amend("Humanoid", "Health MaxHealth", {
	rule = function(humanoid: any): Values
		local most = if records.stateOf(humanoid).isDead then 0 else math.max(humanoid.MaxHealth, 0)
		return { Health = math.clamp(humanoid.Health, 0, most) }
	end,
})

for _, className in { "DoubleConstrainedValue", "IntConstrainedValue" } do
	classes.amend(className, "Value MinValue MaxValue", {
		rule = function(value: any): Values
			return { Value = math.max(math.min(value.Value, value.MaxValue), value.MinValue) }
		end,
	})
end

classes.amend("BaseScript", "Disabled Enabled", {
	rule = function(script: any, name: string): Values
		return if name == "Enabled" then { Disabled = not script.Enabled } else { Enabled = not script.Disabled }
	end,
})
classes.amend("BaseScript", "Enabled", {
	default = function(record: any): boolean
		return not record.object.Disabled
	end,
})

local function degrees(x: number, y: number, z: number): any
	return Vector3.new(math.deg(x), math.deg(y), math.deg(z))
end

local function turned(at: any, rotate: (number, number, number) -> any, by: any): any
	return CFrame.new(at.Position) * rotate(math.rad(by.X), math.rad(by.Y), math.rad(by.Z))
end

local function poseOf(at: any): Values
	return {
		CFrame = at,
		Position = at.Position,
		Orientation = degrees(at:ToOrientation()),
		Rotation = degrees(at:ToEulerAnglesXYZ()),
	}
end

local function pose(part: any, name: string): Values
	local at, value = part.CFrame, part[name]
	if name == "Position" then
		return { CFrame = CFrame.new(value) * at.Rotation }
	elseif name ~= "CFrame" then
		at = turned(at, if name == "Rotation" then CFrame.Angles else CFrame.fromOrientation, value)
	end
	local values = poseOf(at)
	values[name] = nil
	return values
end

for _, className in { "Attachment", "BasePart" } do
	classes.amend(className, "CFrame Position Orientation Rotation", { rule = pose })
	for _, name in { "Position", "Orientation", "Rotation" } do
		classes.amend(className, name, {
			default = function(record: any): any
				return poseOf(record.object.CFrame)[name]
			end,
		})
	end
end

pair(
	"BasePart",
	"Color",
	function(part)
		return part.BrickColor.Color
	end,
	"BrickColor",
	function(part)
		return BrickColor.new(part.Color)
	end
)

pair(
	"ScreenGui",
	"ScreenInsets",
	function(gui)
		local insets = Enum.ScreenInsets
		if not gui.IgnoreGuiInset then
			return insets.CoreUISafeInsets
		end
		return if gui.ScreenInsets == insets.CoreUISafeInsets then insets.DeviceSafeInsets else gui.ScreenInsets
	end,
	"IgnoreGuiInset",
	function(gui)
		return gui.ScreenInsets ~= Enum.ScreenInsets.CoreUISafeInsets
	end
)

pair(
	"Lighting",
	"TimeOfDay",
	function(lighting)
		return os.date("!%H:%M:%S", math.round(lighting.ClockTime % 24 * 3600))
	end,
	"ClockTime",
	function(lighting)
		local hours, minutes, seconds = string.match(lighting.TimeOfDay, "^(%d*):?(%d*):?(%d*)")
		return (tonumber(hours) or 0) + (tonumber(minutes) or 0) / 60 + (tonumber(seconds) or 0) / 3600
	end
)

local function worldPoseOf(attachment: any): any
	local part = attachment.Parent
	return if part and part:IsA("BasePart") then part.CFrame * attachment.CFrame else attachment.CFrame
end

for _, name in { "CFrame", "Position", "Orientation" } do
	classes.amend("Attachment", "World" .. name, {
		default = function(record: any): any
			return poseOf(worldPoseOf(record.object))[name]
		end,
	})
end

local function faceOf(text: any): any
	local ok, face = pcall(Font.fromEnum, text.Font)
	return if ok then face else text.FontFace
end

local function fontOf(text: any): any
	local face = text.FontFace
	for _, font in Enum.Font:GetEnumItems() do
		if select(2, pcall(Font.fromEnum, font)) == face then
			return font
		end
	end
	return Enum.Font.Unknown
end

for _, className in { "TextBox", "TextButton", "TextLabel" } do
	pair(className, "FontFace", faceOf, "Font", fontOf)
	classes.amend(className, "ContentText", {
		default = function(record: any): string
			local text = record.object
			return if text.RichText then (string.gsub(text.Text, "%b<>", "")) else text.Text
		end,
	})
	classes.amend(className, "TextScaled", {
		rule = function(text: any): Values
			return if text.TextScaled then { TextWrapped = true } else {}
		end,
	})
end

classes.amend("TextBox", "CursorPosition SelectionStart", { default = -1 })
classes.amend("TextBox", "Text CursorPosition SelectionStart", {
	rule = function(box: any): Values
		local last = #box.Text + 1
		return {
			CursorPosition = math.min(box.CursorPosition, last),
			SelectionStart = math.min(box.SelectionStart, last),
		}
	end,
})

return nil
