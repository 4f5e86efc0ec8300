--!strict
-- The frame loop that every machine in this process shares.

local scheduler = require("./scheduler")
local signal = require("./signal")

local FRAME = scheduler.FRAME
local LONGEST_WAIT = 3600

-- The host's own work in a frame. Each is given the frame's length.
type Steps = { (seconds: number) -> () }

local frames = {
	-- RunService's events, by name.
	events = { Heartbeat = signal.new() } :: { [string]: signal.Signal },
	-- Before RunService's events.
	starters = {} :: Steps,
	-- Once the clock has moved, before Heartbeat.
	finishers = {} :: Steps,
}

local BEFORE_HEARTBEAT = { "PreRender", "RenderStepped", "PreAnimation", "PreSimulation", "Stepped", "PostSimulation" }
for _, name in BEFORE_HEARTBEAT do
	frames.events[name] = signal.new()
end

local function runSteps(steps: Steps, delta: number)
	scheduler.drain()
	for _, step in steps do
		step(delta)
	end
	scheduler.drain()
end

function frames.play(seconds: number?)
	local delta = seconds or FRAME
	runSteps(frames.starters, delta)
	for _, name in BEFORE_HEARTBEAT do
		if name == "Stepped" then
			signal.fire(frames.events[name], scheduler.time, delta)
		else
			signal.fire(frames.events[name], delta)
		end
		scheduler.drain()
	end
	scheduler.advance(delta)
	runSteps(frames.finishers, delta)
	signal.fire(frames.events.Heartbeat, delta)
	scheduler.drain()
end

local STUCK = "A thread is stuck: it has waited for an hour. To let more time pass, call RillHost.frame(seconds)."

local waited, wasInterrupted = 0, false

-- Each spec may wait as long as the first.
function frames.resetPatience()
	waited, wasInterrupted = 0, false
end

-- Runs `fn` in a thread, and plays frames until it ends. A wait that is stuck throws, which fails its spec alone. If it
-- cannot, or the spec is stuck again, the run ends.
function frames.run(fn: () -> ())
	local thread = coroutine.create(fn)
	scheduler.watch(thread)
	frames.resetPatience()
	scheduler.resume(thread)
	while coroutine.status(thread) ~= "dead" do
		waited += FRAME
		if waited > LONGEST_WAIT then
			local canInterrupt = not wasInterrupted
			waited, wasInterrupted = 0, true
			if not (canInterrupt and scheduler.interrupt(STUCK)) then
				error(`{STUCK}\n{debug.traceback(thread)}`, 0)
			end
		end
		frames.play()
	end
	scheduler.drain()
end

return frames
