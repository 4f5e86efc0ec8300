--!strict
-- The least that a state can be while `s()` reads and `s(nil)` writes: no tracking, and no graph.

local CALLABLE = {
	__call = function(self: any, ...)
		if select("#", ...) ~= 0 then
			self.value = ...
		end
		return self.value
	end,
}

local function hold(value: any): any
	return setmetatable({ value = value }, CALLABLE)
end

return {
	signal = hold,
	computed = function(fn: () -> any)
		return hold(fn())
	end,
}
