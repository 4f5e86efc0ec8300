--!strict
--[[
	Which script each thread traces back to. When a script ends, so do its threads and its connections.

	A machine's `life` is a script too. It has what the machine's modules start, and the machine's scripts end with it.
]]

export type Script = { hasEnded: boolean, onEnd: { [any]: (any) -> () }, life: Script? }

local scripts = {
	-- Roblox does not say whether a thread belongs to its creator or to its resumer, so a spec can try both.
	followsResumer = false,
}

-- A thread that is not here belongs to the specs or to the host, and never ends with a script.
local byThread: { [thread]: Script } = setmetatable({}, { __mode = "ks" }) :: any

function scripts.stop(script: Script)
	script.hasEnded = true
	if script.life then
		script.life.onEnd[script] = nil
	end
	for thing, release in script.onEnd do
		release(thing)
	end
end

function scripts.new(life: Script?): Script
	local script = { hasEnded = life ~= nil and life.hasEnded, onEnd = {}, life = life }
	if life then
		life.onEnd[script] = scripts.stop
	end
	return script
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

local function rethrow(ok: boolean, ...: any): ...any
	if not ok then
		error((...), 0)
	end
	return ...
end

-- A machine's `coroutine` library. What its code starts on a spec's thread still ends with the machine.
function scripts.coroutinesFor(life: Script?): any
	local library = table.clone(coroutine) :: any

	function library.create(fn: (...any) -> ...any): thread
		return scripts.assign(coroutine.create(fn), scripts.current() or life)
	end

	function library.resume(thread: thread, ...: any): ...any
		if scripts.followsResumer then
			scripts.assign(thread, scripts.current() or life)
		end
		return coroutine.resume(thread, ...)
	end

	function library.wrap(fn: (...any) -> ...any): (...any) -> ...any
		local thread = library.create(fn)
		return function(...)
			return rethrow(library.resume(thread, ...))
		end
	end

	return library
end

return scripts
