--!strict
-- The methods that every Instance has.

local classes = require("./classes")
local damage = require("../network/payload")
local datatypes = require("../datatypes/globals")
local instance = require("./instance")
local scheduler = require("../scheduler")
local scripts = require("../scripts")
local signal = require("../signal")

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

function methods.FindFirstChild(self: any, name: string, isRecursive: boolean?): any
	local found = instance.findChild(recordOf(self), name)
	for _, child in if isRecursive and not found then self:GetChildren() else {} do
		found = found or child:FindFirstChild(name, true)
	end
	return found
end

local function findChild(self: any, isWanted: (any) -> boolean): any
	for _, child in self:GetChildren() do
		if isWanted(child) then
			return child
		end
	end
	return nil
end

function methods.FindFirstChildOfClass(self: any, className: string): any
	return findChild(self, function(child)
		return child.ClassName == className
	end)
end

function methods.FindFirstChildWhichIsA(self: any, className: string): any
	return findChild(self, function(child)
		return child:IsA(className)
	end)
end

function methods.FindFirstAncestor(self: any, name: string): any
	local parent = self.Parent
	return parent and (if parent.Name == name then parent else parent:FindFirstAncestor(name))
end

function methods.WaitForChild(self: any, name: string, timeout: number?): any
	local deadline = scheduler.time + (timeout or math.huge)
	while not self:FindFirstChild(name) and scheduler.time < deadline do
		scheduler.task.wait()
	end
	return self:FindFirstChild(name)
end

function methods.Clone(self: any): any
	local record = instance.wrap(recordOf(self).real:Clone())
	local copy = record.object
	record.tags = recordOf(self).tags and table.clone(recordOf(self).tags :: any)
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
	if record.script then
		scripts.stop(record.script)
	end
end

function methods.ClearAllChildren(self: any)
	for _, child in self:GetChildren() do
		child:Destroy()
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
	local args = table.pack(...)
	for index = 1, args.n do
		args[index] = if type(args[index]) == "table" then damage(args[index]) else args[index]
	end
	instance.fire(recordOf(self), "Event", table.unpack(args, 1, args.n))
end

return methods
