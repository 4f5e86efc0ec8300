--!strict
-- The server's cost of replication, up to the call of the remote.

local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")

return function(place: any)
	local libraries = loadLibraries(place, { isNative = false })
	local sync = libraries.workload("sync")(libraries.rill, libraries.workload("remote"))
	local rows = { { "Measure", "Figures", "Ratio", "Target" } }

	local large = sync.world(10000, 1, 1)
	-- A row gets its proxy when it is first written. That is done here, to time the steady state.
	large(10000)
	local times = measure.compare({ sync.world(100, 1, 1), large, sync.baseline(10000) })
	table.insert(rows, report.growth("One field in 100 and 10,000 rows", times[1], times[2], 1.5))
	local what, gain = "That, and cloning and comparing 10,000 rows", times[3] / times[2]
	local figures = `{report.time(times[2])}, {report.time(times[3])}`
	table.insert(rows, { what, figures, report.ratio(gain), report.target(what, "at least 20x", gain >= 20) })
	local bytes = large(10000)
	what = "The packet for one field"
	table.insert(rows, { what, string.format("%.1f bytes", bytes), "", report.target(what, "at most 32", bytes <= 32) })
	libraries.rill.cleanup()

	-- If each player's packet were encoded anew, a hundred players would take about a hundred times as long as one.
	times = measure.compare({ sync.world(1000, 100, 1), sync.world(1000, 100, 100) })
	table.insert(rows, report.growth("100 changes for 1 and 100 players", times[1], times[2], 2))
	libraries.rill.cleanup()

	local unused = loadLibraries(place, { isNative = false }).rill
	local function emptyFrames(count: number)
		for _ = 1, count do
			unused.step(1 / 60)
		end
	end
	local idle = sync.world(1000, 0, 100)
	times = measure.compare({ emptyFrames :: measure.Runner, idle })
	table.insert(rows, report.growth("step() with no server, and with an idle one", times[1], times[2], 1.5))
	assert(idle(10) == 0, "an idle frame sent something")

	local busy = sync.world(1000, 100, 100, true)
	busy(10)
	figures = string.format("%s, %.0f bytes", report.time(measure.compare({ busy })[1]), busy(10))
	table.insert(rows, { "A frame: 100 players with a store each, 100 of 1,000 entities", figures, "", "" })
	libraries.rill.cleanup()
	report.table("Replication", rows)
end
