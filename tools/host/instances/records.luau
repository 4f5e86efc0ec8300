--!strict
-- What the host keeps of an Instance, and the ways to look through a tree of them.

local classes = require("./classes")
local scripts = require("../scripts")
local signal = require("../signal")
local standIn = require("../datatypes/standIn")

export type Record = {
	-- What scripts hold.
	object: any,
	-- A Lune Instance, which keeps the properties and checks their types.
	real: any,
	-- Lune never frees an Instance, so a copy uses its original's until either is written.
	sharesReal: boolean?,
	name: string,
	className: string,
	class: classes.Class,
	parent: Record?,
	-- Each child has a number, which is higher for later ones.
	children: { [Record]: number }?,
	-- By the name of an event or a property, or by a phrase for those that a method hands out.
	signals: { [string]: signal.Signal }?,
	-- Callbacks, and the properties that Lune cannot keep, such as references to other Instances.
	members: { [string]: any }?,
	attributes: { [string]: any }?,
	tags: { [string]: boolean }?,
	-- False while `Destroy` is under way.
	isDestroyed: boolean?,
	isMoving: boolean?,
	-- The threads in `WaitForChild`, with the name that each waits for.
	waiters: { [any]: string }?,
	-- Whatever its class's own file keeps.
	state: any,
	-- For `geometry`.
	measured: any,
	-- For `replication`: a server's Instance has copies on clients, and each of those has an origin.
	replicas: any,
	origin: Record?,
	-- For a DataModel, the machine that it is on.
	machine: any,
	-- For a Script or LocalScript that is running.
	script: scripts.Script?,
}

export type Change = "property" | "attribute" | "tag"

local records = {
	-- The key under which an object gives its record.
	KEY = newproxy(),
	-- Told of each change to a record that has replicas, before any handler hears of it.
	replicate = function(_: Record, _: Change, _: string) end,
}

function records.of(object: any): Record
	if getmetatable(object) ~= "Instance" then
		error(`Instance expected, got {standIn.typeof(object)}`, 0)
	end
	return object[records.KEY]
end

-- The table in which a class's own file keeps what it knows of an Instance.
function records.stateOf(object: any): any
	local record = records.of(object)
	record.state = record.state or {}
	return record.state
end

function records.signalOf(record: Record, name: string, tap: ((...any) -> ())?): signal.Signal
	local signals = record.signals or {}
	record.signals = signals
	signals[name] = signals[name] or signal.new(tap)
	return signals[name]
end

function records.fire(record: Record, name: string, ...: any)
	if record.signals then
		signal.fire(record.signals[name], ...)
	end
end

-- Fires the signals of a property that has changed.
function records.announce(record: Record, property: string)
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

function records.setMember(record: Record, name: string, value: any)
	local members = record.members or {}
	record.members = members
	members[name] = value
end

function records.childrenOf(record: Record): { Record }
	local order = record.children
	if not order then
		return {}
	end
	local numbers, byNumber = {}, {}
	for child, number in order do
		table.insert(numbers, number)
		byNumber[number] = child
	end
	table.sort(numbers)
	local children = table.create(#numbers)
	for index, number in numbers do
		children[index] = byNumber[number]
	end
	return children
end

-- The first child whose "name" or "className" is `wanted`.
function records.findChild(record: Record, field: string, wanted: string): Record?
	local found, least = nil, math.huge
	if record.children then
		for child, number in record.children do
			if (child :: any)[field] == wanted and number < least then
				found, least = child, number
			end
		end
	end
	return found
end

-- Calls `visit` for an Instance and each of its descendants.
function records.walk(record: Record, visit: (Record) -> ())
	visit(record)
	if record.children then
		for _, child in records.childrenOf(record) do
			records.walk(child, visit)
		end
	end
end

function records.topOf(record: Record): Record
	return if record.parent then records.topOf(record.parent) else record
end

-- The machine whose DataModel an Instance is in, if any.
function records.machineOf(object: any): any
	return records.topOf(records.of(object)).machine
end

return records
