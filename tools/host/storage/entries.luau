--!strict
-- What the DataStores hold. All the servers of a run share it.

local json = require("./json")
local scheduler = require("../scheduler")

export type Entry = { json: string, created: number, updated: number, version: number, userIds: any, metadata: any }
export type Keys = { [string]: Entry }

local LARGEST_VALUE, LARGEST_METADATA = 4194304, 300

local stores: { [string]: Keys } = {}
local versions = 0

local entries = {}

function entries.open(name: string): Keys
	stores[name] = stores[name] or {}
	return stores[name]
end

local function refuse(kind: string)
	error(`104: Cannot store {kind} in data store. Data stores can only accept valid UTF-8 characters.`, 0)
end

-- The text that a value is kept as.
function entries.encode(value: any): string
	local text = json.encode(value, refuse)
	if #text > LARGEST_VALUE then
		error(`105: Serialized value exceeds 4MB limit. It has {#text} characters.`, 0)
	end
	return text
end

function entries.save(keys: Keys, key: string, text: string, userIds: any, metadata: any): Entry
	local described = json.encode(metadata or {}, refuse)
	if #described > LARGEST_METADATA then
		error(`511: Metadata attribute size exceeds {LARGEST_METADATA} limit.`, 0)
	end
	for _, id in userIds or {} do
		if type(id) ~= "number" then
			error("513: Attribute userId format is invalid.", 0)
		end
	end
	local old, time = keys[key], math.floor(scheduler.now() * 1000)
	versions += 1
	keys[key] = {
		json = text,
		created = if old then old.created else time,
		updated = time,
		version = versions,
		userIds = table.clone(userIds or {}),
		metadata = described,
	}
	return keys[key]
end

return entries
