--!strict
--[[
	What each class has: properties from Lune's reflection database, its other members, and what the host adds.

	The files of `services` and `objects` add to their classes as they load, before any class is described.
]]

local roblox = require("@lune/roblox") :: any

local members = require("../members")

-- What the engine does with a property, beyond keeping it. A `record` is an Instance's, from `records`.
export type Behaviour = {
	-- Its value until it is written, where Lune has none: a value, or a function of the record.
	default: any?,
	-- For one that Lune lets scripts write, and the engine does not.
	isReadOnly: boolean?,
	-- Given the Instance and the name that was written, gives the values that properties take because of it.
	rule: ((object: any, name: string) -> { [string]: any })?,
	-- Runs before a write that will change it.
	onChanging: ((record: any) -> ())?,
	-- Runs after each write.
	onWritten: ((record: any) -> ())?,
	-- Runs after a write that changed it, which costs two more reads.
	onChanged: ((record: any, old: any) -> ())?,
	-- Takes what the `set` control gives a property that has a getter.
	pin: ((record: any, name: string, value: any) -> ())?,
}
export type Property = Behaviour & { isReadOnly: boolean, datatype: string }
export type Extension = {
	methods: { [string]: any },
	-- Members that are worked out when they are read.
	getters: { [string]: (record: any, name: string) -> any },
	behaviours: { [string]: Behaviour },
}
export type Class = {
	ancestry: { [string]: boolean },
	isCreatable: boolean,
	isService: boolean,
	-- Every member that the engine has, whether or not the host has it: "property", "event", "method" or "callback".
	kinds: { [string]: string },
	methods: { [string]: any },
	getters: { [string]: (record: any, name: string) -> any },
	properties: { [string]: Property },
	-- The properties that hold Instances.
	references: { string },
}

local database = roblox.getReflectionDatabase()
local described: { [string]: Class } = {}
local extensions: { [string]: Extension } = {}

local classes = {}

function classes.extend(className: string): Extension
	extensions[className] = extensions[className] or { methods = {}, getters = {}, behaviours = {} }
	return extensions[className]
end

-- Gives some properties a behaviour, on top of any that they have.
function classes.amend(className: string, names: string, behaviour: Behaviour)
	local behaviours = classes.extend(className).behaviours :: any
	for name in string.gmatch(names, "%S+") do
		behaviours[name] = behaviours[name] or {}
		for key, value in behaviour :: any do
			behaviours[name][key] = value
		end
	end
end

local function merge(base: any, own: any): any
	local merged = if base then table.clone(base) else {}
	for key, value in own or {} do
		merged[key] = value
	end
	return merged
end

function classes.describe(className: string): Class?
	local known = described[className]
	local entry = not known and database:GetClass(className)
	if not entry then
		return known
	end

	local base: any = entry.Superclass and classes.describe(entry.Superclass) or {}
	local extension = classes.extend(className)
	local class: Class = {
		ancestry = merge(base.ancestry, { [className] = true }),
		isCreatable = not table.find(entry.Tags, "NotCreatable"),
		isService = table.find(entry.Tags, "Service") ~= nil,
		kinds = merge(base.kinds, members[className]),
		methods = merge(base.methods, extension.methods),
		getters = merge(base.getters, extension.getters),
		properties = merge(base.properties),
		references = merge(base.references),
	}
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
			}
			if property.Datatype == "Ref" and name ~= "Parent" then
				table.insert(class.references, name)
			end
		end
	end
	for name, behaviour in extension.behaviours do
		class.properties[name] = merge(assert(class.properties[name], name), behaviour)
	end
	described[className] = class
	return class
end

-- For each class and name, the host's own method and then each that was defined over it. The last one holds.
local layers: { [Class]: { [string]: { { method: any } } } } = {}

-- Gives a class and its subclasses a method, whatever they had. The result takes it away again.
function classes.define(className: string, name: string, method: any): () -> ()
	local layer, changed = { method = method }, {}
	for subclass in members do
		local entry = database:GetClass(subclass)
		while entry and entry.Name ~= className do
			entry = entry.Superclass and database:GetClass(entry.Superclass)
		end
		local class = entry and classes.describe(subclass)
		if class then
			layers[class] = layers[class] or {}
			layers[class][name] = layers[class][name] or { { method = class.methods[name] } }
			changed[class] = layers[class][name]
		end
	end
	for class, stack in changed do
		table.insert(stack, layer)
		class.methods[name] = method
	end
	return function()
		for class, stack in changed do
			table.remove(stack, table.find(stack, layer))
			class.methods[name] = stack[#stack].method
		end
		table.clear(changed)
	end
end

return classes
