--!strict
--[[
	Where an interface's objects are, by Size, Position, AnchorPoint, CanvasSize and UIScale alone. There are no layouts.

	Nothing is kept up to date unless it must be. A value is worked out when it is read, and only the objects that are
	`measured` are visited after a change: those with a signal to fire or a canvas to keep in range, and their ancestors.
]]

local roblox = require("@lune/roblox") :: any

local classes = require("./classes")
local records = require("./records")
local standIn = require("../datatypes/standIn")
local tree = require("./tree")

type Record = records.Record
-- What children are placed in. `scale` multiplies their offsets.
type Area = { origin: vector, size: vector, scale: number, isOnScreen: boolean }
-- The Absolute properties by name, the area inside, and for a ScrollingFrame its CanvasSize and how far it can scroll.
type Box = { values: { [string]: vector }, inner: Area, canvas: vector?, range: vector? }
type Measured = {
	-- The values that were last announced, once a script has asked for a signal.
	seen: { [string]: vector }?,
	range: vector?,
	-- What `set` gave, which holds until the object's own properties lead to something other than `computed`.
	pins: { [string]: { value: vector, computed: vector? } }?,
}

local ZERO, SCREEN = vector.zero, vector.create(1280, 720)
local NOWHERE: Area = { origin = ZERO, size = ZERO, scale = 1, isOnScreen = false }

local function toVector(value: any): vector
	return vector.create(value.X, value.Y)
end

local function toVector2(value: vector): any
	return roblox.Vector2.new(value.x, value.y)
end

local function resolve(udim2: any, area: Area): vector
	local x, y = udim2.X, udim2.Y
	return area.size * vector.create(x.Scale, y.Scale) + vector.create(x.Offset, y.Offset) * area.scale
end

-- 1 along each axis that the name of an enum item has, such as "XY".
local function axesOf(item: any): vector
	return vector.create(if string.find(item.Name, "X") then 1 else 0, if string.find(item.Name, "Y") then 1 else 0)
end

local function pinned(record: Record, name: string, computed: vector): vector
	local pins = record.measured and record.measured.pins
	local pin = pins and pins[name]
	if pin and (pin.computed or computed) ~= computed then
		pins[name] = nil
	elseif pin then
		pin.computed = computed
		return pin.value
	end
	return computed
end

local function placeIn(outer: Area, record: Record): Box
	local ancestry, real = record.class.ancestry, record.real
	if not ancestry.GuiBase2d then
		return { values = {}, inner = if record.className == "Folder" then outer else NOWHERE }
	end
	local scaler = records.findChild(record, "className", "UIScale")
	local scale = if scaler then scaler.real.Scale else 1
	local inner = table.clone(NOWHERE)
	if ancestry.GuiObject then
		inner.size = pinned(record, "AbsoluteSize", resolve(real.Size, outer) * scale)
		inner.origin = outer.origin + resolve(real.Position, outer) - toVector(real.AnchorPoint) * inner.size
		inner.scale, inner.isOnScreen = scale * outer.scale, outer.isOnScreen
	else
		inner.size = pinned(record, "AbsoluteSize", if ancestry.ScreenGui then SCREEN else ZERO)
		inner.scale, inner.isOnScreen = scale, inner.size ~= ZERO
	end
	inner.origin = pinned(record, "AbsolutePosition", inner.origin)
	local box: Box = { values = { AbsolutePosition = inner.origin, AbsoluteSize = inner.size }, inner = inner }
	if ancestry.ScrollingFrame then
		-- As in the engine, the scale of a CanvasSize is of the frame's parent.
		local canvas = resolve(real.CanvasSize, outer) * scale
		box.canvas, inner.size = canvas, vector.max(canvas, inner.size)
		inner.origin -= toVector(real.CanvasPosition)
	end
	return box
end

local function areaIn(record: Record?): Area
	return if record then placeIn(areaIn(record.parent), record).inner else NOWHERE
end

-- How far the objects in an area reach.
local function extentOf(record: Record, area: Area): vector
	local extent = ZERO
	for child in record.children or {} do
		if child.className == "Folder" then
			extent = vector.max(extent, extentOf(child, area))
		elseif child.class.ancestry.GuiObject and child.real.Visible then
			local values = placeIn(area, child).values
			extent = vector.max(extent, values.AbsolutePosition + values.AbsoluteSize - area.origin)
		end
	end
	return extent
end

local function boxOf(record: Record, outer: Area): Box
	local box = placeIn(outer, record)
	local real, canvas, size = record.real, box.canvas, box.values.AbsoluteSize
	if not canvas then
		return box
	elseif real.AutomaticCanvasSize.Name ~= "None" then
		canvas = vector.max(canvas, extentOf(record, box.inner) * axesOf(real.AutomaticCanvasSize))
	end
	local overflow = vector.sign(vector.max(canvas - size, ZERO)) * axesOf(real.ScrollingDirection)
	local thickness = if real.ScrollingEnabled then real.ScrollBarThickness * box.inner.scale else 0
	local window = vector.max(size - vector.create(overflow.y, overflow.x) * thickness, ZERO)
	window = pinned(record, "AbsoluteWindowSize", window)
	canvas = pinned(record, "AbsoluteCanvasSize", vector.max(canvas, window))
	box.values.AbsoluteWindowSize, box.values.AbsoluteCanvasSize = window, canvas
	box.range = vector.max(canvas - window, ZERO)
	return box
