--!strict
-- Teams, and the three properties of a Player that say which one they are on.

local classes = require("../instances/classes")
local records = require("../instances/records")

local function teamsOf(service: any): { any }
	local teams = {}
	for _, child in if service then service:GetChildren() else {} do
		if child:IsA("Team") then
			table.insert(teams, child)
		end
	end
	return teams
end

classes.extend("Teams").methods.GetTeams = teamsOf

local function teamsBeside(object: any): { any }
	local machine = records.machineOf(object)
	return teamsOf(machine and machine.game:FindService("Teams"))
end

classes.extend("Team").methods.GetPlayers = function(self: any): { any }
	local machine, members = records.machineOf(self), {}
	for _, player in if machine then machine.game.Players:GetPlayers() else {} do
		if player.Team == self then
			table.insert(members, player)
		end
	end
	return members
end

-- A rule cannot say nil, so false stands for no team.
classes.amend("Player", "Team TeamColor Neutral", {
	rule = function(player: any, name: string): { [string]: any }
		if name == "Team" then
			return { Neutral = player.Team == nil, TeamColor = player.Team and player.Team.TeamColor }
		end
		for _, team in if player.Neutral then {} else teamsBeside(player) do
			if team.TeamColor == player.TeamColor then
				return { Team = team }
			end
		end
		return { Team = false }
	end,
})

classes.amend("Player", "Team", {
	onChanged = function(record: records.Record, old: any)
		if old then
			records.fire(records.of(old), "PlayerRemoved", record.object)
		end
		if record.object.Team then
			records.fire(records.of(record.object.Team), "PlayerAdded", record.object)
		end
	end,
})

local Teams = {}

-- Puts a new player on the smallest team that is AutoAssignable.
function Teams.assign(player: any)
	local smallest = nil
	for _, team in teamsBeside(player) do
		if team.AutoAssignable and (not smallest or #team:GetPlayers() < #smallest:GetPlayers()) then
			smallest = team
		end
	end
	if smallest then
		player.Team = smallest
	end
end

return Teams
