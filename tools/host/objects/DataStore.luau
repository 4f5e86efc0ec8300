--!strict
-- Standard and ordered DataStores. Every request takes a frame.

local classes = require("../instances/classes")
local createPages = require("./Pages")
local entries = require("../storage/entries")
local instance = require("../instances/instance")
local json = require("../storage/json")
local records = require("../instances/records")
local scheduler = require("../scheduler")

local LONGEST_KEY, LARGEST_PAGE = 50, 100

local DataStore = {
	-- Called in the thread of each request, before it is served. It may wait, or throw.
	onRequest = nil :: ((method: string, store: string, key: string?) -> ())?,
}

local function request(store: any, method: string, key: string?): entries.Keys
	if DataStore.onRequest then
		DataStore.onRequest(method, store.Name, key)
	end
	scheduler.task.wait()
	return records.stateOf(store).keys
end

local function checkKey(key: any): string
	if type(key) ~= "string" and type(key) ~= "number" then
		error("Argument 1 missing or nil", 0)
	elseif key == "" then
		error("101: Key name can't be empty.", 0)
	elseif #tostring(key) > LONGEST_KEY then
		error("102: Key name exceeds the 50 character limit.", 0)
	end
	return tostring(key)
end

local function isInteger(value: any): boolean
	return type(value) == "number" and value % 1 == 0
end

local function encode(store: any, value: any): string
	if store:IsA("OrderedDataStore") and not isInteger(value) then
		error(`103: {if type(value) == "number" then "double" else type(value)} is not allowed in data stores.`, 0)
	end
	return entries.encode(value)
end

local keyInfo = classes.extend("DataStoreKeyInfo").methods

function keyInfo.GetUserIds(self: any): { number }
	return table.clone(records.stateOf(self).userIds)
end

function keyInfo.GetMetadata(self: any): any
	return json.decode(records.stateOf(self).metadata)
end

local function open(store: any, entry: entries.Entry?): (any, any)
	if not entry then
		return nil, nil
	elseif store:IsA("OrderedDataStore") then
		return json.decode(entry.json), nil
	end
	local values = { CreatedTime = entry.created, UpdatedTime = entry.updated, Version = tostring(entry.version) }
	local info = instance.make("DataStoreKeyInfo", values)
	records.of(info).state = entry
	return json.decode(entry.json), info
end

for _, className in { "DataStoreIncrementOptions", "DataStoreSetOptions" } do
	local options = classes.extend(className).methods
	function options.SetMetadata(self: any, metadata: any)
		records.stateOf(self).metadata = metadata
	end
	function options.GetMetadata(self: any): any
		return records.stateOf(self).metadata or {}
	end
end

local methods = classes.extend("GlobalDataStore").methods

function methods.GetAsync(self: any, given: any): (any, any)
	local key = checkKey(given)
	return open(self, request(self, "GetAsync", key)[key])
end

function methods.SetAsync(self: any, given: any, value: any, userIds: any, options: any): string
	if value == nil then
		error("Argument 2 missing or nil", 0)
	end
	local key, text = checkKey(given), encode(self, value)
	local keys = request(self, "SetAsync", key)
	return tostring(entries.save(keys, key, text, userIds, options and options:GetMetadata()).version)
end

function methods.UpdateAsync(self: any, given: any, transform: (any, any) -> (any, any, any)): (any, any)
	local key = checkKey(given)
	local keys = request(self, "UpdateAsync", key)
	local results
	-- Nothing can yield under a metamethod, and a transform must not.
	local _ = setmetatable({}, {
		__index = function()
			results = table.pack(transform(open(self, keys[key])))
		end,
	}).transformed
	local value, userIds, metadata = table.unpack(results, 1, 3)
	return open(self, if value == nil then nil else entries.save(keys, key, encode(self, value), userIds, metadata))
end

function methods.IncrementAsync(self: any, given: any, delta: number?, userIds: any, options: any): (any, any)
	local key = checkKey(given)
	local keys = request(self, "IncrementAsync", key)
	local old = if keys[key] then json.decode(keys[key].json) else 0
	if not isInteger(old) or not isInteger(delta or 1) then
		error("IncrementAsync: the value and the delta must both be integers.", 0)
	end
	return open(
		self,
		entries.save(keys, key, encode(self, old + (delta or 1)), userIds, options and options:GetMetadata())
	)
end

function methods.RemoveAsync(self: any, given: any): (any, any)
	local key = checkKey(given)
	local keys = request(self, "RemoveAsync", key)
	local entry = keys[key]
	keys[key] = nil
	return open(self, entry)
end

classes.extend("DataStore").methods.ListKeysAsync = function(self: any, prefix: string?, pageSize: number?): any
	local names, found = {}, {}
	for key in request(self, "ListKeysAsync") do
		if string.sub(key, 1, #(prefix or "")) == (prefix or "") then
			table.insert(names, key)
		end
	end
	table.sort(names)
	for index, key in names do
		found[index] = instance.make("DataStoreKey", { KeyName = key })
	end
	return createPages("DataStoreKeyPages", found, if pageSize and pageSize > 0 then pageSize else LARGEST_PAGE)
end

local ordered = classes.extend("OrderedDataStore").methods

function ordered.GetSortedAsync(self: any, isAscending: boolean, pageSize: number, low: number?, high: number?): any
	if type(pageSize) ~= "number" or pageSize < 1 or pageSize > LARGEST_PAGE then
		error("106: PageSize must be within a predefined range.", 0)
	elseif not isInteger(low or 0) or not isInteger(high or 0) then
		error(`106: {if isInteger(low or 0) then "MaxValue" else "MinValue"} must be an integer.`, 0)
	elseif low and high and low > high then
		error("107: MaxValue must be greater than or equal to MinValue.", 0)
	end
	local found = {}
	for key, entry in request(self, "GetSortedAsync") do
		local value = json.decode(entry.json)
		if value >= (low or value) and value <= (high or value) then
			table.insert(found, { key = key, value = value })
		end
	end
	table.sort(found, function(a, b)
		return if a.value == b.value then a.key < b.key else (a.value < b.value) == isAscending
	end)
	return createPages("DataStorePages", found, pageSize)
end

return DataStore
