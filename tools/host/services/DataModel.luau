--!strict
-- A DataModel, and the services that Rill, TestEZ, the roblox-ts runtime and the benchmark's peers ask for.

local classes = require("../instances/classes")
local frames = require("../frames")
local instance = require("../instances/instance")
local log = require("../log")
local members = require("../members")

require("./DataStoreService")
require("../instances/methods")
require("../instances/tags")

local services = { isStudio = false }

local function isServer(service: any): boolean
	return service.Parent:GetService("Players").LocalPlayer == nil
end

classes.methodsOf("DataModel").GetService = function(self: any, name: string): any
	local service = self:FindFirstChildOfClass(name)
	if service then
		return service
	elseif not classes.describe(name) then
		error(`'{name}' is not a valid Service name`, 0)
	end
	local record = instance.make(name, self)
	if name == "RunService" then
		record.members = table.clone(frames.events) :: any
		instance.setMember(record, "Heartbeat", frames.heartbeat)
	end
	return record.object
end

local runService = classes.methodsOf("RunService")
runService.IsServer = isServer

function runService.IsClient(self: any): boolean
	return not isServer(self)
end

function runService.IsStudio(): boolean
	return services.isStudio
end

function runService.IsRunning(): boolean
	return true
end

classes.methodsOf("Players").GetPlayers = function(self: any): { any }
	return self:GetChildren()
end

-- Only the names, which Vide asks for as it loads.
classes.methodsOf("ReflectionService").GetClasses = function(_: any, filter: any): { { Name: string } }
	if filter ~= nil then
		error("The test host lacks the filter of ReflectionService.GetClasses.", 0)
	end
	local found = {}
	for name in members do
		table.insert(found, { Name = name })
	end
	return found
end

classes.methodsOf("TestService").Error = function(_: any, message: string)
	log.error(message)
end

classes.methodsOf("HttpService").GenerateGUID = function(_: any, braces: boolean?): string
	local guid = string.gsub("xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx", "x", function()
		return string.format("%X", math.random(0, 15))
	end)
	return if braces == false then guid else `\{{guid}\}`
end

-- Makes a DataModel that holds a copy of each service of `place`.
function services.createGame(place: any?): any
	local game = instance.make("DataModel").object
	for _, service in if place then place:GetChildren() else {} do
		service:Clone().Parent = game
	end
	return game
end

return services
