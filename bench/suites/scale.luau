--!strict
-- What nodes weigh, and how time grows with their number.

local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")

local WEIGHED = 20000

local function weigh(fill: (count: number, kept: { any }) -> ...any): number
	local kept = table.create(2 * WEIGHED, false) :: { any }
	local before = measure.heap()
	local dispose = fill(WEIGHED, kept)
	local bytes = measure.heap() - before
	assert(kept[1]() ~= nil)
	if dispose then
		dispose()
	end
	return bytes // WEIGHED
end

local function reportMemory(populations: { any })
	local states, trios = {}, {}
	for index, population in populations do
		states[index], trios[index] = weigh(population.states), weigh(population.create)
	end
	local share = trios[1] / trios[2]
	report.table("Bytes", {
		{ "Of", "Rill", "Charm", "Vide", "Share of Charm's", "Target" },
		{ "A state", `{states[1]}`, `{states[2]}`, `{states[3]}`, report.ratio(states[1] / states[2]), "" },
		{
			"State + computed + effect",
			`{trios[1]}`,
			`{trios[2]}`,
			`{trios[3]}`,
			report.ratio(share),
			report.target("Bytes against Charm", "at most 0.75x", share <= 0.75),
		},
	})
end

local function allocationRows(population: any, rows: { { string } })
	local kept, value = {}, 0
	local dispose = population.create(10000, kept)
	local works = {
		["10,000 reads"] = function()
			population.read(kept)
		end,
		["10,000 reruns"] = function()
			value += 1
			population.update(kept, value)
		end,
	}
	for _, name in { "10,000 reads", "10,000 reruns" } do
		local bytes = measure.allocation(works[name])
		table.insert(rows, { `Allocated by {name}`, `{bytes} bytes`, "", report.target(name, "none", bytes == 0) })
	end
	dispose()
end

-- Both sizes go through the same 100,000 nodes a sample, so that the collector and the caches treat them alike.
local function lifeCycle(population: any, nodes: number): () -> { number }
	return function()
		local graphs, times = {}, { 0, 0, 0 }
		local copies = 100000 // nodes
		measure.collect()
		for copy = 1, copies do
			local graph = { kept = {} } :: any
			times[1] += measure.seconds(function()
				graph.dispose, graph.total = population.create(nodes // 3, graph.kept)
			end) / copies
			graphs[copy] = graph
		end
		for _, graph in graphs do
			times[2] += measure.seconds(population.update, graph.kept, 1) / copies
			assert(graph.total() == 2 * (nodes // 3), "an effect was missed")
		end
		for _, graph in graphs do
			times[3] += measure.seconds(graph.dispose) / copies
		end
		return times
	end
end

return function(place: any)
	local libraries = loadLibraries(place, { isNative = false })
	local populations = {}
	local apis = libraries.workload("apis")(libraries.rill, libraries.charm, libraries.vide)
	for index = 1, 3 do
		populations[index] = libraries.workload("population")(apis[index])
	end
	reportMemory(populations)

	local rows = { { "Measure", "Figures", "Ratio", "Target" } }
	local times = measure.medians({ lifeCycle(populations[1], 10000), lifeCycle(populations[1], 100000) }, 11)
	for column, name in { "Creating", "Updating", "Disposing" } do
		table.insert(rows, report.growth(`{name} 10,000 and 100,000 nodes`, times[1][column], times[2][column], 12))
	end
	allocationRows(populations[1], rows)
	report.table("Growth", rows)
end
