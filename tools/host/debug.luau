--!strict
-- Roblox's `debug` library: MicroProfiler labels, and a stack in which the engine's functions are native ones.

local log = require("./log")

local HOST = string.match(debug.info(1, "s"), "^(.*)debug") :: string

local library = table.clone(debug) :: any
-- The labels that are open, innermost last.
local labels: { string } = {}

function library.profilebegin(label: string)
	table.insert(labels, label)
end

function library.profileend()
	if not table.remove(labels) then
		log.warn("debug.profileend() - No active profile annotation.")
	end
end

local function disguise(options: string, ...: any): ...any
	local results = table.pack(...)
	-- The option "a" gives two results.
	local place = string.find((string.gsub(options, "a", "aa")), "s")
	if place and results.n > 0 and string.sub(results[place], 1, #HOST) == HOST then
		results[place] = "[C]"
	end
	return table.unpack(results, 1, results.n)
end

function library.info(target: any, second: any, third: any): ...any
	-- This function is one more level on the running thread.
	if type(target) == "thread" then
		return disguise(third, debug.info(target, second + (if target == coroutine.running() then 1 else 0), third))
	end
	return disguise(second, debug.info(if type(target) == "number" then target + 1 else target, second))
end

return { library = library, labels = labels }
