--!strict
-- DataStores that keep JSON, as Roblox's do, and the other services that saving libraries ask for. All machines share them.

local serde = require("@lune/serde")

local classes = require("../instances/classes")
local damage = require("../network/payload")
local instance = require("../instances/instance")
local scheduler = require("../scheduler")
local signal = require("../signal")

type Entry = { json: string, created: number, updated: number, version: number, userIds: any, metadata: any }

local entries: { [string]: Entry } = {}

local function checkEncodable(value: any)
	local kind = type(value)
	if kind == "table" then
		for _, entry in pairs(value) do
			checkEncodable(entry)
		end
	elseif kind ~= "number" and kind ~= "boolean" and not (kind == "string" and utf8.len(value)) then
		error(`104: Cannot store {typeof(value)} in data store. Data stores can only accept valid UTF-8 characters.`, 0)
	end
end

-- JSON loses what a remote loses: an array's other keys, and the type of a number key.
local function encode(value: any): string
	local copy = damage(value)
	checkEncodable(copy)
	return serde.encode("json", copy)
end

local function decode(json: string): any
	return serde.decode("json", json)
end

local function open(entry: Entry?): (any, any)
	if not entry then
		return nil, nil
	end
	local keyInfo = { CreatedTime = entry.created, UpdatedTime = entry.updated, Version = tostring(entry.version) }
	function keyInfo.GetUserIds(): any
		return table.clone(entry.userIds or {})
	end
	function keyInfo.GetMetadata(): any
		return table.clone(entry.metadata or {})
	end
	return decode(entry.json), keyInfo
end

-- Every request takes a frame.
local function request(store: any, key: any): string
	scheduler.task.wait()
	return `{store.Name}/{key}`
end

local function save(name: string, value: any, userIds: any, metadata: any): Entry
	local old, time = entries[name], os.time() * 1000
	entries[name] = {
		json = encode(value),
		created = if old then old.created else time,
		updated = time,
		version = if old then old.version + 1 else 1,
		userIds = userIds,
		metadata = metadata,
	}
	return entries[name]
end

local dataStore = classes.methodsOf("GlobalDataStore")

function dataStore.GetAsync(self: any, key: any): (any, any)
	return open(entries[request(self, key)])
end

function dataStore.SetAsync(self: any, key: any, value: any, userIds: any): string
	return tostring(save(request(self, key), value, userIds).version)
end

function dataStore.UpdateAsync(self: any, key: any, transform: (any, any) -> (any, any, any)): (any, any)
	local name = request(self, key)
	local value, userIds, metadata = transform(open(entries[name]))
	return open(if value == nil then nil else save(name, value, userIds, metadata))
end

function dataStore.RemoveAsync(self: any, key: any): (any, any)
	local name = request(self, key)
	local entry = entries[name]
	entries[name] = nil
	return open(entry)
end

local service = classes.methodsOf("DataStoreService")

function service.GetDataStore(_: any, name: string, scope: string?): any
	local store = instance.make("DataStore").object
	store.Name = `{name}/{scope or "global"}`
	return store
end

function service.GetRequestBudgetForRequestType(): number
	return 100
end

classes.methodsOf("DataStoreOptions").SetExperimentalFeatures = function() end

local http = classes.methodsOf("HttpService")

function http.JSONEncode(_: any, value: any): string
	return encode(value)
end

function http.JSONDecode(_: any, json: string): any
	return decode(json)
end

local topics: { [string]: any } = {}
local messaging = classes.methodsOf("MessagingService")

function messaging.SubscribeAsync(_: any, topic: string, handler: (any) -> ()): any
	topics[topic] = topics[topic] or signal.new()
	return topics[topic]:Connect(handler)
end

function messaging.PublishAsync(_: any, topic: string, message: any)
	local data = damage(message)
	scheduler.task.wait()
	signal.fire(topics[topic], { Data = data, Sent = os.time() })
end

-- No server here ever shuts down.
classes.methodsOf("DataModel").BindToClose = function() end

return nil
