--!strict
-- JSON and ids. No request leaves the host.

local Random = require("../datatypes/Random")
local classes = require("../instances/classes")
local json = require("../storage/json")

local random = Random.new()

local methods = classes.extend("HttpService").methods

function methods.JSONEncode(_: any, value: any): string
	return json.encode(value)
end

function methods.JSONDecode(_: any, text: string): any
	return json.decode(text)
end

function methods.GenerateGUID(_: any, braces: boolean?): string
	local guid = string.gsub("xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx", "x", function()
		return string.format("%X", random:NextInteger(0, 15))
	end)
	return if braces == false then guid else `\{{guid}\}`
end

return nil
