--!strict
-- Lists and springs against Vide, React and the last release.

local bare = require("../bare")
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

-- Returns Rill's times for each size.
local function compareLists(place: any, title: string, instances: any?): { { number } }
	local libraries = loadLibraries(place, { isNative = false, hasInstances = true, instances = instances })
	local interface = libraries.workload("interface")(libraries.rill, libraries.vide)
	local React, ReactRoblox = libraries.react()
	local makers = table.clone(interface.lists)
	makers[3] = if libraries.release then libraries.workload("interface")(libraries.release).lists[1] else makers[1]
	makers[4] = function()
		return interface.reactList(React, ReactRoblox)
	end

	local rows, bySize =
		{ { "Measure", "Rill", "Against Vide", "Against the last release", "Against React", "Target" } }, {}
	for index, size in { 1000, 10000 } do
		local samplers = {}
		for turn, maker in makers do
			-- React takes seconds over the longer list.
			samplers[turn] = if turn == 4 and size > 1000 then nil else listSampler(maker, size) :: any
		end
		local times = measure.medians(samplers, if size == 1000 then 21 else 9)
		for column, step in STEPS do
			local row = { `{step} {size // 1000},000 rows`, report.time(times[1][column]) }
			for peer = 2, 4 do
				table.insert(
					row,
					if times[peer] and (peer ~= 3 or libraries.release)
						then report.ratio(times[peer][column] / times[1][column])
						else ""
				)
			end
			table.insert(
				row,
				report.target(`{row[1]}, {title}`, "at least 1x Vide", times[2][column] >= times[1][column])
			)
			table.insert(rows, row)
		end
		bySize[index] = times[1]
	end
	report.table(`Lists, {title}`, rows)
	return bySize
end

local function compareEdits(place: any)
	local libraries = loadLibraries(place, { isNative = false, hasInstances = true })
	local interface = libraries.workload("interface")(libraries.rill)
	local rows = { { "Measure", "Figures", "Ratio", "Target" } }
	if libraries.release then
		local times =
			measure.medians({ interface.edits(10000), libraries.workload("interface")(libraries.release).edits(10000) })
		for column, edit in { "A push onto", "A pop from", "Removing the first of" } do
			table.insert(
				rows,
				report.speedUp(
					`{edit} 10,000 mounted rows, now and in the last release`,
					times[1][column],
					times[2][column],
					0.9
				)
			)
		end
		libraries.release.cleanup()
	end
	libraries.rill.cleanup()
	local times = measure.compare({ interface.selection(100), interface.selection(10000) })
	table.insert(rows, report.growth("Moving a selection through 100 and 10,000 rows", times[1], times[2], 1.5))
	report.table("Edits", rows)
end

return function(place: any)
	local bySize = compareLists(place, "on the host's Instances")
	compareLists(place, "on bare Instances", bare)
	compareEdits(place)

	local rows = { { "Measure", "Rill, Vide", "Against Vide", "Target" } }
	for _, periods in { 10, 1000 } do
		local motion = loadMotion(place)
		local moving = { motion.rillSprings(1000, periods, true), motion.videSprings(1000, periods, true) }
		-- The two integrate differently, so they agree only roughly.
		assert(math.abs(moving[1](1) - moving[2](1)) < 2, "the springs disagree")
		local times = measure.compare(moving)
		table.insert(rows, againstVide(`A frame of 1,000 springs with {periods} periods`, times[1] / 30, times[2] / 30))
	end
	report.table("Springs", rows)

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
