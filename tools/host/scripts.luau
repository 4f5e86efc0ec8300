--!strict
-- Which script each thread traces back to. Destroying a script ends its threads and its connections.

export type Script = { hasEnded: boolean, onEnd: { [any]: (any) -> () } }

local scripts = {
	-- Roblox does not say whether a thread belongs to its creator or to its resumer, so a spec can try both.
	followsResumer = false,
}

-- A thread that is not here belongs to a module or to the host, and never ends with a script.
local byThread: { [thread]: Script } = setmetatable({}, { __mode = "ks" }) :: any

function scripts.new(): Script
	return { hasEnded = false, onEnd = {} }
end

function scripts.current(): Script?
	return byThread[coroutine.running()]
end

function scripts.assign(thread: thread, script: Script?): thread
	if byThread[thread] ~= script then
		byThread[thread] = script :: Script
	end
	return thread
end

function scripts.hasEnded(thread: thread): boolean
	local script = byThread[thread]
	return script ~= nil and script.hasEnded
end

function scripts.stop(script: Script)
	script.hasEnded = true
	for thing, release in script.onEnd do
		release(thing)
	end
end

local function create(fn: (...any) -> ...any): thread
	return scripts.assign(coroutine.create(fn), scripts.current())
end

local function resume(thread: thread, ...: any): ...any
	if scripts.followsResumer then
		scripts.assign(thread, scripts.current())
	end
	return coroutine.resume(thread, ...)
end

local function rethrow(ok: boolean, ...: any): ...any
	if not ok then
		error((...), 0)
	end
	return ...
end

-- The `coroutine` library that scripts get.
scripts.coroutine = table.clone(coroutine) :: any
scripts.coroutine.create = create
scripts.coroutine.resume = resume

function scripts.coroutine.wrap(fn: (...any) -> ...any): (...any) -> ...any
	local thread = create(fn)
	return function(...)
		return rethrow(resume(thread, ...))
	end
end

return scripts
