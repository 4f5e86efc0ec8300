--!strict
-- Runs snippets of the manual, each on a new machine: lune run tools/host/snippets.luau <place> <name> ...

local process = require("@lune/process")

local createControls = require("./controls")
local frames = require("./frames")
local log = require("./log")
local machine = require("./machine")

local place = machine.readPlace(process.args[1])
for _, name in { table.unpack(process.args, 2) } do
	print(`#snippet {name}`)
	local own = machine.new(place, { overrides = { print = log.print } })
	own.globals._G.RillHost = createControls(own, place)
	frames.run(function()
		local snippet = own.game.ReplicatedStorage.Snippets[name]
		own.loader.run(snippet.Source, snippet:GetFullName(), snippet)
	end)
end
process.exit(if log.errorCount == 0 then 0 else 1)
