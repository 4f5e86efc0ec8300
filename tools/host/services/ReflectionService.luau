--!strict
-- Only the names of the classes, which Vide asks for as it loads.

local classes = require("../instances/classes")
local lack = require("../lack")
local members = require("../members")

classes.extend("ReflectionService").methods.GetClasses = function(_: any, filter: any): { { Name: string } }
	if filter ~= nil then
		lack.throw("the filter of ReflectionService.GetClasses", "Replace the method with RillHost.define.")
	end
	local found = {}
	for name in members do
		table.insert(found, { Name = name })
	end
	return found
end

return nil
