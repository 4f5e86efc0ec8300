--!strict
-- Replication for a whole server: bytes per entity, and work that follows the change.

local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")

local function bytesRow(what: string, bytes: number, limit: number?): { string }
	local verdict = if limit then report.target(what, `at most {limit}`, bytes <= limit) else ""
	return { what, string.format("%.1f bytes", bytes), "", verdict }
end

return function(place: any)
	local libraries = loadLibraries(place, { isNative = false })
	local rill, release = libraries.rill, libraries.release
	local entities = libraries.workload("entities")(rill, libraries.workload("remote"))
	local rows = { { "Measure", "Figures", "Ratio", "Target" } }
	local function add(row: { string })
		table.insert(rows, row)
		rill.cleanup()
	end

	add(bytesRow("Per entity, Vector3", entities.crowd(false)(16) / 1000, 21))
	add(bytesRow("Per entity, Vector3 at precision 0.01", entities.crowd(false, 0.01)(16) / 1000, 12))
	add(bytesRow("Per entity, turning CFrame", entities.crowd(true)(16) / 1000))
	add(bytesRow("Per entity, turning CFrame at precision 0.01", entities.crowd(true, 0.01)(16) / 1000, 20))
	add(bytesRow("Removing the first of 10,000 rows through edit", entities.removal(true)()[2], 64))

	if release then
		local old = libraries.workload("entities")(release, libraries.workload("remote"))
		local times = measure.compare({ entities.crowd(false), old.crowd(false) })
		add(report.speedUp("A frame of 1,000 entities, now and in the last release", times[1], times[2], 2.5))
		local removals = measure.medians({ entities.removal(false), old.removal(false) })
		add(
			report.speedUp(
				"Removing the first of 10,000 rows on the client, now and in the last release",
				removals[1][1],
				removals[2][1],
				10
			)
		)
		release.cleanup()
	end

	local times = measure.compare({ entities.besideIdle(0), entities.besideIdle(10000) })
	add(report.growth("A write and flush beside 0 and 10,000 idle changing audiences", times[1], times[2], 2))
	times = measure.compare({ entities.regrouping(1000), entities.regrouping(10000) })
	add(report.growth("100 entries change audience, among 1,000 and 10,000", times[1], times[2], 2))
	local samples = measure.medians({ entities.making(1000), entities.making(10000) }, 11)
	add(report.growth("Making 1,000 and 10,000 shares", samples[1][1], samples[2][1], 15))
	samples = measure.medians({ entities.gaining(1000), entities.gaining(10000) })
	add(report.growth("A client with 1,000 and 10,000 shares gains one", samples[1][1], samples[2][1], 2))

	local before = measure.heap()
	local whole = entities.zoned()
	whole(8)
	local megabytes = (measure.heap() - before) / 2 ^ 20
	local figures =
		string.format("%s, %.0f bytes, %.0f MB", report.time(measure.compare({ whole })[1]), whole(16), megabytes)
	add({ "A frame: 100 players, 10,000 entities in zones, a tenth walking", figures, "", "" })
	report.table("Entities", rows)
end
