--!strict
-- lune run bench/run.luau <place> [suite ...] [--chart]
-- It fails if the libraries disagree on a result. A missed target is reported, and is no failure: timing is noisy.

local fs = require("@lune/fs")
local process = require("@lune/process")

local drawChart = require("./chart")
local machine = require("../tools/host/machine")
local report = require("./report")

-- Leaks come first, because the heap is weighed most exactly while it is small.
local ORDER = { "leaks", "graph", "scale", "stores", "interface", "cards", "sync", "entities", "requests", "saving" }
local SUITES: { [string]: (place: any) -> ...any } = {
	leaks = require("./suites/leaks"),
	graph = require("./suites/graph"),
	scale = require("./suites/scale"),
	stores = require("./suites/stores"),
	interface = require("./suites/interface"),
	cards = require("./suites/cards"),
	sync = require("./suites/sync"),
	entities = require("./suites/entities"),
	requests = require("./suites/requests"),
	saving = require("./suites/saving"),
}

local wanted = {}
for _, name in { table.unpack(process.args, 2) } do
	if SUITES[name] then
		table.insert(wanted, name)
	elseif name ~= "--chart" then
		print(`There is no suite "{name}". Choose from: {table.concat(ORDER, ", ")}.`)
		process.exit(1)
	end
end

local place = machine.readPlace(process.args[1])
print(`{_VERSION} on {process.os} {process.arch}. A ratio against a peer is its time over Rill's.`)
for _, name in if #wanted > 0 then wanted else ORDER do
	local results = SUITES[name](place)
	if name == "graph" and table.find(process.args, "--chart") then
		fs.writeFile("docs/performance.svg", drawChart(results))
	end
end
print(if #report.missed == 0 then "\nEvery target was met." else `\nMissed: {table.concat(report.missed, "; ")}.`)
