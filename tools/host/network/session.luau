--!strict
-- A server and its clients, each a machine of its own, joined by their RemoteEvents. Events arrive a frame later.

local classes = require("../instances/classes")
local damage = require("./payload")
local frames = require("../frames")
local instance = require("../instances/instance")
local machine = require("../machine")
local signal = require("../signal")

export type Client = { machine: machine.Machine, player: any }
type Event = { remote: any, name: string, args: any }

-- How many events a remote without a listener keeps.
local QUEUE_CAP = 256

local recordOf = instance.recordOf
local inFlight: { Event } = {}

-- The Instance at the same place in another DataModel.
local function counterpart(object: any, game: any): any
	if object:IsA("DataModel") then
		return game
	end
	local parent = object.Parent and counterpart(object.Parent, game)
	return parent and parent:FindFirstChild(object.Name)
end

local function transmit(remote: any, game: any, name: string, ...: any)
	local args = table.pack(...)
	for index = 1, args.n do
		args[index] = damage(args[index], function(object)
			return counterpart(object, game)
		end)
	end
	table.insert(inFlight, { remote = counterpart(remote, game), name = name, args = args })
end

table.insert(frames.starters, function()
	local events = inFlight
	local waiting: { [any]: number } = {}
	inFlight = {}
	for _, event in events do
		local target = instance.signalOf(recordOf(event.remote), event.name)
		if signal.count(target) > 0 and not waiting[target] then
			signal.fire(target, table.unpack(event.args, 1, event.args.n))
		elseif (waiting[target] or 0) < QUEUE_CAP and not recordOf(event.remote).isDestroyed then
			waiting[target] = (waiting[target] or 0) + 1
			table.insert(inFlight, event)
		end
	end
end)

local remoteEvent = classes.methodsOf("RemoteEvent")

function remoteEvent.FireClient(self: any, player: any, ...: any)
	if instance.topOf(recordOf(self)).object:GetService("RunService"):IsClient() then
		error("FireClient can only be called from the server", 0)
	elseif getmetatable(player) ~= "Instance" or not player:IsA("Player") then
		error("FireClient: player argument must be a Player object", 0)
	elseif player.Parent then
		transmit(self, player.ClientGame, "OnClientEvent", ...)
	end
end

function remoteEvent.FireAllClients(self: any, ...: any)
	for _, player in instance.topOf(recordOf(self)).object:GetService("Players"):GetPlayers() do
		self:FireClient(player, ...)
	end
end

function remoteEvent.FireServer(self: any, ...: any)
	if not recordOf(self).isDestroyed then
		local game = instance.topOf(recordOf(self)).object
		if game:GetService("RunService"):IsServer() then
			error("FireServer can only be called from the client", 0)
		end
		transmit(self, game.ServerGame, "OnServerEvent", game:GetService("Players").LocalPlayer, ...)
	end
end

local function addPlayer(game: any, name: string, userId: number): any
	local record = instance.make("Player")
	record.object.Name = name
	instance.setMember(record, "UserId", userId)
	record.object.Parent = game:GetService("Players")
	return record.object
end

local network = { counterpart = counterpart }
local joins = 0

-- Connects a new client, which gets what the server has in ReplicatedStorage and StarterPlayer.
function network.join(server: machine.Machine, name: string, userId: number?): Client
	local client = machine.new()
	for _, service in { "ReplicatedStorage", "StarterPlayer" } do
		server.game:GetService(service):Clone().Parent = client.game
	end
	joins += 1
	local id = userId or 1e9 + joins
	local own = addPlayer(client.game, name, id)
	instance.make("PlayerGui", own)
	instance.setMember(recordOf(client.game:GetService("Players")), "LocalPlayer", own)
	instance.setMember(recordOf(client.game), "ServerGame", server.game)

	local player = addPlayer(server.game, name, id)
	instance.setMember(recordOf(player), "ClientGame", client.game)
	instance.fire(recordOf(player.Parent), "PlayerAdded", player)
	return { machine = client, player = player }
end

function network.leave(player: any)
	local record = recordOf(player)
	if record.members and record.members.IsLeaving then
		return
	end
	instance.setMember(record, "IsLeaving", true)
	instance.fire(recordOf(player.Parent), "PlayerRemoving", player)
	player.ClientGame:Destroy()
	-- By default the engine does not destroy a Player.
	player.Parent = nil
end

classes.methodsOf("Player").Kick = network.leave

return network
