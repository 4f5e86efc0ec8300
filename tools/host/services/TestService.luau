--!strict
-- Where TestEZ reports.

local classes = require("../instances/classes")
local log = require("../log")

classes.extend("TestService").methods.Error = function(_: any, message: string)
	log.error(message)
end

return nil
