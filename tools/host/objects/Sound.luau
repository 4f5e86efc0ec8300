--!strict
-- A Sound plays in silence. It has no length, and so never ends, unless `set` gives it a TimeLength.

local classes = require("../instances/classes")
local records = require("../instances/records")
local scheduler = require("../scheduler")

local class = classes.extend("Sound")

function class.getters.IsPlaying(record: records.Record): boolean
	return record.object.Playing
end

function class.getters.IsPaused(record: records.Record): boolean
	return not record.object.Playing
end

local function announce(sound: any, event: string)
	records.fire(records.of(sound), event, sound.SoundId)
end

local function playToEnd(record: records.Record)
	local sound, state = record.object, records.stateOf(record.object)
	state.ending = nil
	if sound.Playing and sound.TimeLength > 0 and not sound.Looped then
		state.ending = scheduler.after((sound.TimeLength - sound.TimePosition) / sound.PlaybackSpeed, function()
			if state.ending == coroutine.running() then
				sound.Playing, sound.TimePosition = false, 0
				announce(sound, "Ended")
			end
		end)
	end
end

classes.amend("Sound", "Playing", { onWritten = playToEnd })

function class.methods.Play(self: any)
	self.Playing = true
	announce(self, "Played")
end

function class.methods.Pause(self: any)
	self.Playing = false
	announce(self, "Paused")
end

function class.methods.Resume(self: any)
	self.Playing = true
	announce(self, "Resumed")
end

function class.methods.Stop(self: any)
	self.Playing, self.TimePosition = false, 0
	announce(self, "Stopped")
end

classes.extend("SoundService").methods.PlayLocalSound = function(_: any, sound: any)
	sound:Play()
end

return nil
