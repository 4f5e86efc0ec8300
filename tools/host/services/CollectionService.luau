--!strict
-- Tags, and the CollectionService that reports those inside its DataModel.

local classes = require("../instances/classes")
local records = require("../instances/records")
local tree = require("../instances/tree")

type Record = records.Record

local methods = classes.extend("Instance").methods
local service = classes.extend("CollectionService").methods

-- The CollectionService of the DataModel `top`, if anything listens to it.
local function listenerIn(top: Record): Record?
	local found = top.className == "DataModel" and records.findChild(top, "className", "CollectionService")
	return if found and found.signals then found else nil
end

local function announceAll(listener: Record?, change: string, moved: Record)
	if listener then
		records.walk(moved, function(record)
			for tag in if record.tags then table.clone(record.tags) else {} do
				records.fire(listener, `{change} {tag}`, record.object)
			end
		end)
	end
end

table.insert(tree.afterMove, function(record: Record, _: Record?, oldTop: Record)
	local top = records.topOf(record)
	if top ~= oldTop then
		announceAll(listenerIn(oldTop), "removed", record)
		announceAll(listenerIn(top), "added", record)
	end
end)

local function setTag(object: any, tag: string, isOn: true?)
	local record = records.of(object)
	local tags = record.tags or {}
	if tags[tag] == isOn then
		return
	end
	record.tags, tags[tag] = tags, isOn :: boolean
	if record.replicas then
		records.replicate(record, "tag", tag)
	end
	local listener = listenerIn(records.topOf(record))
	if listener then
		records.fire(listener, `{if isOn then "added" else "removed"} {tag}`, object)
	end
end

function methods.AddTag(self: any, tag: string)
	setTag(self, tag, true)
end

function methods.RemoveTag(self: any, tag: string)
	setTag(self, tag, nil)
end

function methods.HasTag(self: any, tag: string): boolean
	local tags = records.of(self).tags
	return tags ~= nil and tags[tag] == true
end

function methods.GetTags(self: any): { string }
	local names = {}
	for tag in records.of(self).tags or {} do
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
	records.walk(records.topOf(records.of(self)), function(record)
		if record.tags and record.tags[tag] then
			table.insert(members, record.object)
		end
	end)
	return members
end

function service.GetInstanceAddedSignal(self: any, tag: string)
	return records.signalOf(records.of(self), "added " .. tag)
end

function service.GetInstanceRemovedSignal(self: any, tag: string)
	return records.signalOf(records.of(self), "removed " .. tag)
end

return nil
