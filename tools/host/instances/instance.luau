--!strict
--[[
	Instances that behave as Roblox's do.

	Properties and attributes are kept and checked by a real Lune Instance. The wrapper around it adds what that lacks:
	one identity, signals, read-only properties, errors as strings, and staying readable after `Destroy`.
]]

local roblox = require("@lune/roblox") :: any

local classes = require("./classes")
local datatypes = require("../datatypes/globals")
local log = require("../log")
local properties = require("./properties")
local scripts = require("../scripts")
local signal = require("../signal")

export type Record = {
	object: any,
	real: any,
	className: string,
	class: classes.Class,
	parent: Record?,
	children: { [Record]: number }?,
	-- By the name of an event or a property, or by a phrase for those that a method hands out.
	signals: { [string]: signal.Signal }?,
	-- Members that the host keeps itself, such as references to other Instances.
	members: { [string]: any }?,
	tags: { [string]: boolean }?,
	isDestroyed: boolean?,
	isMoving: boolean?,
	-- For a Script or LocalScript that has been started.
	script: scripts.Script?,
}

local RECORD = newproxy()
local serial = 0

local instance = {}

-- Called with an Instance that was moved, and the topmost ancestor that it had before.
instance.onMoved = nil :: ((Record, Record) -> ())?

function instance.recordOf(object: any): Record
	if getmetatable(object) ~= "Instance" then
		error(`Instance expected, got {datatypes.typeof(object)}`, 0)
	end
	return object[RECORD]
end

function instance.signalOf(record: Record, name: string): signal.Signal
	local signals = record.signals or {}
	record.signals = signals
	signals[name] = signals[name] or signal.new()
	return signals[name]
end

function instance.fire(record: Record, name: string, ...: any)
	if record.signals then
		signal.fire(record.signals[name], ...)
	end
end

function instance.setMember(record: Record, name: string, value: any)
	local members = record.members or {}
	record.members = members
	members[name] = value
end

function instance.childrenOf(record: Record): { Record }
	local children = {}
	local order = record.children
	if order then
		for child in order do
			table.insert(children, child)
		end
		table.sort(children, function(a, b)
			return order[a] < order[b]
		end)
	end
	return children
end

function instance.findChild(record: Record, name: string): any
	for _, child in instance.childrenOf(record) do
		if child.real.Name == name then
			return child.object
		end
	end
	return nil
end

function instance.topOf(record: Record): Record
	return if record.parent then instance.topOf(record.parent) else record
end

local function announce(record: Record, property: string)
	local signals = record.signals
	if signals then
		signal.fire(signals[property])
		if not record.class.ancestry.ValueBase then
			signal.fire(signals.Changed, property)
		elseif property == "Value" then
			signal.fire(signals.Changed, record.object.Value)
		end
	end
end

-- Calls `visit` for an Instance and each of its descendants.
local function walk(record: Record, visit: (Record) -> ())
	visit(record)
	if record.children then
		for _, child in instance.childrenOf(record) do
			walk(child, visit)
		end
	end
end

local function tellAncestors(first: Record?, event: string, moved: Record)
	local ancestor = first
	while ancestor do
		local listened = ancestor.signals and ancestor.signals[event]
		if listened then
			walk(moved, function(record)
				signal.fire(listened, record.object)
			end)
		end
		ancestor = ancestor.parent
	end
end

-- Nothing walks a subtree for this event until someone has asked for it.
local isAncestryWatched = false

function instance.setParent(record: Record, parent: Record?)
	local old = record.parent
	if parent == old then
		return
	elseif record.isDestroyed then
		error(`The Parent property of {record.real.Name} is locked`, 0)
	elseif record.isMoving then
		log.warn(`Something unexpectedly tried to set the parent of {record.real.Name} while trying to set it`)
		return
	end
	local ancestor = parent
	while ancestor do
		if ancestor == record then
			error(`Attempt to set parent of {record.real.Name} would result in circular reference`, 0)
		end
		ancestor = ancestor.parent
	end

	local oldTop = instance.topOf(record)
	record.isMoving = true
	tellAncestors(old, "DescendantRemoving", record)
	record.parent = parent
	if old and old.children then
		old.children[record] = nil
		instance.fire(old, "ChildRemoved", record.object)
	end
	if parent then
		local children = parent.children or {}
		parent.children = children
		serial += 1
		children[record] = serial
		instance.fire(parent, "ChildAdded", record.object)
	end
	tellAncestors(parent, "DescendantAdded", record)
	if isAncestryWatched then
		walk(record, function(each)
			instance.fire(each, "AncestryChanged", record.object, parent and parent.object)
		end)
	end
	announce(record, "Parent")
	if instance.onMoved then
		instance.onMoved(record, oldTop)
	end
	record.isMoving = nil
