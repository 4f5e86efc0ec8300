--!strict
-- The methods that take a name first refuse nil, which would otherwise just match nothing.

local classes = require("./classes")

for className, names in
	{
		Instance = "AddTag FindFirstAncestor FindFirstAncestorOfClass FindFirstAncestorWhichIsA FindFirstChild "
			.. "FindFirstChildOfClass FindFirstChildWhichIsA GetAttribute GetAttributeChangedSignal HasTag IsA "
			.. "RemoveTag SetAttribute WaitForChild",
		CollectionService = "GetInstanceAddedSignal GetInstanceRemovedSignal GetTagged",
	}
do
	local methods = classes.extend(className).methods
	for name in string.gmatch(names, "%w+") do
		local method = methods[name]
		methods[name] = function(self: any, first: any, second: any): ...any
			if getmetatable(self) ~= "Instance" then
				error(`Expected ':' not '.' calling member function {name}`, 2)
			elseif first == nil then
				error("Argument 1 missing or nil", 2)
			end
			return method(self, first, second)
		end
	end
end

return nil
