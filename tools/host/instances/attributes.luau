--!strict
-- Attributes, with the engine's limits on their names and values.

local classes = require("./classes")
local records = require("./records")
local signal = require("../signal")
local standIn = require("../datatypes/standIn")

local LONGEST_NAME = 100

local KEPT = {}
for name in
	string.gmatch(
		"nil string boolean number UDim UDim2 BrickColor Color3 Vector2 Vector3 CFrame NumberSequence ColorSequence "
			.. "NumberRange Rect Font EnumItem",
		"%w+"
	)
do
	KEPT[name] = true
end

local methods = classes.extend("Instance").methods

function methods.GetAttribute(self: any, name: string): any
	local attributes = records.of(self).attributes
	return attributes and attributes[name]
end

function methods.GetAttributes(self: any): { [string]: any }
	return table.clone(records.of(self).attributes or {})
end

function methods.GetAttributeChangedSignal(self: any, name: string): signal.Signal
	return records.signalOf(records.of(self), "attribute " .. name)
end

function methods.SetAttribute(self: any, name: string, value: any)
	if not string.find(name, "^[%w_./-]+$") or #name > LONGEST_NAME or string.find(name, "^RBX") then
		error(`"{name}" is not a valid name for an attribute`, 0)
	elseif not KEPT[standIn.typeof(value)] then
		error(`{standIn.typeof(value)} is not a supported attribute type`, 0)
	end
	local record = records.of(self)
	local attributes = record.attributes or {}
	if attributes[name] == value then
		return
	end
	record.attributes, attributes[name] = attributes, value
	if record.replicas then
		records.replicate(record, "attribute", name)
	end
	records.fire(record, "attribute " .. name)
	records.fire(record, "AttributeChanged", name)
end

return nil
