--!strict
-- A user's identity, which is here no more than their id.

local lack = require("../lack")
local standIn = require("./standIn")

local METAMETHODS = {
	__eq = function(a: any, b: any): boolean
		return a.Id == b.Id
	end,
}

local User = { fromString = lack.global("User.fromString") }

function User.fromId(id: number): any
	return standIn.new("User", { Id = id }, METAMETHODS)
end

return table.freeze(User)
