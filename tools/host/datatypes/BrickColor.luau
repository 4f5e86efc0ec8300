--!strict
-- Lune's BrickColor, which finds the wrong one for a colour.

local roblox = require("@lune/roblox") :: any

local BrickColor = table.clone(roblox.BrickColor)

local palette: { { brick: any, color: vector } } = {}
for index = 1, 128 do
	local ok, brick = pcall(BrickColor.palette, index)
	if ok then
		table.insert(palette, { brick = brick, color = vector.create(brick.Color.R, brick.Color.G, brick.Color.B) })
	end
end

local function nearest(color: vector): any
	local best, least = nil, math.huge
	for _, entry in palette do
		local distance = vector.magnitude(entry.color - color)
		if distance < least then
			best, least = entry.brick, distance
		end
	end
	return best
end

function BrickColor.new(first: any, green: number?, blue: number?): any
	if typeof(first) == "Color3" then
		return nearest(vector.create(first.R, first.G, first.B))
	end
	return if green and blue then nearest(vector.create(first, green, blue)) else roblox.BrickColor.new(first)
end

return table.freeze(BrickColor)
