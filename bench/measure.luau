--!strict
-- Times contenders in turn, so that they share the same noise, and weighs the heap.

-- Does its work `count` times, and returns something that depends on all of it.
export type Runner = (count: number) -> any

local ROUNDS = 41
local SAMPLE_SECONDS = 0.005

local measure = {}

-- Lune cannot be told to collect, so this allocates until a cycle has marked, and then until it has swept.
function measure.collect(): number
	local litter = {}
	local sentinel = setmetatable({ {} } :: { any }, { __mode = "v" })
	while sentinel[1] do
		litter[1] = buffer.create(1000)
	end

	local least, rises = gcinfo(), 0
	while rises < math.min(least / 10, 2000) do
		local before = gcinfo()
		litter[1] = buffer.create(1000)
		rises = if gcinfo() < before then 0 else rises + 1
		least = math.min(least, gcinfo())
	end
	return least * 1024
end

-- The bytes in use. Some garbage takes more than one cycle to go.
function measure.heap(): number
	return math.min(measure.collect(), measure.collect(), measure.collect())
end

-- The bytes that `work` allocates. A collection can hide some, so this takes the most of several tries.
function measure.allocation(work: () -> ()): number
	local most = 0
	for _ = 1, 5 do
		local before = gcinfo()
		work()
		most = math.max(most, gcinfo() - before)
	end
	return most * 1024
end

-- How many more bytes are in use after `count` repeats than after a few, which grow the tables that are reused.
function measure.leftover(runner: Runner, count: number): number
	runner(count // 10)
	local before = measure.heap()
	runner(count)
	local after = measure.heap()
	runner(1)
	return after - before
end

function measure.seconds(work: (...any) -> ...any, ...: any): (number, any)
	local start = os.clock()
	local result = work(...)
	return os.clock() - start, result
end

local function median(values: { number }): number
	table.sort(values)
	return values[(#values + 1) // 2]
end

--[[
	Calls each sampler once a round, each going first in turn, and returns a typical value for each number it gives.
	A shared machine changes speed for seconds at a time, so the first sampler gets its median, and each of the others
	that times the median of its ratio to the first within a round.
]]
function measure.medians(samplers: { () -> { number } }, rounds: number?): { { number } }
	local samples: { { { number } } } = {}
	for round = 1, rounds or ROUNDS do
		samples[round] = {}
		for turn = 1, #samplers do
			local index = (round + turn) % #samplers + 1
			samples[round][index] = samplers[index]()
		end
	end

	local medians = {}
	for index = 1, #samplers do
		medians[index] = {}
		for column in samples[1][index] do
			local firsts, ratios = {}, {}
			for round, sample in samples do
				firsts[round] = sample[1][column]
				ratios[round] = sample[index][column] / sample[1][column]
			end
			medians[index][column] = median(firsts) * median(ratios)
		end
	end
	return medians
end

-- The median seconds per repeat of each runner. With `name`, all repeat alike and it is an error if results differ.
function measure.compare(runners: { Runner }, name: string?): { number }
	local counts = table.create(#runners, 1)
	for index, runner in runners do
		if name and index > 1 then
			-- The same history as the first runner, so that the results stay comparable.
			for power = 0, math.round(math.log(counts[1], 2)) do
				runner(2 ^ power)
			end
			counts[index] = counts[1]
			continue
		end
		while measure.seconds(runner, counts[index]) < SAMPLE_SECONDS / 2 do
			counts[index] *= 2
		end
	end

	local results, samplers = {}, {}
	for index, runner in runners do
		samplers[index] = function()
			local seconds, result = measure.seconds(runner, counts[index])
			results[index] = result
			return { seconds / counts[index] }
		end
	end
	local times = {}
	for index, typical in measure.medians(samplers) do
		times[index] = typical[1]
		if name and (results[index] == nil or results[index] ~= results[1]) then
			error(`"{name}": contender {index} got {results[index]}, and the first got {results[1]}.`, 0)
		end
	end
	return times
end

return measure
