--!strict
-- Plays the example without Roblox: lune run examples/play.luau <place> [--deferred]
-- The test host runs the server and two clients, and bots press the buttons that their HUDs show.

local process = require("@lune/process")

local createControls = require("../tools/host/controls")
local frames = require("../tools/host/frames")
local log = require("../tools/host/log")
local machine = require("../tools/host/machine")
local scheduler = require("../tools/host/scheduler")
local signal = require("../tools/host/signal")

local LONGEST_GAME = 60

signal.isDeferred = table.find(process.args, "--deferred") ~= nil

local host = createControls(machine.new(), machine.readPlace(process.args[1]))

local function say(speaker: string, text: string)
	print(string.format("%5.1fs  %-7s %s", scheduler.time, speaker, text))
end

local function hudOf(client: any): any
	return client.game.Players.LocalPlayer.PlayerGui.BossRush:WaitForChild("Hud")
end

local function press(hud: any, name: string)
	local button = hud:FindFirstChild(name)
	if button and button.Active then
		host.fire(button.Activated)
	end
end

local function describe(hud: any): string
	local rows = {}
	for _, row in hud:GetChildren() do
		if row:FindFirstChild("Fill") then
			local filled = math.round(row.Fill.Size.X.Scale * 8)
			table.insert(
				rows,
				{ row.LayoutOrder, `[{string.rep("#", filled)}{string.rep(".", 8 - filled)}] {row.Label.Text}` }
			)
		elseif row:IsA("GuiObject") and row.Name ~= "Attack" then
			table.insert(rows, { row.LayoutOrder, row.Text })
		end
	end
	table.sort(rows, function(a: any, b: any)
		return if a[1] == b[1] then a[2] < b[2] else a[1] < b[1]
	end)
	local texts = {}
	for index, row in rows do
		texts[index] = row[2]
	end
	return table.concat(texts, " | ")
end

local server = host.play()
local clients = { server.join("Knight"), server.join("Archer") }

frames.run(function()
	local knight, archer = hudOf(clients[1]), hudOf(clients[2])
	for _, button in { "Modal", "Help" } do
		press(knight.Parent, button)
		scheduler.task.wait()
	end
	assert(knight.Parent.Modal.Rules, "The help did not open again.")

	for turn = 1, LONGEST_GAME * 5 do
		if knight:FindFirstChild("Victory") and archer:FindFirstChild("Victory") then
			break
		end
		for _, hud in { knight, archer } do
			press(hud, "Whetstone")
			press(hud, "Attack")
		end
		-- Only one of them remembers the potions.
		if knight.Health.Fill.Size.X.Scale < 0.5 then
			press(knight, "Potion")
		end
		if turn % 12 == 0 then
			say("Knight", describe(knight))
		end
		scheduler.task.wait(0.2)
	end

	assert(knight:FindFirstChild("Victory"), "The game was not won.")
	scheduler.task.wait(1)
	local items = string.match(describe(archer), "Use .*Use %w+")
	for _, client in clients do
		say(client.player.Name, describe(hudOf(client)))
		host.leave(client.player)
	end

	local again = server.join("Archer", clients[2].player.UserId)
	local hud = hudOf(again)
	say("Archer", describe(hud))
	assert(items and string.find(describe(hud), items, 1, true), "The items were not saved.")
end)
process.exit(if log.errorCount == 0 then 0 else 1)
