--!strict
-- The members that every Instance has, but for its attributes and tags.

local classes = require("../instances/classes")
local copies = require("../instances/copies")
local log = require("../log")
local records = require("../instances/records")
local scheduler = require("../scheduler")
local signal = require("../signal")
local tree = require("../instances/tree")

local INFINITE_YIELD = 5

local class = classes.extend("Instance")
local methods, getters = class.methods, class.getters

function getters.ClassName(record: records.Record): string
	return record.className
end
getters.className = getters.ClassName

function getters.AncestryChanged(record: records.Record, name: string): signal.Signal
	tree.isAncestryWatched = true
	return records.signalOf(record, name)
end

classes.amend("Instance", "Name", {
	onWritten = function(record: records.Record)
		record.name = record.real.Name
		tree.wakeWaiters(record)
	end,
})
classes.amend("Instance", "Archivable", { default = true })

function methods.IsA(self: any, className: string): boolean
	return records.of(self).class.ancestry[className] == true
end

function methods.GetFullName(self: any): string
	local parent, name = self.Parent, records.of(self).name
	return if parent and not parent:IsA("DataModel") then `{parent:GetFullName()}.{name}` else name
end

function methods.GetChildren(self: any): { any }
	local objects = {}
	for index, child in records.childrenOf(records.of(self)) do
		objects[index] = child.object
	end
	return objects
end

function methods.GetDescendants(self: any): { any }
	local descendants = {}
	records.walk(records.of(self), function(record)
		if record.object ~= self then
			table.insert(descendants, record.object)
		end
	end)
	return descendants
end

function methods.IsDescendantOf(self: any, ancestor: any): boolean
	return self.Parent ~= nil and (self.Parent == ancestor or self.Parent:IsDescendantOf(ancestor))
end

function methods.IsAncestorOf(self: any, descendant: any): boolean
	return descendant ~= nil and records.of(descendant).object:IsDescendantOf(self)
end

-- A Script outside an Actor has none, and the host has no Actors.
function methods.GetActor(): nil
	return nil
end

type Test = (record: records.Record, wanted: string) -> boolean

local function isNamed(record: records.Record, name: string): boolean
	return record.name == name
end

local function isOfClass(record: records.Record, className: string): boolean
	return record.className == className
end

local function isA(record: records.Record, className: string): boolean
	return record.class.ancestry[className] == true
end

local function findBelow(record: records.Record, test: Test, wanted: string, isRecursive: boolean?): any
	local children = records.childrenOf(record)
	for _, child in children do
		if test(child, wanted) then
			return child.object
		end
	end
	for _, child in if isRecursive then children else {} do
		local found = findBelow(child, test, wanted, true)
		if found then
			return found
		end
	end
	return nil
end

function methods.FindFirstChild(self: any, name: string, isRecursive: boolean?): any
	if isRecursive then
		return findBelow(records.of(self), isNamed, tostring(name), true)
	end
	local child = records.findChild(records.of(self), "name", tostring(name))
	return child and child.object
end

function methods.FindFirstChildOfClass(self: any, className: string): any
	local child = records.findChild(records.of(self), "className", className)
	return child and child.object
end

function methods.FindFirstChildWhichIsA(self: any, className: string, isRecursive: boolean?): any
	return findBelow(records.of(self), isA, className, isRecursive)
end

for suffix, test in { [""] = isNamed, OfClass = isOfClass, WhichIsA = isA } do
	methods["FindFirstAncestor" .. suffix] = function(self: any, wanted: string): any
		local ancestor = records.of(self).parent
		while ancestor and not test(ancestor, wanted) do
			ancestor = ancestor.parent
		end
		return ancestor and ancestor.object
	end
end

function methods.WaitForChild(self: any, name: string, timeout: number?): any
	local child = methods.FindFirstChild(self, name)
	if child then
		return child
	end
	local record, waiter = records.of(self), { thread = scheduler.waiter() }
	local waiters = record.waiters or {}
	record.waiters, waiters[waiter] = waiters, tostring(name)
	-- As the waiter's own timer, it is silent once that script has ended.
	scheduler.task.delay(timeout or INFINITE_YIELD, function()
		if not waiters[waiter] or coroutine.status(waiter.thread) == "dead" then
			return
		elseif timeout then
			waiters[waiter] = nil
			scheduler.resume(waiter.thread, nil)
		else
			log.warn(`Infinite yield possible on '{self:GetFullName()}:WaitForChild("{name}")'`)
		end
	end)
	return scheduler.park(function()
		waiters[waiter] = nil
	end)
end

local function isArchivable(record: records.Record): boolean
	return record.object.Archivable
end

function methods.Clone(self: any): any
	local record = records.of(self)
	if not record.class.isCreatable then
		error(`{record.name} cannot be cloned`, 0)
	end
	return if isArchivable(record) then copies.all(record, isArchivable).object else nil
end

function methods.Destroy(self: any)
	tree.destroy(tree.unlocked(records.of(self)))
end

function methods.ClearAllChildren(self: any)
	for _, child in records.childrenOf(records.of(self)) do
		tree.destroy(child)
	end
end

function methods.GetPropertyChangedSignal(self: any, name: string): signal.Signal
	local record = records.of(self)
	if not record.class.properties[name] and record.class.kinds[name] ~= "property" then
		error(`{name} is not a valid property name.`, 0)
	end
	return records.signalOf(record, name)
end

return nil
