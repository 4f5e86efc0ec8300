--!strict
-- The Workspace's camera and clocks. Nothing in it falls, collides or streams.

local classes = require("../instances/classes")
local datatypes = require("../datatypes/globals")
local records = require("../instances/records")
local scheduler = require("../scheduler")

local class = classes.extend("Workspace")

function class.getters.CurrentCamera(record: records.Record): any
	return record.object:FindFirstChildOfClass("Camera")
end

function class.getters.Terrain(record: records.Record): any
	return record.object:FindFirstChildOfClass("Terrain")
end

function class.getters.DistributedGameTime(record: records.Record): number
	return scheduler.time - records.topOf(record).machine.startedAt
end

function class.methods.GetServerTimeNow(): number
	return scheduler.now()
end

classes.amend("Camera", "ViewportSize", { default = datatypes.Vector2.new(1280, 720) })

return nil
