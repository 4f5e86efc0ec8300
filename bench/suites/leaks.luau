--!strict
-- What is left on the heap after work that should leave nothing.

local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")
local signal = require("../../tools/host/signal")

-- The collector cannot be driven exactly, so this much is noise.
local NOISE = 100 * 1024

return function(place: any)
	local libraries = loadLibraries(place, { isNative = false, hasInstances = true })
	local rill = libraries.rill
	local sync = libraries.workload("sync")(rill, libraries.workload("remote"))
	local rows = { { "After", "Left", "Target" } }

	local function weigh(what: string, runner: measure.Runner, count: number)
		local connections = signal.liveConnections
		local bytes = measure.leftover(runner, count)
		connections = signal.liveConnections - connections
		local verdict = report.target(what, "no growth", bytes < NOISE and connections == 0)
		table.insert(rows, { what, `{bytes // 1024} KB, {connections} connections`, verdict })
		rill.cleanup()
	end
	weigh("100,000 keys added, watched and removed", libraries.workload("stores")(rill).churn(), 100000)
	weigh("1,000 mounts and unmounts", libraries.workload("interface")(rill, libraries.vide).mounts(), 1000)
	weigh("10,000 joins and leaves", sync.visitors(), 10000)
	weigh("10,000 rows through a server and a client", sync.rowChurn(), 10000)
	report.table("Leaks", rows)
end
