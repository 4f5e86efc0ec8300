--!strict
-- BindableEvent and BindableFunction, which copy the tables that they are given.

local classes = require("../instances/classes")
local payload = require("../network/payload")
local records = require("../instances/records")
local scheduler = require("../scheduler")

local function copied(...: any): ...any
	local args = payload.pack(nil, ...)
	return table.unpack(args, 1, args.n)
end

classes.extend("BindableEvent").methods.Fire = function(self: any, ...: any)
	records.fire(records.of(self), "Event", copied(...))
end

classes.extend("BindableFunction").methods.Invoke = function(self: any, ...: any): ...any
	local record = records.of(self)
	while not (record.members and record.members.OnInvoke) do
		scheduler.task.wait()
	end
	return copied((record.members :: any).OnInvoke(copied(...)))
end

return nil
