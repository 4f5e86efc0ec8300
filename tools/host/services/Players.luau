--!strict
-- Looks players up. `network/session` brings them and takes them away.

local classes = require("../instances/classes")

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

return nil
