--!strict
-- Lists and springs against Vide. The Instances are the test host's, which cost both libraries the same.

local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")

local STEPS = { "Building", "Reordering", "Changing one of", "Clearing" }

local function check(frame: any, items: { any })
	local children = frame:GetChildren()
	assert(#children == #items, "a list has the wrong number of rows")
	for _, label in children do
		assert(items[label.LayoutOrder].name == label.Text, "a row is out of place")
	end
end

local function listSampler(makeList: () -> any, size: number): () -> { number }
	local built, shuffled = {}, {}
	for index = 1, size do
		built[index] = { id = index, name = `item {index}` }
	end
	-- A stride that shares no factor with the size visits every row once.
	for index in built do
		shuffled[index] = built[index * 7919 % size + 1]
	end
	local changed = table.clone(shuffled)
	changed[size // 2] = { id = 0, name = "new" }

	return function()
		local list, times = makeList(), {}
		for column, items in { built, shuffled, changed, {} } do
			-- Each step starts just after a collection, so that none pays for the garbage of another.
			measure.collect()
			times[column] = measure.seconds(list.set, items)
			check(list.frame, items)
		end
		list.dispose()
		return times
	end
end

local function againstVide(what: string, rill: number, vide: number): { string }
	local figures = `{report.time(rill)}, {report.time(vide)}`
	return { what, figures, report.ratio(vide / rill), report.target(what, "at least 1x", vide >= rill) }
end

-- Each call has a clock of its own.
local function loadMotion(place: any): any
	local libraries = loadLibraries(place, { isNative = false })
	return libraries.workload("interface")(libraries.rill, libraries.vide)
end

return function(place: any)
	local libraries = loadLibraries(place, { isNative = false, hasInstances = true })
	local interface = libraries.workload("interface")(libraries.rill, libraries.vide)
	local rows = { { "Measure", "Rill, Vide", "Against Vide", "Target" } }

	local bySize = {}
	for index, size in { 1000, 10000 } do
		local samplers = { listSampler(interface.lists[1], size), listSampler(interface.lists[2], size) }
		if libraries.release then
			samplers[3] = listSampler(libraries.workload("interface")(libraries.release).lists[1], size)
		end
		local times = measure.medians(samplers, if size == 1000 then 21 else 7)
		if times[3] then
			local figures = `{report.time(times[1][1])}, {report.time(times[3][1])}`
			table.insert(
				rows,
				report.atMost(`Building {size} rows, over the last release`, figures, times[1][1] / times[3][1], 1)
			)
		end
		for column, step in STEPS do
			table.insert(rows, againstVide(`{step} {size // 1000},000 rows`, times[1][column], times[2][column]))
		end
		bySize[index] = times[1]
	end

	for _, periods in { 10, 1000 } do
		local motion = loadMotion(place)
		local moving = { motion.rillSprings(1000, periods, true), motion.videSprings(1000, periods, true) }
		-- The two integrate differently, so they agree only roughly.
		assert(math.abs(moving[1](1) - moving[2](1)) < 2, "the springs disagree")
		local times = measure.compare(moving)
		table.insert(rows, againstVide(`A frame of 1,000 springs with {periods} periods`, times[1] / 30, times[2] / 30))
	end
	report.table("Lists and springs", rows)

	rows = { { "Measure", "Figures", "Ratio", "Target" } }
	for column, step in STEPS do
		table.insert(
			rows,
			report.growth(`{step} 1,000 and 10,000 rows`, bySize[1][column], bySize[2][column], report.LINEAR)
		)
	end

	local times =
		measure.compare({ loadMotion(place).rillSprings(1, 1, false), loadMotion(place).rillSprings(1000, 1, false) })
	table.insert(rows, report.growth("A frame of 1 and 1,000 springs at rest", times[1] / 30, times[2] / 30, 1.5))
	report.table("Growth of lists and springs", rows)
end
