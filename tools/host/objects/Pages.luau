--!strict
-- A list that is handed out a page at a time.

local classes = require("../instances/classes")
local instance = require("../instances/instance")
local records = require("../instances/records")
local scheduler = require("../scheduler")

local class = classes.extend("Pages")

function class.getters.IsFinished(record: records.Record): boolean
	return record.state.first + record.state.size > #record.state.items
end

function class.methods.GetCurrentPage(self: any): { any }
	local state = records.stateOf(self)
	return table.move(state.items, state.first, math.min(state.first + state.size - 1, #state.items), 1, {})
end

function class.methods.AdvanceToNextPageAsync(self: any)
	if self.IsFinished then
		error("No pages to advance to", 0)
	end
	scheduler.task.wait()
	records.stateOf(self).first += records.stateOf(self).size
end

return function(className: string, items: { any }, size: number): any
	local pages = instance.make(className)
	records.of(pages).state = { items = items, size = size, first = 1 }
	return pages
end
