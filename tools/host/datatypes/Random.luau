--!strict
-- A seed gives the same numbers on each run, but not the engine's.

local roblox = require("@lune/roblox") :: any

local standIn = require("./standIn")

local MODULUS = 2147483647

local function create(current: number): any
	local methods = {}

	function methods.NextNumber(_: any, low: number?, high: number?): number
		current = current * 48271 % MODULUS
		return (low or 0) + ((high or 1) - (low or 0)) * current / MODULUS
	end

	function methods.NextInteger(self: any, low: number, high: number): number
		return math.floor(self:NextNumber(low, high + 1))
	end

	function methods.NextUnitVector(self: any): any
		local height, angle = self:NextNumber(-1, 1), self:NextNumber(0, 2 * math.pi)
		local radius = math.sqrt(1 - height ^ 2)
		return roblox.Vector3.new(radius * math.cos(angle), height, radius * math.sin(angle))
	end

	function methods.Shuffle(self: any, items: { any })
		for index = #items, 2, -1 do
			local other = self:NextInteger(1, index)
			items[index], items[other] = items[other], items[index]
		end
	end

	function methods.Clone(): any
		return create(current)
	end

	return standIn.new("Random", methods)
end

-- Not `math.random`, which all machines share and any of them may seed.
local seeds = create(math.random(2 ^ 30))

local Random = {}

function Random.new(seed: number?): any
	local random =
		create(math.floor(math.abs(seed or bit32.byteswap(seeds:NextInteger(1, 2 ^ 30)))) % (MODULUS - 1) + 1)
	-- The first number of a small seed is small.
	random:NextNumber()
	return random
end

return table.freeze(Random)
