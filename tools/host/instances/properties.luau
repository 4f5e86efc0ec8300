--!strict
-- Reads and writes properties, with what the engine does and Lune does not: conversions, defaults, rules and signals.

local roblox = require("@lune/roblox") :: any

local classes = require("./classes")
local enums = require("../datatypes/enums")
local lack = require("../lack")
local records = require("./records")
local standIn = require("../datatypes/standIn")

type Record = records.Record
type Property = classes.Property

local properties = {}

-- Lune has no default for a property that is not saved in files.
local ZEROS: { [string]: any } = {
	Bool = false,
	Float32 = 0,
	Float64 = 0,
	Int32 = 0,
	Int64 = 0,
	String = "",
	CFrame = roblox.CFrame.identity,
	Vector2 = roblox.Vector2.zero,
	Vector3 = roblox.Vector3.zero,
}

local function isEnum(datatype: string): boolean
	return string.sub(datatype, 1, 5) == "Enum."
end

local function index(real: any, name: string): any
	return real[name]
end

function properties.read(record: Record, name: string, property: Property): any
	local datatype = property.datatype
	if datatype == "Ref" then
		return record.members and record.members[name]
	end
	local ok, value = pcall(index, record.real, name)
	if ok then
		return if type(value) == "userdata" and isEnum(datatype) then enums.fromLune(value) else value
	elseif property.default ~= nil then
		return if type(property.default) == "function" then property.default(record) else property.default
	elseif ZEROS[datatype] == nil then
		lack.property(record.className, name)
	end
	return ZEROS[datatype]
end

local function convert(real: any, name: string, value: any, datatype: string)
	if datatype == "String" and type(value) == "number" then
		value = tostring(value)
	elseif datatype == "Int64" and type(value) == "number" then
		value = math.round(value)
	elseif type(value) == "number" and isEnum(datatype) then
		value = assert(enums.Enum[string.sub(datatype, 6)]:FromValue(value))
	elseif type(value) == "string" and isEnum(datatype) then
		value = roblox.Enum[string.sub(datatype, 6)][value]
	end
	real[name] = enums.toLune(value)
end

local function store(record: Record, name: string, value: any, property: Property)
	if property.datatype == "Ref" then
		records.setMember(record, name, if value then records.of(value).object else nil)
		return
	elseif record.sharesReal then
		record.real, record.sharesReal = record.real:Clone(), nil
	end
	if not pcall(convert, record.real, name, value, property.datatype) then
		error(`Unable to assign property {name}. {property.datatype} expected, got {standIn.typeof(value)}`, 0)
	end
end

-- A property that has no default has no value before it is written.
local function peek(record: Record, name: string): any
	local ok, value = pcall(properties.read, record, name, record.class.properties[name])
	return if ok then value else nil
end

local function isWatched(record: Record, name: string): boolean
	return record.signals ~= nil and (record.signals[name] or record.signals.Changed) ~= nil
end

-- Writes a property, and those that follow from it. Signals fire once they all agree. The engine's own writes are not
-- held to the limits that a script's are.
function properties.write(record: Record, name: string, value: any, property: Property, isEngine: boolean?)
	if property.onChanging and peek(record, name) ~= value then
		property.onChanging(record)
	end
	if not (property.rule or property.onChanged or record.replicas or isWatched(record, name)) then
		store(record, name, value, property)
		if property.onWritten then
			property.onWritten(record)
		end
		return
	end

	local all = record.class.properties
	local names, before = { name }, { peek(record, name) }
	store(record, name, value, property)
	if property.rule then
		local results = property.rule(record.object, name)
		-- One that was never written is worked out from this one, so its old value needs this one's.
		if before[1] ~= nil then
			store(record, name, before[1], property)
		end
		for other in results do
			if other ~= name then
				table.insert(names, other)
				before[#names] = peek(record, other)
			end
		end
		store(record, name, value, property)
		for other, result in results do
			if other ~= name or not isEngine then
				store(record, other, result, all[other])
			end
		end
	end

	local hasChanged = {}
	for place, each in names do
		hasChanged[place] = peek(record, each) ~= before[place]
	end
	if record.replicas and hasChanged[1] then
		records.replicate(record, "property", name)
	end
	if property.onWritten then
		property.onWritten(record)
	end
	for place, each in names do
		if hasChanged[place] then
			local onChanged = all[each].onChanged
			if onChanged then
				onChanged(record, before[place])
			end
			records.announce(record, each)
		end
	end
end

-- Sets a property as the engine would, even one that scripts can only read.
function properties.put(record: Record, name: string, value: any)
	local property: Property? = record.class.properties[name]
	if property and property.pin then
		property.pin(record, name, value)
	elseif property and not record.class.getters[name] then
		properties.write(record, name, value, property, true)
	elseif (record.members and record.members[name]) ~= value then
		records.setMember(record, name, value)
		if record.replicas then
			records.replicate(record, "property", name)
		end
		records.announce(record, name)
	end
end

return properties
