--!strict
-- Roblox's `task` library, on a clock that moves only when the host plays a frame.

local log = require("./log")
local scripts = require("./scripts")

type Job = { thread: thread, args: any, at: number, since: number?, depth: number }

local MAX_DEFER_DEPTH = 80

local scheduler = { time = 0 }
local task = {}
scheduler.task = task

local deferred: { Job } = {}
local sleeping: { Job } = {}
local cancelled: { [thread]: boolean } = setmetatable({}, { __mode = "k" }) :: any
local depth = 0

local function toThread(work: any): thread
	return if type(work) == "thread" then work else scripts.coroutine.create(work)
end

local function resume(thread: thread, ...: any)
	if cancelled[thread] or scripts.hasEnded(thread) then
		return
	end
	local ok, problem = coroutine.resume(thread, ...)
	if not ok then
		log.error(problem, debug.traceback(thread))
	end
end

scheduler.resume = resume

function task.spawn(work: any, ...: any): thread
	local thread = toThread(work)
	if scripts.followsResumer then
		scripts.assign(thread, scripts.current())
	end
	resume(thread, ...)
	return thread
end

function task.defer(work: any, ...: any): thread
	local thread = toThread(work)
	if depth >= MAX_DEFER_DEPTH then
		log.error("Maximum re-entrancy depth (80) exceeded calling task.defer")
	else
		table.insert(deferred, { thread = thread, args = table.pack(...), at = 0, depth = depth + 1 })
	end
	return thread
end

function task.delay(seconds: number?, work: any, ...: any): thread
	local thread = toThread(work)
	table.insert(sleeping, { thread = thread, args = table.pack(...), at = scheduler.time + (seconds or 0), depth = 0 })
	return thread
end

function task.wait(seconds: number?): number
	if not coroutine.isyieldable() then
		error("thread is not yieldable", 0)
	end
	local time = scheduler.time
	table.insert(sleeping, { thread = coroutine.running(), at = time + (seconds or 0), since = time, depth = 0 })
	return coroutine.yield()
end

function task.cancel(thread: thread)
	local status = coroutine.status(thread)
	if status == "running" or status == "normal" then
		error("cannot cancel a thread that is running", 2)
	end
	cancelled[thread] = true
	coroutine.close(thread)
end

-- Runs the deferred threads, and those that they defer.
function scheduler.drain()
	while #deferred > 0 do
		local jobs = deferred
		deferred = {}
		for _, job in jobs do
			depth = job.depth
			resume(job.thread, table.unpack(job.args, 1, job.args.n))
		end
	end
	depth = 0
end

-- Moves the clock, and resumes the threads whose time has come.
function scheduler.advance(seconds: number)
	scheduler.time += seconds
	local jobs = sleeping
	sleeping = {}
	for _, job in jobs do
		if job.at > scheduler.time then
			table.insert(sleeping, job)
		elseif job.since then
			resume(job.thread, scheduler.time - job.since)
		else
			resume(job.thread, table.unpack(job.args, 1, job.args.n))
		end
	end
end

return scheduler
