--!strict
-- Copies Instances: for `Clone`, for a new machine, and out of a place file.

local enums = require("../datatypes/enums")
local instance = require("./instance")
local records = require("./records")
local tree = require("./tree")

type Record = records.Record

local copies = {}

-- A copy of one Instance, with no children. Its references are to what the original's are.
function copies.one(record: Record): Record
	local copy = instance.wrap(record.real, record.className, record.name)
	record.sharesReal, copy.sharesReal = true, true
	copy.attributes = record.attributes and table.clone(record.attributes)
	copy.tags = record.tags and table.clone(record.tags)
	for name, value in record.members or {} do
		if record.class.kinds[name] == "property" then
			records.setMember(copy, name, value)
		end
	end
	return copy
end

-- A copy of an Instance and of the descendants that `isWanted` accepts. References among them are to the copies.
function copies.all(root: Record, isWanted: ((Record) -> boolean)?): Record
	local made: { [Record]: Record } = {}
	local function copyDown(record: Record): Record
		local copy = copies.one(record)
		made[record] = copy
		for _, child in records.childrenOf(record) do
			if not isWanted or isWanted(child) then
				tree.attach(copyDown(child), copy)
			end
		end
		return copy
	end
	copyDown(root)
	for _, copy in made do
		for name, value in copy.members or {} do
			local target = getmetatable(value) == "Instance" and made[records.of(value)]
			if target then
				records.setMember(copy, name, target.object)
			end
		end
	end
	return made[root]
end

-- Takes over a tree that Lune has read from a file.
function copies.adopt(root: any): Record
	local byId: { [string]: Record } = {}
	local function adoptDown(real: any): Record
		local record = instance.wrap(real, real.ClassName, real.Name)
		byId[real:GetDebugId()] = record
		for name, value in real:GetAttributes() do
			local attributes = record.attributes or {}
			record.attributes = attributes
			attributes[name] = if typeof(value) == "EnumItem" then enums.fromLune(value) else value
		end
		for _, tag in real:GetTags() do
			local tags = record.tags or {}
			record.tags, tags[tag] = tags, true
		end
		for _, child in real:GetChildren() do
			child.Parent = nil
			tree.attach(adoptDown(child), record)
		end
		return record
	end

	local top = adoptDown(root)
	for _, record in byId do
		for _, name in record.class.references do
			local ok, target = pcall(function()
				return byId[record.real[name]:GetDebugId()].object
			end)
			if ok then
				records.setMember(record, name, target)
			end
		end
	end
	return top
end

return copies
