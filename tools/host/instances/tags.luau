--!strict
-- Tags, and the CollectionService that reports those inside its DataModel.

local classes = require("./classes")
local instance = require("./instance")

local recordOf = instance.recordOf
local methods = classes.methodsOf("Instance")
local service = classes.methodsOf("CollectionService")

local function announce(top: instance.Record, change: string, tag: string, record: instance.Record)
	if top.className == "DataModel" then
		instance.fire(recordOf(top.object:GetService("CollectionService")), `{change} {tag}`, record.object)
	end
end

local function announceMove(record: instance.Record, oldTop: instance.Record)
	local top = instance.topOf(record)
	if top == oldTop or (top.className ~= "DataModel" and oldTop.className ~= "DataModel") then
		return
	end
	for tag in record.tags or {} do
		announce(oldTop, "removed", tag, record)
		announce(top, "added", tag, record)
	end
	for _, child in instance.childrenOf(record) do
		announceMove(child, oldTop)
	end
end

local function setTag(object: any, tag: string, isOn: true?)
	local record = recordOf(object)
	local tags = record.tags or {}
	record.tags = tags
	instance.onMoved = announceMove
	if tags[tag] ~= isOn then
		tags[tag] = isOn :: boolean
		announce(instance.topOf(record), if isOn then "added" else "removed", tag, record)
	end
end

function methods.AddTag(self: any, tag: string)
	setTag(self, tag, true)
end

function methods.RemoveTag(self: any, tag: string)
	setTag(self, tag, nil)
end

function methods.HasTag(self: any, tag: string): boolean
	local tags = recordOf(self).tags
	return tags ~= nil and tags[tag] == true
end

function methods.GetTags(self: any): { string }
	local names = {}
	for tag in recordOf(self).tags or {} do
		table.insert(names, tag)
	end
	return names
end

for _, name in { "AddTag", "GetTags", "HasTag", "RemoveTag" } do
	service[name] = function(_: any, object: any, tag: string): any
		return methods[name](object, tag)
	end
end

function service.GetTagged(self: any, tag: string): { any }
	local members = {}
	for _, descendant in self.Parent:GetDescendants() do
		if methods.HasTag(descendant, tag) then
			table.insert(members, descendant)
		end
	end
	return members
end

function service.GetInstanceAddedSignal(self: any, tag: string)
	return instance.signalOf(recordOf(self), "added " .. tag)
end

function service.GetInstanceRemovedSignal(self: any, tag: string)
	return instance.signalOf(recordOf(self), "removed " .. tag)
end

return service
