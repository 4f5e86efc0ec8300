--!strict
-- Prints, as JSON, a part of the example's graph and the pictures of some hostile names: lune run <this> <place>

local process = require("@lune/process")
local serde = require("@lune/serde")

local frames = require("../../tools/host/frames")
local machine = require("../../tools/host/machine")
local session = require("../../tools/host/network/session")

local TEXTS = {
	'say "hi"',
	"a] --> b[c",
	"two\nlines\r\n",
	"`**bold**` _em_ <b>x</b> &amp; #35;",
	"%%{init: {}}%% %% end",
	"style a:#f00; classDef b:#0f0;",
	"direction TB",
	"(({{|\\|}})) $$x$$ fa:fa-user",
	"naïve ✓",
}

local overrides = { print = function() end }
local server = session.start(machine.readPlace(process.args[1]), { runsScripts = true, overrides = overrides })
session.join(server, "Knight")
for _ = 1, 120 do
	frames.play()
end

local game = server.game
local Rill = server.loader.require(game.ReplicatedStorage.rbxts_include.node_modules["@rbxts"].rill.out)
local hostile = {}
for index, text in TEXTS do
	local subject = Rill.named(text, Rill.state({ [text] = "\xff" .. text }))
	Rill.named(
		text,
		Rill.effect(function()
			subject()
		end)
	)
	hostile[index] = { name = text, picture = Rill.inspect.graph(subject) }
end
local example = Rill.inspect.graph(server.loader.require(game.ServerScriptService.Server.arena).victories)
print(serde.encode("json", { example = example, hostile = hostile }))
