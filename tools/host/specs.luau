--!strict
-- Runs the specs in a place through the script that Studio runs: lune run specs.luau <place> <script> [flags]

local fs = require("@lune/fs")
local process = require("@lune/process")

local createControls = require("./controls")
local addOwnControls = require("./ownControls")
local frames = require("./frames")
local log = require("./log")
local machine = require("./machine")
local signal = require("./signal")

signal.isDeferred = table.find(process.args, "--deferred") ~= nil

local place = machine.readPlace(process.args[1])
local main = machine.new(place, { isLasting = true })
if not table.find(process.args, "--as-studio") then
	main.globals._G.RillHost = addOwnControls(createControls(main, place), main)
end

local entry = fs.readFile(process.args[2])
frames.run(function()
	main.loader.run(entry, "rill test")
end)
process.exit(if log.errorCount == 0 then 0 else 1)
