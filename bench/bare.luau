--!strict
-- Instances that cost next to nothing, so that the host does not hide the libraries. They keep a tree, but check
-- little and fire nothing.

local function disconnect(connection: any)
	connection.Connected = false
end

local CONNECTION = { __index = { Disconnect = disconnect }, __metatable = "RBXScriptConnection" }
local SIGNAL = setmetatable({
	Connect = function(): any
		return setmetatable({ Connected = true }, CONNECTION)
	end,
}, { __metatable = "RBXScriptSignal" })

local members: any = {
	Name = "",
	Text = "",
	LayoutOrder = 0,
	BackgroundTransparency = 0,
	Size = false,
	Position = false,
	CornerRadius = false,
	PaddingLeft = false,
	Activated = SIGNAL,
	Destroying = SIGNAL,
}
local FIELDS = { __index = members }
local NONE = {}

local function write(self: any, name: string, value: any)
	local fields = self.fields
	if name == "Parent" then
		assert(value ~= self, "circular reference")
		if fields.Parent then
			fields.Parent.inside[self] = nil
		end
		if value then
			value.fields.inside = value.inside or {}
			value.inside[self] = true
		end
	end
	fields[name] = value
end

function members.Destroy(self: any)
	write(self, "Parent", nil)
	for child in self.inside or NONE do
		child:Destroy()
	end
end

local function gather(parent: any, isDeep: boolean, found: { any }): { any }
	for child in parent.inside or NONE do
		table.insert(found, child)
		if isDeep and child.inside then
			gather(child, true, found)
		end
	end
	return found
end

function members.GetChildren(self: any): { any }
	return gather(self, false, {})
end

function members.GetDescendants(self: any): { any }
	return gather(self, true, {})
end

function members.GetPropertyChangedSignal(_: any, name: string)
	assert(members[name] ~= nil, "no such property")
end

function members.IsA(self: any, className: string): boolean
	return self.ClassName == className
end

return {
	tags = {
		GetTags = function(): { string }
			return {}
		end,
	},
	new = function(className: string): any
		local object, fields: any = newproxy(true), setmetatable({ ClassName = className }, FIELDS)
		local meta = getmetatable(object)
		fields.fields, meta.__index, meta.__newindex, meta.__metatable = fields, fields, write, "Instance"
		return object
	end,
}
