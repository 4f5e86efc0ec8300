--!strict
--[[
	Instances as scripts see them.

	Properties are kept and checked by a real Lune Instance. The object around it adds what that lacks: one identity,
	signals, read-only properties, errors as strings, and staying readable after `Destroy`.
]]

local roblox = require("@lune/roblox") :: any

local classes = require("./classes")
local lack = require("../lack")
local properties = require("./properties")
local records = require("./records")
local sides = require("./sides")
local signal = require("../signal")
local tree = require("./tree")

type Record = records.Record

local KEY = records.KEY

local instance = {}

local function get(record: Record, name: any): any
	if name == KEY then
		return record
	elseif name == "Parent" then
		return record.parent and record.parent.object
	end
	local class, members = record.class, record.members
	local kind, property = class.kinds[name], class.properties[name]
	if class.methods[name] then
		return class.methods[name]
	elseif kind == "callback" then
		error(`{name} is a callback member of {record.className}; you can only set the callback value`, 0)
	elseif members and members[name] ~= nil then
		return members[name]
	elseif class.getters[name] then
		return class.getters[name](record, name)
	elseif kind == "event" then
		local refusal = sides.refusal(record, name)
		return if refusal then signal.refusing(refusal) else records.signalOf(record, name)
	elseif property then
		return properties.read(record, name, property)
	elseif kind == "method" then
		return function()
			lack.method(record.className, name)
		end
	elseif kind then
		lack.property(record.className, name)
	end
	local child = records.findChild(record, "name", name)
	return if child then child.object else error(`{name} is not a valid member of {record.className}`, 0)
end

local function set(record: Record, name: any, value: any)
	local kind, property = record.class.kinds[name], record.class.properties[name]
	if name == "Parent" then
		tree.setParent(tree.unlocked(record), value and records.of(value))
	elseif property and property.isReadOnly then
		error(`Unable to assign property {name}. Property is read only`, 0)
	elseif property then
		properties.write(record, name, value, property)
	elseif kind == "callback" then
		if value ~= nil and type(value) ~= "function" then
			error(`Unable to assign callback {name}. A function or nil is expected`, 0)
		elseif sides.refusal(record, name) then
			error(sides.refusal(record, name), 0)
		end
		records.setMember(record, name, value)
	elseif kind == "property" then
		-- It is newer than Lune's database, so nothing can check its type.
		properties.put(record, name, value)
	else
		error(`{name} is not a valid member of {record.className}`, 0)
	end
end

local function objectFor(record: Record): any
	local object = newproxy(true)
	local meta = getmetatable(object)
	function meta.__index(_, name: any)
		return get(record, name)
	end
	function meta.__newindex(_, name: any, value: any)
		set(record, name, value)
	end
	function meta.__tostring()
		return record.name
	end
	meta.__metatable = "Instance"
	return object
end

function instance.wrap(real: any, className: string, name: string): Record
	local record: Record =
		{ object = nil, real = real, name = name, className = className, class = classes.describe(className) } :: any
	record.object = objectFor(record)
	return record
end

-- Makes an Instance of any class, as only the engine can, with any of its properties.
function instance.make(className: string, values: { [string]: any }?, parent: any?): any
	local record = instance.wrap(roblox.Instance.new(className), className, className)
	if values then
		for name, value in values do
			properties.put(record, name, value)
		end
	end
	if parent ~= nil then
		record.object.Parent = parent
	end
	return record.object
end

function instance.new(className: string, parent: any?): any
	local class = type(className) == "string" and classes.describe(className)
	if not class or not class.isCreatable then
		error(`Unable to create an Instance of type "{className}"`, 0)
	end
	return instance.make(className, nil, parent)
end

-- The engine keeps an Instance's object only while a script holds it strongly, and makes another when it is next asked
-- for. So a weak table can lose the key of an Instance that is still in the game. This lets go of them all at once.
function instance.collect(root: Record)
	local objects: { [Record]: any } = setmetatable({}, { __mode = "v" }) :: any
	local all = {}
	coroutine.wrap(records.walk)(root, function(record)
		table.insert(all, record)
		objects[record], record.object = record.object, nil
	end)
	-- A cycle of the collector may be under way, so only the second is sure to have seen everything.
	for _ = 1, 2 do
		local sentinel = setmetatable({ {} }, { __mode = "v" })
		while sentinel[1] do
			local _ = buffer.create(10000)
		end
	end
	for _, record in all do
		record.object = objects[record] or objectFor(record)
	end
end

return instance
