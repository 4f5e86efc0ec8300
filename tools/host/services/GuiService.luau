--!strict
-- The gamepad's selection. The screen has no top bar.

local classes = require("../instances/classes")
local datatypes = require("../datatypes/globals")
local records = require("../instances/records")
local tree = require("../instances/tree")

type Record = records.Record

classes.extend("GuiService").methods.GetGuiInset = function(): (any, any)
	return datatypes.Vector2.zero, datatypes.Vector2.zero
end

-- The services that have something selected.
local selecting: { [Record]: boolean } = {}

local function announce(object: any, isSelected: boolean, old: any, new: any)
	if object then
		records.fire(records.of(object), if isSelected then "SelectionGained" else "SelectionLost")
	end
	local ancestor: Record? = object and records.of(object)
	while ancestor do
		-- An ancestor of both hears of it once.
		if isSelected or not (new and new:IsDescendantOf(ancestor.object)) then
			records.fire(ancestor, "SelectionChanged", ancestor.object == new, old, new)
		end
		ancestor = ancestor.parent
	end
end

classes.amend("GuiService", "SelectedObject", {
	onChanged = function(service: Record, old: any)
		local new = service.object.SelectedObject
		selecting[service] = if new then true else nil :: any
		announce(old, false, old, new)
		announce(new, true, old, new)
	end,
})

-- The selection is dropped when its object is taken out of the tree that it was in.
table.insert(tree.afterMove, function(moved: Record, _: Record?, oldTop: Record)
	for service in selecting do
		local selected = service.object.SelectedObject
		local isAffected = selected == moved.object or selected:IsDescendantOf(moved.object)
		if isAffected and oldTop ~= moved and records.topOf(moved) ~= oldTop then
			service.object.SelectedObject = nil
		end
	end
end)

return nil
