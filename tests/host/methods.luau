--!strict
-- The methods that every Instance has.

local classes = require("./classes")
local datatypes = require("./datatypes")
local instance = require("./instance")
local scheduler = require("./scheduler")
local signal = require("./signal")

local recordOf = instance.recordOf
local methods = classes.methodsOf("Instance")

function methods.IsA(self: any, className: string): boolean
	return recordOf(self).class.ancestry[className] == true
end

function methods.GetFullName(self: any): string
	local parent = self.Parent
	return if parent and not parent:IsA("DataModel") then `{parent:GetFullName()}.{self.Name}` else self.Name
end

function methods.GetChildren(self: any): { any }
	local objects = {}
	for index, child in instance.childrenOf(recordOf(self)) do
		objects[index] = child.object
	end
	return objects
end

function methods.GetDescendants(self: any): { any }
	local descendants = {}
	for _, child in self:GetChildren() do
		table.insert(descendants, child)
		local below = child:GetDescendants()
		table.move(below, 1, #below, #descendants + 1, descendants)
	end
	return descendants
end

function methods.IsDescendantOf(self: any, ancestor: any): boolean
	return self.Parent ~= nil and (self.Parent == ancestor or self.Parent:IsDescendantOf(ancestor))
end

function methods.FindFirstChild(self: any, name: string): any
	return instance.findChild(recordOf(self), name)
end

function methods.WaitForChild(self: any, name: string): any
	while not self:FindFirstChild(name) do
		scheduler.task.wait()
	end
	return self:FindFirstChild(name)
end

function methods.Clone(self: any): any
	local copy = instance.wrap(recordOf(self).real:Clone()).object
	for _, child in self:GetChildren() do
		child:Clone().Parent = copy
	end
	return copy
end

function methods.Destroy(self: any)
	local record = recordOf(self)
	if record.isDestroyed ~= nil then
		return
	end
	-- False while it is under way, so that a handler which destroys it again does not start over.
	record.isDestroyed = false
	instance.fire(record, "Destroying")
	instance.setParent(record, nil)
	record.isDestroyed = true
	if record.children then
		for _, child in instance.childrenOf(record) do
			methods.Destroy(child.object)
		end
	end
	if record.signals then
		for _, each in record.signals do
			signal.destroy(each)
		end
	end
end

function methods.GetPropertyChangedSignal(self: any, name: string): signal.Signal
	local record = recordOf(self)
	if not record.class.properties[name] then
		error(`{name} is not a valid property name.`, 0)
	end
	return instance.signalOf(record, name)
end

function methods.GetAttributeChangedSignal(self: any, name: string): signal.Signal
	return instance.signalOf(recordOf(self), "attribute " .. name)
end

function methods.GetAttribute(self: any, name: string): any
	return recordOf(self).real:GetAttribute(name)
end

function methods.SetAttribute(self: any, name: string, value: any)
	local record = recordOf(self)
	local old = self:GetAttribute(name)
	if old == value then
		return
	elseif not pcall(record.real.SetAttribute, record.real, name, value) then
		error(`{datatypes.typeof(value)} is not a supported attribute type, or "{name}" is not a valid name`, 0)
	end
	instance.fire(record, "attribute " .. name)
	instance.fire(record, "AttributeChanged", name)
end

classes.methodsOf("BindableEvent").Fire = function(self: any, ...: any)
	instance.fire(recordOf(self), "Event", ...)
end

return methods
