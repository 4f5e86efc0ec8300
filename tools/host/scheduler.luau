--!strict
-- Roblox's `task` library, on a clock that moves only when the host plays a frame.

local lack = require("./lack")
local log = require("./log")
local scripts = require("./scripts")

type Job = { thread: thread, args: any, at: number, since: number?, depth: number, place: number? }
type Queue = { jobs: { Job }, taken: number }

local MAX_DEFER_DEPTH = 80
local EPOCH = os.time()

local scheduler = { time = 0, FRAME = 1 / 60 }

local deferred: Queue = { jobs = {}, taken = 0 }
local due: Queue = { jobs = {}, taken = 0 }
local sleeping: { Job } = {}
local cancelled: { [thread]: boolean } = setmetatable({}, { __mode = "ks" }) :: any
local depth = 0

-- The clock as Unix time. It starts at the real time.
function scheduler.now(): number
	return EPOCH + scheduler.time
end

-- The engine forgets what a thread was waiting for once it is cancelled, or its script has ended.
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

-- Resumes a thread once the running one is done.
function scheduler.resumeSoon(thread: thread, ...: any)
	if depth >= MAX_DEFER_DEPTH then
		log.error("Maximum re-entrancy depth (80) exceeded calling task.defer")
	else
		table.insert(deferred.jobs, { thread = thread, args = table.pack(...), at = 0, depth = depth + 1 })
	end
end

-- Calls a function of the host's after some time, whichever script ends meanwhile.
function scheduler.after(seconds: number, fn: () -> ()): thread
	local thread = coroutine.create(fn)
	table.insert(sleeping, { thread = thread, args = table.pack(), at = scheduler.time + seconds, depth = 0 })
	return thread
end

-- The running thread, which is about to wait.
function scheduler.waiter(): thread
	if not coroutine.isyieldable() then
		error("thread is not yieldable", 0)
	end
	return coroutine.running()
end

local STUCK = newproxy()
-- The thread that runs the specs, and what ends the wait that it is in, if that is one of the host's.
local watched: thread?, release: (() -> ())? = nil, nil

local function awake(...: any): ...any
	release = nil
	if ... == STUCK then
		error(select(2, ...), 0)
	end
	return ...
end

-- Yields the running thread. `forget` keeps what it waits for from resuming it.
function scheduler.park(forget: () -> ()): ...any
	if coroutine.running() ~= watched then
		return coroutine.yield()
	end
	release = forget
	return awake(coroutine.yield())
end

function scheduler.watch(thread: thread)
	watched, release = thread, nil
end

-- Makes the wait of the watched thread throw, and says whether it could.
function scheduler.interrupt(problem: string): boolean
	if not (watched and release) then
		return false
	end
	release()
	resume(watched, STUCK, problem)
	return true
end

local function wait(seconds: number?): number
	local time = scheduler.time
	local job = { thread = scheduler.waiter(), at = time + (seconds or 0), since = time, depth = 0 }
	table.insert(sleeping, job)
	return scheduler.park(function()
		table.remove(sleeping, table.find(sleeping, job))
	end)
end

local function cancel(thread: thread)
	local status = coroutine.status(thread)
	if status == "running" or status == "normal" then
		error("cannot cancel a thread that is running", 2)
	end
	cancelled[thread] = true
	coroutine.close(thread)
end

-- A machine's `task` library. What its code starts on a spec's thread still ends with the machine.
function scheduler.tasksFor(life: scripts.Script?)
	local task = { wait = wait, cancel = cancel }
	task.desynchronize, task.synchronize = lack.global("task.desynchronize"), lack.global("task.synchronize")

	local function toThread(work: any): thread
		if type(work) ~= "thread" then
			return scripts.assign(coroutine.create(work), scripts.current() or life)
		elseif cancelled[work] then
			log.error("cannot resume dead coroutine", debug.traceback())
		end
		return work
	end

	function task.spawn(work: any, ...: any): thread
		local thread = toThread(work)
		if scripts.followsResumer and not scripts.hasEnded(thread) then
			scripts.assign(thread, scripts.current() or life)
		end
		resume(thread, ...)
		return thread
	end

	function task.defer(work: any, ...: any): thread
		local thread = toThread(work)
		scheduler.resumeSoon(thread, ...)
		return thread
	end

	function task.delay(seconds: number?, work: any, ...: any): thread
		local thread, at = toThread(work), scheduler.time + (seconds or 0)
		table.insert(sleeping, { thread = thread, args = table.pack(...), at = at, depth = 0 })
		return thread
	end

	return task
end

scheduler.task = scheduler.tasksFor(nil)

-- A thread that runs here may play frames itself, as a spec does. Those frames take the jobs that are left.
local function empty(queue: Queue, run: (Job) -> ())
	while queue.taken < #queue.jobs do
		queue.taken += 1
		run(queue.jobs[queue.taken])
	end
	queue.taken = 0
	table.clear(queue.jobs)
end

local function runDeferred(job: Job)
	depth = job.depth
	resume(job.thread, table.unpack(job.args, 1, job.args.n))
end

local function wake(job: Job)
	if job.since then
		resume(job.thread, scheduler.time - job.since)
	else
		resume(job.thread, table.unpack(job.args, 1, job.args.n))
	end
end

-- Runs the deferred threads, and those that they defer.
function scheduler.drain()
	empty(deferred, runDeferred)
	depth = 0
end

local function isEarlier(a: any, b: any): boolean
	return a.at < b.at or (a.at == b.at and a.place < b.place)
end

-- Moves the clock, and resumes the threads whose time has come: as they began to wait, or in a long frame by their times.
function scheduler.advance(seconds: number)
	scheduler.time += seconds
	local jobs, woken = sleeping, {}
	sleeping = {}
	for _, job in jobs do
		if job.at <= scheduler.time then
			table.insert(woken, job)
			job.place = #woken
		elseif not cancelled[job.thread] and not scripts.hasEnded(job.thread) then
			table.insert(sleeping, job)
		end
	end
	if seconds > scheduler.FRAME then
		table.sort(woken, isEarlier)
	end
	table.move(woken, 1, #woken, #due.jobs + 1, due.jobs)
	empty(due, wake)
end

return scheduler
