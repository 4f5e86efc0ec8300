--!strict
-- Destroys Instances later, whichever script has ended by then.

local classes = require("../instances/classes")
local records = require("../instances/records")
local scheduler = require("../scheduler")
local tree = require("../instances/tree")

local MOST_ITEMS = 1000

classes.extend("Debris").methods.AddItem = function(self: any, item: any, lifetime: number?)
	local waiting, record = records.stateOf(self), records.of(item)
	table.insert(waiting, record)
	if #waiting > MOST_ITEMS then
		tree.destroy(table.remove(waiting, 1) :: records.Record)
	end
	scheduler.after(lifetime or 10, function()
		table.remove(waiting, table.find(waiting, record) or #waiting + 1)
		tree.destroy(record)
	end)
end

return nil
