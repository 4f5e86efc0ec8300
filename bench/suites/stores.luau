--!strict
-- Stores against a plain state, and against themselves at other sizes.

local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")

return function(place: any)
	local libraries = loadLibraries(place, { isNative = false })
	local stores = libraries.workload("stores")(libraries.rill)
	local rows = { { "Measure", "Figures", "Ratio", "Target" } }

	local writes = measure.compare({ stores.plainWrite(), stores.keyWrite(100), stores.keyWrite(10000) })
	table.insert(rows, report.growth("A write among 100 and 10,000 watched keys", writes[2], writes[3], 1.5))
	table.insert(rows, report.growth("A state's write and a key's, with one effect", writes[1], writes[3], 2.5))
	libraries.rill.cleanup()

	local function grow(what: string, workload: (number) -> measure.Runner, small: number, limit: number)
		local times = measure.compare({ workload(small), workload(10000) })
		table.insert(rows, report.growth(what, times[1], times[2], limit))
	end
	grow("Push and pop at 100 and 10,000 elements", stores.push, 100, 1.5)
	grow("Creating a store of 1,000 and 10,000 rows", stores.create, 1000, report.LINEAR)
	grow("getRawDeep of 1,000 and 10,000 rows", stores.copy, 1000, report.LINEAR)

	grow("A new key of digits among 1,000 and 10,000", stores.newDigits, 1000, 1.5)
	grow("Loading 1,000 and 10,000 equal rows that share a table", stores.loadShared, 1000, report.LINEAR)
	grow("An update of one field beside 100 and 10,000 rows", stores.update, 100, 3)
	for _, isKept in { true, false } do
		grow(`Three writes beside 100 and 10,000 rows, {if isKept then "kept" else "undone"}`, function(size)
			return stores.transaction(size, isKept)
		end, 100, 1.5)
	end

	local times = measure.compare({ stores.snapshot(10000), stores.copy(10000) })
	table.insert(rows, report.speedUp("A write and a snapshot of 10,000 rows, and getRawDeep", times[1], times[2], 20))
	for _, isTracked in { false, true } do
		times = measure.compare({ stores.stateRead(isTracked), stores.nestedRead(isTracked) })
		local what = `A state's read and props.a.b.c, {if isTracked then "tracked" else "untracked"}`
		table.insert(rows, report.growth(what, times[1], times[2], 7))
	end
	if libraries.release then
		times = measure.compare({ libraries.workload("stores")(libraries.release).keyWrite(100), stores.keyWrite(100) })
		table.insert(
			rows,
			report.growth("A write with one effect, in the last release and now", times[1], times[2], 1.5)
		)
		times = measure.compare({ libraries.workload("stores")(libraries.release).bareWrite(), stores.bareWrite() })
		table.insert(
			rows,
			report.growth("A write with no effect, in the last release and now", times[1], times[2], 1.03)
		)
	end

	local bytes = measure.allocation(stores.firstReads(5))
	local what = "Allocated by 10,000 first reads, untracked"
	table.insert(rows, { what, `{bytes} bytes`, "", report.target(what, "none", bytes == 0) })
	report.table("Stores", rows)
end
