--!strict
-- Roblox's `debug` library: MicroProfiler labels, memory categories, and a stack in which the engine's functions are native ones.

local lack = require("./lack")
local log = require("./log")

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

library.dumpcodesize = lack.global("debug.dumpcodesize")

local categories: { [thread]: string? } = setmetatable({}, { __mode = "ks" }) :: any

-- A thread's category is the name of the script that asks, until it is given another.
local function categoryOf(level: number): string
	return categories[coroutine.running()] or string.match(debug.info(level + 1, "s") or "", "[^.]*$") :: string
end

function library.getmemorycategory(): string
	return categoryOf(2)
end

function library.setmemorycategory(tag: string): string
	local previous = categoryOf(2)
	categories[coroutine.running()] = tag
	return previous
end

function library.resetmemorycategory()
	categories[coroutine.running()] = nil
end

local function disguise(options: string, ...: any): ...any
	local results = table.pack(...)
	-- The option "a" gives two results.
	local place = string.find((string.gsub(options, "a", "aa")), "s")
	if place and results.n > 0 and lack.isHostSource(results[place]) then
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