end

-- What scripts read. Outside a ScreenGui that is zero, unless it was set.
local function shown(record: Record, box: Box): { [string]: vector }
	local pins = record.measured and record.measured.pins or {}
	for name in box.values do
		if not box.inner.isOnScreen and not pins[name] then
			box.values[name] = ZERO
		end
	end
	return box.values
end

local function valuesOf(record: Record): { [string]: vector }
	return shown(record, boxOf(record, areaIn(record.parent)))
end

local function measure(record: Record): Measured
	record.measured = record.measured or {}
	if record.parent and not record.parent.measured then
		measure(record.parent)
	end
	return record.measured
end

-- Handlers may change anything, so what is to be done is only noted while the tree is walked.
local function visit(record: Record, outer: Area, work: { () -> () })
	local measured: Measured, box = record.measured, boxOf(record, outer)
	if box.range and box.range ~= measured.range then
		measured.range = box.range
		table.insert(work, function()
			record.object.CanvasPosition = record.object.CanvasPosition
		end)
	end
	local seen = measured.seen
	for name, value in if seen then shown(record, box) else {} do
		if seen and seen[name] ~= value then
			seen[name] = value
			table.insert(work, function()
				records.announce(record, name)
			end)
		end
	end
	for child in record.children or {} do
		if child.measured then
			visit(child, box.inner, work)
		end
	end
end

local function refresh(record: Record?)
	if record and record.measured then
		local work = {}
		visit(record, areaIn(record.parent), work)
		for _, step in work do
			step()
		end
	end
end

-- The frame whose canvas grows to hold the children of `parent`, if it is watched or scrolled.
local function growerOf(parent: Record?): Record?
	if parent and parent.className == "Folder" then
		return growerOf(parent.parent)
	elseif not (parent and parent.measured and parent.className == "ScrollingFrame") then
		return nil
	end
	local matters = parent.measured.seen or toVector(parent.real.CanvasPosition) ~= ZERO
	return if matters and parent.real.AutomaticCanvasSize.Name ~= "None" then parent else nil
end

local function reshape(record: Record)
	refresh(growerOf(record.parent) or record)
end

local function watch(record: Record)
	local measured = measure(record)
	measured.seen = measured.seen or valuesOf(record)
end

local function pin(record: Record, name: string, value: any)
	if typeof(value) ~= "Vector2" then
		error(`Unable to assign property {name}. Vector2 expected, got {standIn.typeof(value)}`, 0)
	end
	local measured = measure(record)
	local pins = measured.pins or {}
	measured.pins, pins[name] = pins, { value = toVector(value) }
	reshape(record)
end

for className, names in
	{
		GuiBase2d = { "AbsolutePosition", "AbsoluteSize" },
		ScrollingFrame = { "AbsoluteCanvasSize", "AbsoluteWindowSize" },
	}
do
	for _, name in names do
		classes.amend(className, name, { pin = pin })
		classes.extend(className).getters[name] = function(record: Record): any
			return toVector2(valuesOf(record)[name])
		end
	end
end

local gui = classes.extend("GuiBase2d")

function gui.getters.Changed(record: Record, name: string): any
	watch(record)
	return records.signalOf(record, name)
end

function gui.methods.GetPropertyChangedSignal(self: any, name: string): any
	local changed = classes.extend("Instance").methods.GetPropertyChangedSignal(self, name)
	if string.find(name, "^Absolute") then
		watch(records.of(self))
	end
	return changed
end

classes.amend("GuiObject", "Size Position AnchorPoint Visible", { onWritten = reshape })
classes.amend(
	"ScrollingFrame",
	"CanvasSize AutomaticCanvasSize ScrollBarThickness ScrollingDirection ScrollingEnabled",
	{ onWritten = refresh }
)
classes.amend("ScrollingFrame", "CanvasPosition", {
	rule = function(frame: any): { [string]: any }
		local record = records.of(frame)
		local range = boxOf(record, areaIn(record.parent)).range :: vector
		measure(record).range = range
		return { CanvasPosition = toVector2(vector.clamp(toVector(frame.CanvasPosition), ZERO, range)) }
	end,
	onChanged = refresh,
})
classes.amend("UIScale", "Scale", {
	onWritten = function(scaler: Record)
		if scaler.parent then
			reshape(scaler.parent)
		end
	end,
})

table.insert(tree.afterMove, function(record: Record, old: Record?)
	if record.measured then
		measure(record)
	end
	if record.className == "UIScale" then
		refresh(old)
		refresh(record.parent)
	else
		refresh(growerOf(old))
		reshape(record)
	end
end)

return nil
