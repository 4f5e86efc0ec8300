--!strict
-- `game`: its services, whether it has loaded, and what is bound to its close.

local classes = require("../instances/classes")
local instance = require("../instances/instance")
local lack = require("../lack")
local members = require("../members")
local records = require("../instances/records")

local class = classes.extend("DataModel")
local methods = class.methods

function methods.FindService(self: any, name: string): any
	local service = classes.describe(name)
	if not service and members[name] then
		lack.throw(`{name}, which is newer than Lune`, lack.BEYOND_DEFINE)
	elseif not (service and service.isService) then
		error(`'{name}' is not a valid Service name`, 0)
	end
	return self:FindFirstChildOfClass(name)
end

function methods.GetService(self: any, name: string): any
	return methods.FindService(self, name) or instance.make(name, nil, self)
end

for _, name in { "RunService", "Workspace" } do
	class.getters[name] = function(record: records.Record): any
		return record.object:GetService(name)
	end
end

function methods.IsLoaded(self: any): boolean
	return records.machineOf(self).isLoaded
end

function methods.BindToClose(self: any, fn: (reason: any) -> ())
	local machine = records.machineOf(self)
	if machine.isClient then
		error("BindToClose can only be called on the server.", 0)
	elseif type(fn) ~= "function" then
		error("Unable to cast value to function", 0)
	end
	table.insert(machine.closers, fn)
end

local SERVICES = {
	"Workspace",
	"Players",
	"Lighting",
	"ReplicatedFirst",
	"ReplicatedStorage",
	"ServerScriptService",
	"ServerStorage",
	"StarterGui",
	"StarterPack",
	"StarterPlayer",
	"SoundService",
}

local function ensure(parent: any, className: string)
	if not parent:FindFirstChildOfClass(className) then
		instance.make(className, nil, parent)
	end
end

local DataModel = {}

-- Adds what every place has, whether or not its file does. A client gets most of that from its server.
function DataModel.furnish(game: any, isClient: boolean)
	for _, name in SERVICES do
		game:GetService(name)
	end
	ensure(game.Workspace, "Camera")
	if not isClient then
		ensure(game.Workspace, "Terrain")
		ensure(game.StarterPlayer, "StarterPlayerScripts")
		ensure(game.StarterPlayer, "StarterCharacterScripts")
	end
end

return DataModel
