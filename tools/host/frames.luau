--!strict
-- The frame loop that every machine in this process shares.

local scheduler = require("./scheduler")
local signal = require("./signal")

local FRAME = 1 / 60
local LONGEST_RUN = 3600

local frames = {
	heartbeat = signal.new(),
	-- The other events of RunService, by name.
	events = {} :: { [string]: signal.Signal },
	-- Called at the start of each frame. The network delivers here.
	starters = {} :: { () -> () },
}

local BEFORE_HEARTBEAT = { "PreRender", "RenderStepped", "PreAnimation", "PreSimulation", "Stepped", "PostSimulation" }
for _, name in BEFORE_HEARTBEAT do
	frames.events[name] = signal.new()
end

function frames.play(seconds: number?)
	local delta = seconds or FRAME
	scheduler.drain()
	for _, starter in frames.starters do
		starter()
	end
	scheduler.drain()
	for _, name in BEFORE_HEARTBEAT do
		if name == "Stepped" then
			signal.fire(frames.events[name], scheduler.time, delta)
		else
			signal.fire(frames.events[name], delta)
		end
		scheduler.drain()
	end
	scheduler.advance(delta)
	scheduler.drain()
	signal.fire(frames.heartbeat, delta)
	scheduler.drain()
end

-- Runs `fn` in a thread, and plays frames until it ends.
function frames.run(fn: () -> ())
	local thread = scheduler.task.spawn(fn)
	local deadline = scheduler.time + LONGEST_RUN
	while coroutine.status(thread) ~= "dead" do
		if scheduler.time > deadline then
			error(`A thread is stuck:\n{debug.traceback(thread)}`, 0)
		end
		frames.play()
	end
	scheduler.drain()
end

return frames
