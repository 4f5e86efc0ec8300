--!strict
-- What each class has: properties from Lune's reflection database, and the events and methods that the host adds.

local roblox = require("@lune/roblox") :: any

export type Property = { isReadOnly: boolean, datatype: string }
export type Class = {
	ancestry: { [string]: boolean },
	isCreatable: boolean,
	events: { [string]: boolean },
	methods: { [string]: any },
	properties: { [string]: Property },
}

local EVENTS: { [string]: { string } } = {
	Instance = { "AttributeChanged", "Changed", "ChildAdded", "ChildRemoved", "Destroying" },
	BasePart = { "Touched" },
	BindableEvent = { "Event" },
	GuiButton = { "Activated", "MouseButton1Click" },
	GuiObject = { "InputBegan", "MouseEnter", "MouseLeave" },
	Players = { "PlayerAdded", "PlayerRemoving" },
	RemoteEvent = { "OnClientEvent", "OnServerEvent" },
}

local database = roblox.getReflectionDatabase()
local described: { [string]: Class } = {}
local methods: { [string]: { [string]: any } } = {}

local classes = {}

-- The table to put a class's methods in. They must all be there before the class is first described.
function classes.methodsOf(className: string): { [string]: any }
	methods[className] = methods[className] or {}
	return methods[className]
end

function classes.describe(className: string): Class?
	local known = described[className]
	local entry = not known and database:GetClass(className)
	if not entry then
		return known
	end

	local base = entry.Superclass and classes.describe(entry.Superclass)
	local class: Class = {
		ancestry = if base then table.clone(base.ancestry) else {},
		isCreatable = not table.find(entry.Tags, "NotCreatable"),
		events = if base then table.clone(base.events) else {},
		methods = if base then table.clone(base.methods) else {},
		properties = if base then table.clone(base.properties) else {},
	}
	class.ancestry[className] = true
	for _, name in EVENTS[className] or {} do
		class.events[name] = true
	end
	for name, method in classes.methodsOf(className) do
		class.methods[name] = method
	end
	for name, property in entry.Properties do
		class.properties[name] = {
			isReadOnly = property.Scriptability == "Read" or table.find(property.Tags, "ReadOnly") ~= nil,
			datatype = property.Datatype,
		}
	end
	described[className] = class
	return class
end

return classes
