--!strict
-- Prints figures as Markdown tables, and keeps count of the targets.

local report = {
	missed = {} :: { string },
	-- Ten times the rows takes 10 times as long if the work is linear and 100 times if it is quadratic. Outgrowing the
	-- caches can more than double the first, so the line is drawn about midway on a logarithmic scale.
	LINEAR = 30,
}

function report.time(seconds: number): string
	if seconds < 1e-6 then
		return string.format("%.0f ns", seconds * 1e9)
	end
	return if seconds < 1e-3 then string.format("%.2f us", seconds * 1e6) else string.format("%.2f ms", seconds * 1e3)
end

function report.ratio(ratio: number): string
	return string.format(if ratio < 100 then "%.2fx" else "%.0fx", ratio)
end

function report.table(title: string, rows: { { string } })
	local widths, rule = {}, {}
	for _, row in rows do
		for column, cell in row do
			widths[column] = math.max(widths[column] or 3, #cell)
			rule[column] = string.rep("-", widths[column])
		end
	end
	print(`\n### {title}\n`)
	for _, row in { rows[1], rule, table.unpack(rows, 2) } do
		local cells = {}
		for column, cell in row do
			cells[column] = cell .. string.rep(" ", widths[column] - #cell)
		end
		print(`| {table.concat(cells, " | ")} |`)
	end
end

-- A cell that gives a target, and says whether it was met.
function report.target(what: string, target: string, isMet: boolean): string
	if not isMet then
		table.insert(report.missed, `{what} ({target})`)
	end
	return `{target}: {if isMet then "met" else "MISSED"}`
end

-- A row for a ratio that must not be above `limit`.
function report.atMost(what: string, figures: string, ratio: number, limit: number): { string }
	return { what, figures, report.ratio(ratio), report.target(what, `at most {limit}x`, ratio <= limit) }
end

-- A row for how many times as fast `new` is as `old`, which must not be below `limit`.
function report.speedUp(what: string, new: number, old: number, limit: number?): { string }
	local verdict = if limit then report.target(what, `at least {limit}x`, old / new >= limit) else ""
	return { what, `{report.time(new)}, {report.time(old)}`, report.ratio(old / new), verdict }
end

-- A row for how a time grows from one size to another.
function report.growth(what: string, small: number, large: number, limit: number): { string }
	return report.atMost(what, `{report.time(small)}, {report.time(large)}`, large / small, limit)
end

return report