end

local function lacks(record: Record, name: string)
	error(`The test host lacks {record.className}.{name}, which Roblox has. Run this spec in Studio.`, 0)
end

local function get(record: Record, name: any): any
	if name == RECORD then
		return record
	elseif name == "Parent" then
		return record.parent and record.parent.object
	end
	local class = record.class
	local kind, property = class.kinds[name], class.properties[name]
	local member = class.methods[name] or (record.members and record.members[name])
	if kind == "callback" then
		error(`{name} is a callback member of {record.className}; you can only set the callback value`, 0)
	elseif member then
		return member
	elseif kind == "event" then
		isAncestryWatched = isAncestryWatched or name == "AncestryChanged"
		return instance.signalOf(record, name)
	elseif name == "ClassName" or name == "className" then
		return record.className
	elseif property then
		return if property.datatype == "Ref" then nil else properties.read(record.real, name, property.datatype)
	elseif kind == "method" then
		return function()
			lacks(record, name)
		end
	elseif kind then
		lacks(record, name)
	end
	return instance.findChild(record, name) or error(`{name} is not a valid member of {record.className}`, 0)
end

local function isWatched(record: Record, name: string): boolean
	return record.signals ~= nil and (record.signals[name] or record.signals.Changed) ~= nil
end

local function store(record: Record, name: string, value: any, property: classes.Property)
	if property.datatype == "Ref" then
		instance.setMember(record, name, value and instance.recordOf(value).object)
	elseif not pcall(properties.write, record.real, name, value, property.datatype) then
		error(`Unable to assign property {name}. {property.datatype} expected, got {datatypes.typeof(value)}`, 0)
	end
end

-- Writes a property that others depend on. Signals fire once they all agree.
local function storeWithRule(record: Record, name: string, value: any, property: classes.Property)
	local before = { [name] = get(record, name) }
	store(record, name, value, property)
	for other, result in property.rule(record.object, name) do
		before[other] = before[other] or get(record, other)
		record.real[other] = result
	end
	for other, old in before do
		if get(record, other) ~= old then
			announce(record, other)
		end
	end
end

local function set(record: Record, name: any, value: any)
	local kind, property = record.class.kinds[name], record.class.properties[name]
	if name == "Parent" then
		instance.setParent(record, value and instance.recordOf(value))
	elseif kind == "callback" then
		instance.setMember(record, name, value)
	elseif not property then
		if kind == "property" then
			lacks(record, name)
		end
		error(`{name} is not a valid member of {record.className}`, 0)
	elseif property.isReadOnly then
		error(`Unable to assign property {name}. Property is read only`, 0)
	elseif property.rule then
		storeWithRule(record, name, value, property)
	elseif isWatched(record, name) then
		local ok, old = pcall(get, record, name)
		store(record, name, value, property)
		if not ok or get(record, name) ~= old then
			announce(record, name)
		end
	else
		store(record, name, value, property)
	end
end

function instance.wrap(real: any): Record
	local object = newproxy(true)
	local className = real.ClassName
	local record: Record =
		{ object = object, real = real, className = className, class = classes.describe(className) :: any }
	local meta = getmetatable(object)
	function meta.__index(_, name: any)
		return get(record, name)
	end
	function meta.__newindex(_, name: any, value: any)
		set(record, name, value)
	end
	function meta.__tostring()
		return real.Name
	end
	meta.__metatable = "Instance"
	return record
end

-- Makes an Instance of any class, as only the engine can.
function instance.make(className: string, parent: any?): Record
	local record = instance.wrap(roblox.Instance.new(className))
	record.object.Parent = parent
	return record
end

function instance.new(className: string, parent: any?): any
	local class = type(className) == "string" and classes.describe(className)
	if not class or not class.isCreatable then
		error(`Unable to create an Instance of type "{className}"`, 0)
	end
	return instance.make(className, parent).object
end

-- Takes over a tree that Lune has read from a file.
function instance.adopt(real: any): any
	local record = instance.wrap(real)
	for _, child in real:GetChildren() do
		child.Parent = nil
		instance.adopt(child).Parent = record.object
	end
	return record.object
end

return instance
