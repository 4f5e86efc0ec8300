--!strict
-- The output window. As under run-in-roblox, an error that reaches it fails the run.

export type Entries = { warnings: { string }, errors: { string } }

local log = { errorCount = 0 }

local captured: Entries? = nil

local function join(...: unknown): string
	local parts = {}
	for index = 1, select("#", ...) do
		parts[index] = tostring((select(index, ...)))
	end
	return table.concat(parts, " ")
end

-- Roblox's print, without the colours and the expanded tables of Lune's.
function log.print(...: unknown)
	print(join(...))
end

function log.warn(...: unknown)
	if captured then
		table.insert(captured.warnings, join(...))
	else
		print("Warning: " .. join(...))
	end
end

function log.error(problem: unknown, trace: string?)
	if captured then
		table.insert(captured.errors, tostring(problem))
	else
		log.errorCount += 1
		print(`Error: {problem}\n{trace or ""}`)
	end
end

-- Returns what was logged while `fn` ran, which is then neither shown nor counted.
function log.capture(fn: () -> ()): Entries
	local outer = captured
	local entries = { warnings = {}, errors = {} }
	captured = entries
	local ok, problem = pcall(fn :: () -> any)
	captured = outer
	if not ok then
		error(problem, 0)
	end
	return entries
end

return log
