--!strict
-- The server's cost of a request, and of a player who floods it with them.

local instance = require("../../tools/host/instances/instance")
local link = require("../../tools/host/network/link")
local loadLibraries = require("../libraries")
local measure = require("../measure")
local records = require("../../tools/host/instances/records")
local report = require("../report")
local scheduler = require("../../tools/host/scheduler")
local session = require("../../tools/host/network/session")
local signal = require("../../tools/host/signal")

-- At the usual rate, one of a flood's requests gets as far as its size and check in this many frames.
local FRAMES = 6
local REQUESTS = 20
local FLOODS = {
	{ "valid requests", { item = "sword", count = 1 } },
	{ "strings of 1 MB", string.rep("x", 1e6) },
	{ "arrays of 125,000 numbers", table.create(125000, 0.5) },
} :: { { any } }

local function mean(values: { number }): number
	local sum = 0
	for _, value in values do
		sum += value
	end
	return sum / #values
end

-- Times only the server's part of each sample: the replies are delivered in between.
local function onHost(place: any, start: (rill: any, remote: any, arrive: (...any) -> ()) -> measure.Runner)
	local server = session.start(place)
	local storage = server.game.ReplicatedStorage
	local remote = instance.new("RemoteEvent", storage)
	local to = session.join(server, "Ann")
	to.client.game.ReplicatedStorage.RemoteEvent.OnClientEvent:Connect(function() end)
	local event = records.signalOf(records.of(remote), "OnServerEvent")
	local runner = start(server.loader.require(storage.Rill), remote, function(...)
		signal.fire(event, to.player, ...)
	end)
	local sold = 0
	return function(): { number }
		local seconds, total = measure.seconds(runner, REQUESTS)
		sold += REQUESTS
		assert(total == sold, "a request did not reach its handler")
		link.catchUp(to)
		scheduler.drain()
		return { seconds / REQUESTS }
	end
end

return function(place: any)
	local libraries = loadLibraries(place, { isNative = false })
	local requests = libraries.workload("requests")
	local rows = { { "Measure", "Figures", "Ratio", "Target" } }

	local function handled(perFrame: number)
		return onHost(place, function(rill, remote, arrive)
			return requests.handled(rill, remote, arrive, perFrame)
		end)
	end
	local bare = onHost(place, function(_, remote, arrive)
		return requests.bare(remote, arrive)
	end)
	local samples = measure.medians({ bare, handled(1), handled(10) }, 151)
	for index, what in { "alone in its frame", "one of ten in its frame" } do
		local plain, own = samples[1][1], samples[index + 1][1]
		local figures = `{report.time(plain)}, {report.time(own)}`
		table.insert(rows, { `A bare remote handler, and a request {what}`, figures, report.ratio(own / plain), "" })
	end

	-- Each has a copy of Rill to itself, since a step would run the timers of both.
	local function frames(flood: any): () -> { number }
		local own = loadLibraries(place, { isNative = false })
		local runner = requests.frames(own.rill, own.workload("remote"), flood)
		return function()
			-- Frame by frame, as a short sample is less often interrupted.
			local times = {}
			for index = 1, FRAMES do
				times[index] = measure.seconds(runner, 1)
			end
			return times
		end
	end
	for _, flood in FLOODS do
		samples = measure.medians({ frames(nil), frames(flood[2]) }, 151)
		local what = `A frame of 100 players, quiet and while one floods it with {flood[1]}`
		table.insert(rows, report.growth(what, mean(samples[1]), mean(samples[2]), 1.1))
	end
	report.table("Requests", rows)
end
