--!strict
-- Runs the specs in a place through Studio's own entry script: lune run tools/host/specs.luau <place> [filter]

local fs = require("@lune/fs")
local process = require("@lune/process")

local createControls = require("./controls")
local frames = require("./frames")
local log = require("./log")
local machine = require("./machine")
local signal = require("./signal")

local ENTRY = "tests/studio.luau"

signal.isDeferred = table.find(process.args, "--deferred") ~= nil

local main = machine.new(machine.readPlace(process.args[1]))
main.globals._G.RillFilter = process.args[2]
if not table.find(process.args, "--as-studio") then
	main.globals._G.RillHost = createControls(main)
end

local entry = fs.readFile(ENTRY)
frames.run(function()
	main.loader.run(entry, ENTRY)
end)
process.exit(if log.errorCount == 0 then 0 else 1)
