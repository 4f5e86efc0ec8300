--!strict
-- Replication for a whole server: bytes per entity, and work that follows the change.

local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")

local function bytesRow(what: string, bytes: number, limit: number?): { string }
	local verdict = if limit then report.target(what, `at most {limit}`, bytes <= limit) else ""
	return { what, string.format("%.1f bytes", bytes), "", verdict }
end

local function snapshotsRow(what: string, snapshots: number, limit: number): { string }
	local verdict = report.target(what, `at most {limit}`, math.round(snapshots) <= limit)
	return { what, string.format("%.2f", snapshots), "", verdict }
end

local function once(runner: measure.Runner): () -> { number }
	return function()
		return { (measure.seconds(runner, 1)) }
	end
end

return function(place: any)
	local libraries = loadLibraries(place, { isNative = false })
	local rill, release = libraries.rill, libraries.release
	local entities = libraries.workload("entities")(rill, libraries.workload("remote"))
	local loads = libraries.workload("loads")(rill, libraries.workload("remote"))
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
		add(report.speedUp("A frame of 1,000 entities, now and in the last release", times[1], times[2], 0.9))
		local removals = measure.medians({ entities.removal(false), old.removal(false) })
		add(
			report.speedUp(
				"Removing the first of 10,000 rows on the client, now and in the last release",
				removals[1][1],
				removals[2][1],
				0.9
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

	samples = measure.medians({ once(loads.team(1000)), once(loads.team(10000)) }, 7)
	add(
		report.growth(
			"A write to a table that 1,000 and 10,000 entries hold",
			samples[1][1],
			samples[2][1],
			report.LINEAR
		)
	)
	for _, size in { 1000, 10000 } do
		local count = if size == 1000 then "1,000" else "10,000"
		for _, isPlain in { false, true } do
			local few, many = loads.crossing(size, 2, isPlain), loads.crossing(size, 50, isPlain)
			local zones = `zones of {count} entities in {if isPlain then "states" else "a store"}`
			samples = measure.medians({ once(few), once(many) }, if size == 1000 then 9 else 3)
			add(report.growth(`Changing {zones}, beside 2 and 50 players`, samples[1][1], samples[2][1], 1.5))
		end
		samples = measure.medians({ once(loads.summing(size, 1)), once(loads.summing(size, 100)) }, 11)
		add(report.growth(`A shared sum of {count} rows, after 1 and 100 writes`, samples[1][1], samples[2][1], 1.5))
		add(snapshotsRow(`Snapshots of {count} entities over a link of 10 s`, loads.snapshots(size, 20, 10, false), 1))
		add(
			snapshotsRow(
				`Snapshots of {count} entities for a minute of announcements`,
				loads.snapshots(size, 60, 0, true),
				6
			)
		)
	end

	local before = measure.heap()
	local whole = entities.zoned()
	whole(8)
	local megabytes = (measure.heap() - before) / 2 ^ 20
	local figures =
		string.format("%s, %.0f bytes, %.0f MB", report.time(measure.compare({ whole })[1]), whole(16), megabytes)
	add({ "A frame: 100 players, 10,000 entities in zones, a tenth walking", figures, "", "" })
	report.table("Entities", rows)
end
