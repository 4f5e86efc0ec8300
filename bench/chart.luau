--!strict
-- Draws the graph suite's ratios as bars, on a logarithmic scale around "as fast".

local WIDTH, LEFT, TOP, ROW = 760, 190, 64, 30
-- The ratios at the two ends of the scale.
local LEAST, MOST = 0.5, 4
local PEERS = { { "charm", "Charm", "#2a6fb0" }, { "vide", "Vide", "#c9701c" } }

local function xOf(ratio: number): number
	return math.round(LEFT + (WIDTH - LEFT - 50) * math.log(math.clamp(ratio, LEAST, MOST) / LEAST, MOST / LEAST))
end

return function(results: { any }): string
	local bottom = TOP + ROW * #results
	local parts = {
		`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 30}" font-family="sans-serif" font-size="12">`,
		`<rect width="100%" height="100%" fill="white"/>`,
		`<text x="10" y="22" font-size="15">How many times as fast Rill is, interpreted, under Lune</text>`,
	}
	for index, peer in PEERS do
		local x = LEFT + 130 * (index - 1)
		table.insert(parts, `<rect x="{x}" y="36" width="12" height="12" fill="{peer[3]}"/>`)
		table.insert(parts, `<text x="{x + 18}" y="46">against {peer[2]}</text>`)
	end
	for _, ratio in { 0.5, 1, 2, 4 } do
		local x, colour = xOf(ratio), if ratio == 1 then "#444" else "#ddd"
		table.insert(parts, `<path d="M{x} {TOP - 4}V{bottom}" stroke="{colour}"/>`)
		table.insert(parts, `<text x="{x}" y="{bottom + 16}" text-anchor="middle">{ratio}x</text>`)
	end
	for row, result in results do
		local top = TOP + ROW * (row - 1)
		table.insert(parts, `<text x="{LEFT - 14}" y="{top + 16}" text-anchor="end">{result.name}</text>`)
		for index, peer in PEERS do
			local ratio, y = result[peer[1]], top + 12 * (index - 1)
			local from, to = math.min(xOf(1), xOf(ratio)), math.max(xOf(1), xOf(ratio))
			table.insert(parts, `<rect x="{from}" y="{y}" width="{to - from}" height="11" fill="{peer[3]}"/>`)
			table.insert(parts, `<text x="{to + 4}" y="{y + 9}" font-size="10">{string.format("%.2f", ratio)}</text>`)
		end
	end
	return table.concat(parts, "\n") .. "\n</svg>\n"
end
