--!strict
-- Instances that cost next to nothing, so that the host does not hide the libraries. They check nothing and fire nothing.

local function nothing() end

local function disconnect(connection: any)
	connection.Connected = false
end

local CONNECTION = { __index = { Disconnect = disconnect }, __metatable = "RBXScriptConnection" }
local SIGNAL = setmetatable({
	Connect = function(): any
		return setmetatable({ Connected = true }, CONNECTION)
	end,
}, { __metatable = "RBXScriptSignal" })

local members: any = { Name = "", Text = "", LayoutOrder = 0, Destroying = SIGNAL, GetPropertyChangedSignal = nothing }
local FIELDS = { __index = members }
-- The rows made since the last Frame, which is their list.
local made: { any } = {}

function members.Destroy(self: any)
	self.Parent = nil
end

function members.GetChildren(self: any): { any }
	local children = {}
	if self.ClassName == "Frame" then
		for _, row in made do
			if row.Parent == self then
				table.insert(children, row)
			end
		end
	end
	return children
end

function members.GetDescendants(): { any }
	return {}
end

function members.IsA(self: any, className: string): boolean
	return self.ClassName == className
end

return {
	tags = { GetTags = members.GetDescendants },
	new = function(className: string): any
		local object, fields = newproxy(true), setmetatable({ ClassName = className }, FIELDS)
		local meta = getmetatable(object)
		meta.__index, meta.__newindex, meta.__metatable = fields, fields, "Instance"
		if className == "Frame" then
			made = {}
		else
			table.insert(made, object)
		end
		return object
	end,
}
