--!strict
-- The graph against Charm and Vide.

local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")

export type Result = { name: string, charm: number, vide: number }

-- Charm's time for the first workload, a read, over that of callable tables that do nothing but return a field.
local function readCeiling(libraries: loadLibraries.Libraries, charm: any): number
	local runners = {}
	for index, api in { libraries.workload("floor"), charm } do
		runners[index] = libraries.workload("graph")(api)[1].build()
	end
	local times = measure.compare(runners, "the floor of a read")
	return times[2] / times[1]
end

local function run(place: any, isNative: boolean): { Result }
	local libraries = loadLibraries(place, { isNative = isNative })
	local apis = libraries.workload("apis")(libraries.rill, libraries.charm, libraries.vide, libraries.release)
	local workloads = {}
	for index, api in apis do
		workloads[index] = libraries.workload("graph")(api)
	end

	local results = {}
	local rows = {
		{ "Workload", "Rill", "Charm", "Vide", "Against Charm", "Against Vide", "Against atom", "Against the release" },
	}
	local logCharm, logVide, logAtom, slowest = 0, 0, 0, math.huge
	local logRelease = 0
	for position, workload in workloads[1] do
		local runners, disposers = {}, {}
		for index, api in apis do
			disposers[index] = api.root(function()
				runners[index] = workloads[index][position].build()
			end)
		end
		local times = measure.compare(runners, workload.name)
		for _, dispose in disposers do
			dispose()
		end

		local charm, vide, atom = times[2] / times[1], times[3] / times[1], times[4] / times[1]
		table.insert(rows, {
			workload.name,
			report.time(times[1]),
			report.time(times[2]),
			report.time(times[3]),
			report.ratio(charm),
			report.ratio(vide),
			report.ratio(atom),
			if times[5] then report.ratio(times[5] / times[1]) else "",
		})
		table.insert(results, { name = workload.name, charm = charm, vide = vide })
		logCharm += math.log(charm)
		logVide += math.log(vide)
		logAtom += math.log(atom)
		logRelease += math.log((times[5] or times[1]) / times[1])
		slowest = math.min(slowest, charm)
	end

	local mode = if isNative then "native" else "interpreted"
	local charm, vide = math.exp(logCharm / #results), math.exp(logVide / #results)
	table.insert(results, { name = "geometric mean", charm = charm, vide = vide })
	report.table(`Graph, {mode}`, rows)

	local summary = { { "Measure", "Ratio", "Target" } }
	local function atLeast(what: string, ratio: number, target: number)
		local verdict = report.target(`{what}, {mode}`, `at least {target}x`, ratio >= target)
		table.insert(summary, { what, report.ratio(ratio), verdict })
	end
	atLeast("Geometric mean against Charm", charm, 1.5)
	atLeast("Geometric mean against Vide", vide, if isNative then 1.2 else 1.25)
	atLeast("Worst workload against Charm", slowest, 1)
	if libraries.release then
		atLeast("Geometric mean against the last release", math.exp(logRelease / (#results - 1)), 0.88)
	end
	table.insert(
		summary,
		{ "Geometric mean against Charm's atom", report.ratio(math.exp(logAtom / (#results - 1))), "" }
	)
	table.insert(
		summary,
		{ "The most that a callable table's read could reach", report.ratio(readCeiling(libraries, apis[2])), "" }
	)
	report.table(`Graph summary, {mode}`, summary)
	return results
end

return function(place: any): { Result }
	local interpreted = run(place, false)
	run(place, true)
	return interpreted
end
