--!strict
-- How a server starts and shuts down, and how clients come and go.

local BaseScript = require("../objects/BaseScript")
local Player = require("../objects/Player")
local Players = require("../services/Players")
local Teams = require("../services/Teams")
local classes = require("../instances/classes")
local datatypes = require("../datatypes/globals")
local frames = require("../frames")
local instance = require("../instances/instance")
local link = require("./link")
local machine = require("../machine")
local properties = require("../instances/properties")
local records = require("../instances/records")
local replication = require("./replication")
local scheduler = require("../scheduler")
local scripts = require("../scripts")
local tree = require("../instances/tree")

local CLOSING_TIME = 30

local session = {}

local joins = 0

-- Starts a server of its own on a copy of `place`.
function session.start(place: any?, options: machine.Options?): machine.Machine
	local server = machine.new(place, options)
	local id = server.game:GetService("HttpService"):GenerateGUID(false)
	properties.put(records.of(server.game), "JobId", string.lower(id))
	if server.runsScripts then
		BaseScript.reviewAll(server.game)
		scheduler.drain()
	end
	return server
end

-- Gives a client all that is under some of the server's Instances, a level at a time.
local function load(to: link.Link, roots: { any }, betweenLevels: (() -> ())?)
	local level = {}
	for index, root in roots do
		level[index] = records.of(root)
	end
	while #level > 0 do
		level = replication.load(level, to)
		if betweenLevels then
			betweenLevels()
		end
	end
end

local function createPlayer(server: machine.Machine, name: string, userId: number?): any
	joins += 1
	local starter = server.game.StarterPlayer
	local player = instance.make("Player", {
		Name = name,
		DisplayName = name,
		UserId = userId or 1e9 + joins,
		CameraMinZoomDistance = starter.CameraMinZoomDistance,
		CameraMaxZoomDistance = starter.CameraMaxZoomDistance,
	})
	instance.make("PlayerGui", nil, player)
	return player
end

local function connect(server: machine.Machine, player: any): link.Link
	local to
	local options = { isClient = true, runsScripts = server.runsScripts, overrides = server.options.overrides }
	machine.new(nil, options, function(client)
		to = link.new(server, client, player)
		client.link = to
		replication.begin(to)
	end)
	for _, name in { "Name", "JobId", "PlaceId", "GameId" } do
		properties.put(records.of(to.client.game), name, server.game[name])
	end
	records.stateOf(player).link = to
	table.insert(server.links, to)
	return to
end

-- A client knows its own Player from the start. Its ReplicatedFirst then runs while the rest is still arriving.
local function loadClient(to: link.Link)
	local client, game = to.client, to.server.game
	local own = replication.preload(records.of(to.player), to)
	records.setMember(records.of(client.game.Players), "LocalPlayer", own)
	local playerScripts = instance.make("PlayerScripts", nil, own)

	local settle = if client.runsScripts then scheduler.drain else nil
	load(to, { game.ReplicatedFirst })
	if settle then
		settle()
	end
	load(to, game:GetChildren(), settle)
	replication.finish(to)
	client.isLoaded = true
	records.fire(records.of(client.game), "Loaded")
	if client.runsScripts then
		Player.copyChildren(client.game.StarterPlayer.StarterPlayerScripts, playerScripts)
		BaseScript.reviewAll(client.game)
	end
end

-- Connects a new client, which takes no time. If the server runs its scripts, so does the client, and it gets a character.
function session.join(server: machine.Machine, name: string, userId: number?): link.Link
	if server.life and server.life.hasEnded then
		error(`{name} cannot join a server that has shut down.`, 0)
	end
	local player, players = createPlayer(server, name, userId), server.game.Players
	Players.names[player.UserId] = name
	local to = connect(server, player)
	local state = records.stateOf(player)
	state.isLoading = true
	loadClient(to)
	state.isLoading = nil
	player.Parent = players
	Teams.assign(player)
	records.fire(records.of(players), "PlayerAdded", player)
	if state.hasQuit then
		session.leave(player)
	end
	if server.runsScripts then
		scheduler.drain()
		if players.CharacterAutoLoads and player.Parent and not player.Character then
			Player.spawn(player)
		end
		link.catchUp(to)
		scheduler.drain()
	end
	return to
end

local function disconnect(to: link.Link)
	records.stateOf(to.player).link = nil
	table.remove(to.server.links, table.find(to.server.links, to))
	to.toClient.isClosed = true
	replication.stop(to)
	machine.stop(to.client)
	to.client.game:Destroy()
	for thread in to.askers do
		scheduler.resumeSoon(thread, false, `Player {to.player.Name} disconnected during the call of a RemoteFunction`)
	end
	table.clear(to.askers)
end

-- What the client sent before it left still arrives.
function session.leave(given: any)
	local player = replication.toServer(given) or given
	local state = records.stateOf(player)
	if not state.link or state.isLeaving then
		return
	elseif state.isLoading then
		state.hasQuit = true
		return
	end
	state.isLeaving = true
	records.fire(records.of(state.link.server.game.Players), "PlayerRemoving", player)
	Player.despawn(player)
	disconnect(state.link)
	-- By default the engine does not destroy a Player.
	player.Parent = nil
end

classes.extend("Player").methods.Kick = function(self: any)
	local caller = records.machineOf(self)
	if caller and caller.isClient and self ~= caller.game.Players.LocalPlayer then
		error("Cannot kick a non-local Player from a LocalScript", 0)
	end
	session.leave(self)
end

classes.extend("Player").methods.Destroy = function(self: any)
	if records.stateOf(self).link then
		session.leave(self)
	end
	tree.destroy(records.of(self))
end

function session.shutdown(server: machine.Machine)
	local closers, threads = server.closers, {}
	server.closers = {}
	for index, closer in closers do
		threads[index] = scripts.assign(coroutine.create(closer), server.life)
		scheduler.resume(threads[index], datatypes.Enum.CloseReason.DeveloperShutdown)
	end
	local deadline = scheduler.time + CLOSING_TIME
	for _, thread in threads do
		while coroutine.status(thread) ~= "dead" and scheduler.time < deadline do
			frames.play()
		end
	end
	machine.stop(server)
	for _, to in table.clone(server.links) do
		to.toServer.isClosed = true
		disconnect(to)
	end
end

return session
