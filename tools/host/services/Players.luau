--!strict
-- Looks players up. `network/session` brings them and takes them away.

local classes = require("../instances/classes")
local lack = require("../lack")
local scheduler = require("../scheduler")

-- By UserId, the name of each account that has joined any server.
local Players = { names = {} :: { [number]: string } }

local methods = classes.extend("Players").methods

function methods.GetPlayers(self: any): { any }
	local players = {}
	for _, child in self:GetChildren() do
		if child:IsA("Player") then
			table.insert(players, child)
		end
	end
	return players
end

local function findBy(service: any, property: string, value: any): any
	for _, player in methods.GetPlayers(service) do
		if value ~= nil and player[property] == value then
			return player
		end
	end
	return nil
end

function methods.GetPlayerByUserId(self: any, userId: number): any
	return findBy(self, "UserId", tonumber(userId))
end

function methods.GetPlayerFromCharacter(self: any, character: any): any
	return findBy(self, "Character", character)
end

function methods.GetNameFromUserIdAsync(_: any, user: any): string
	local id = tonumber(user) or user.Id
	local name = Players.names[id]
		or lack.throw(`a name for the user {id}, who never joined`, "Replace the method with RillHost.define.")
	scheduler.task.wait()
	return name
end

return Players
