--!strict
-- A player's character: a plain one, with a Humanoid, a root part and a head.

local BaseScript = require("./BaseScript")
local classes = require("../instances/classes")
local copies = require("../instances/copies")
local datatypes = require("../datatypes/globals")
local instance = require("../instances/instance")
local link = require("../network/link")
local records = require("../instances/records")
local scheduler = require("../scheduler")

local CFrame, Enum, Vector3 = datatypes.CFrame, datatypes.Enum, datatypes.Vector3

local Player = {}

local function copyOf(object: any): any
	return copies.all(records.of(object)).object
end

-- Copies what one of the Starter containers holds.
function Player.copyChildren(starter: any, target: any, isWanted: ((any) -> boolean)?)
	for _, child in starter:GetChildren() do
		if child.Archivable and (not isWanted or isWanted(child)) then
			copyOf(child).Parent = target
		end
	end
end

local function createBody(starter: any): any
	local body = instance.make("Model")
	local root = { Name = "HumanoidRootPart", Size = Vector3.new(2, 2, 1), Transparency = 1, CanCollide = false }
	body.PrimaryPart = instance.make("Part", root, body)
	instance.make("Part", { Name = "Head", Size = Vector3.one, CFrame = CFrame.new(0, 1.5, 0) }, body)
	local humanoid = instance.make("Humanoid", {
		WalkSpeed = starter.CharacterWalkSpeed,
		JumpHeight = starter.CharacterJumpHeight,
		JumpPower = starter.CharacterJumpPower,
	}, body)
	instance.make("Animator", nil, humanoid)
	return body
end

local function createCharacter(player: any, game: any): any
	local starter = game.StarterPlayer
	local own = starter:FindFirstChild("StarterCharacter")
	local character = if own then copyOf(own) else createBody(starter)
	character.Name, character.Archivable = player.Name, false
	Player.copyChildren(starter.StarterCharacterScripts, character)
	return character
end

local function isKept(gui: any): boolean
	return gui:IsA("LayerCollector") and not gui.ResetOnSpawn
end

local function clearGui(playerGui: any)
	for _, child in playerGui:GetChildren() do
		if not isKept(child) then
			child:Destroy()
		end
	end
end

local function resetGui(player: any, game: any)
	local state = records.stateOf(player)
	local isFirst = not state.hasSpawned
	state.hasSpawned = true
	if not isFirst then
		-- The client also clears what it made for itself. That comes first, so that it spares the new copies.
		local own = state.link.client.game.Players.LocalPlayer.PlayerGui
		link.send(state.link.toClient, "instances", function()
			clearGui(own)
		end)
		clearGui(player.PlayerGui)
	end
	Player.copyChildren(game.StarterGui, player.PlayerGui, function(gui)
		return isFirst or not isKept(gui)
	end)
end

local function respawnOnDeath(player: any, character: any, players: any)
	local humanoid = character:FindFirstChildOfClass("Humanoid")
	if humanoid then
		records.stateOf(humanoid).onDied = function()
			scheduler.after(players.RespawnTime, function()
				if players.CharacterAutoLoads and player.Character == character and records.stateOf(player).link then
					Player.spawn(player)
				end
			end)
		end
	end
end

-- By default the engine does not destroy a character.
function Player.despawn(player: any)
	local character = player.Character
	if character then
		player.Character = nil
		character.Parent = nil
	end
end

function Player.spawn(player: any)
	local game = player.Parent.Parent
	Player.despawn(player)
	-- A handler may have kicked the player, here or below.
	if not records.stateOf(player).link then
		return
	end
	local old = player:FindFirstChildOfClass("Backpack")
	if old then
		old:Destroy()
	end
	Player.copyChildren(game.StarterPack, instance.make("Backpack", nil, player))
	resetGui(player, game)

	local character = createCharacter(player, game)
	respawnOnDeath(player, character, game.Players)
	player.Character = character
	records.fire(records.of(player), "CharacterAppearanceLoaded", character)
	if player.Character == character then
		local start = player.RespawnLocation or game.Workspace:FindFirstChildWhichIsA("SpawnLocation", true)
		character.Parent = game.Workspace
		character:PivotTo(CFrame.new(0, 3, 0) + (if start then start.Position else Vector3.zero))
	end
end

classes.extend("Player").getters.User = function(record: records.Record): any
	return datatypes.User.fromId(record.object.UserId)
end

local methods = classes.extend("Player").methods

function methods.LoadCharacterAsync(self: any)
	local machine = records.machineOf(self)
	if machine and machine.isClient then
		error("LoadCharacter can only be called by the backend server", 0)
	elseif not records.stateOf(self).link then
		error("LoadCharacter can only be called when Player is in the world", 0)
	end
	scheduler.waiter()
	Player.spawn(self)
	scheduler.task.wait()
end

methods.LoadCharacter = methods.LoadCharacterAsync

function methods.HasAppearanceLoaded(self: any): boolean
	return self.Character ~= nil
end

function methods.DistanceFromCharacter(self: any, point: any): number
	local head = self.Character and self.Character:FindFirstChild("Head")
	return if head then (head.Position - point).Magnitude else 0
end

function methods.GetJoinData(): { [string]: any }
	return {}
end

function methods.GetNetworkPing(): number
	return link.latency
end

classes.amend("Player", "Name UserId", { isReadOnly = true })

classes.amend("Player", "Character", {
	onChanging = function(record: records.Record)
		local old, state = record.object.Character, records.stateOf(record.object)
		-- A handler may change the character too.
		if old and state.removing ~= old then
			state.removing = old
			records.fire(record, "CharacterRemoving", old)
			state.removing = nil
		end
	end,
	onChanged = function(record: records.Record)
		local character = record.object.Character
		if character then
			records.fire(record, "CharacterAdded", character)
			BaseScript.reviewAll(character)
		end
	end,
})

for name, default in
	{
		CameraMode = Enum.CameraMode.Classic,
		LocaleId = "en-us",
		MembershipType = Enum.MembershipType.None,
		Neutral = true,
		TeamColor = datatypes.BrickColor.White(),
	}
do
	classes.amend("Player", name, { default = default })
end

return Player
