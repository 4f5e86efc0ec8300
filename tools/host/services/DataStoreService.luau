--!strict
-- Hands out DataStores. Requests have no budget here.

local classes = require("../instances/classes")
local entries = require("../storage/entries")
local instance = require("../instances/instance")
local records = require("../instances/records")

local LONGEST_NAME = 50

local function storeOf(service: any, className: string, name: string, scope: string?): any
	if records.machineOf(service).isClient then
		error("DataStore can't be accessed from client", 0)
	end
	for what, text in { name = name or "", scope = scope or "global" } do
		if #tostring(text) == 0 or #tostring(text) > LONGEST_NAME then
			error(`A DataStore's {what} has from 1 to {LONGEST_NAME} characters.`, 0)
		end
	end
	local stores, path = records.stateOf(service), `{className}/{name}/{scope or "global"}`
	if not stores[path] then
		stores[path] = instance.make(className, { Name = name })
		records.stateOf(stores[path]).keys = entries.open(path)
	end
	return stores[path]
end

local methods = classes.extend("DataStoreService").methods

function methods.GetDataStore(self: any, name: string, scope: string?): any
	return storeOf(self, "DataStore", name, scope)
end

function methods.GetOrderedDataStore(self: any, name: string, scope: string?): any
	return storeOf(self, "OrderedDataStore", name, scope)
end

function methods.GetGlobalDataStore(self: any): any
	return storeOf(self, "GlobalDataStore", "GlobalDataStore")
end

function methods.GetRequestBudgetForRequestType(): number
	return 100
end

classes.extend("DataStoreOptions").methods.SetExperimentalFeatures = function() end

return nil
