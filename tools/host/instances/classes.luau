--!strict
-- What each class has: properties from Lune's reflection database, its other members, and the host's methods.

local roblox = require("@lune/roblox") :: any

local members = require("../members")
local rules = require("./properties").rules

export type Property = { isReadOnly: boolean, datatype: string, rule: any }
export type Class = {
	ancestry: { [string]: boolean },
	isCreatable: boolean,
	-- Every member that the engine has, whether or not the host has it: "property", "event", "method" or "callback".
	kinds: { [string]: string },
	methods: { [string]: any },
	properties: { [string]: Property },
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
		kinds = if base then table.clone(base.kinds) else {},
		methods = if base then table.clone(base.methods) else {},
		properties = if base then table.clone(base.properties) else {},
	}
	class.ancestry[className] = true
	for name, kind in members[className] or {} do
		class.kinds[name] = kind
	end
	for name, method in classes.methodsOf(className) do
		class.methods[name] = method
	end
	for name, property in entry.Properties do
		-- The database also has what is only saved in files, such as "Attributes" and "Tags".
		if
			class.kinds[name] == "property"
			or string.sub(property.Scriptability, 1, 4) == "Read"
			or name == "Source"
		then
			class.properties[name] = {
				isReadOnly = property.Scriptability == "Read" or table.find(property.Tags, "ReadOnly") ~= nil,
				datatype = property.Datatype,
				rule = nil,
			}
		end
	end
	for name, rule in rules[className] or {} do
		local property = table.clone(class.properties[name])
		property.rule = rule
		class.properties[name] = property
	end
	described[className] = class
	return class
end

return classes
