--!strict
-- Luau's libraries as Roblox has them, where Lune's differ.

local lack = require("./lack")
local scheduler = require("./scheduler")

local OS = { difftime = os.difftime }

function OS.clock(): number
	return scheduler.time
end

function OS.time(date: any): number
	return if date then os.time(date) else math.floor(scheduler.now())
end

-- Local time is UTC, as on Roblox's servers.
function OS.date(format: string?, time: number?): any
	return os.date((string.gsub(format or "%c", "^!?", "!")), time or OS.time())
end

local ADDITIONS: { [string]: { [string]: any } } = {
	math = {
		isnan = function(x: number): boolean
			return x ~= x
		end,
		isinf = function(x: number): boolean
			return math.abs(x) == math.huge
		end,
		isfinite = function(x: number): boolean
			return math.abs(x) < math.huge
		end,
	},
	utf8 = {
		graphemes = lack.global("utf8.graphemes"),
		nfcnormalize = lack.global("utf8.nfcnormalize"),
		nfdnormalize = lack.global("utf8.nfdnormalize"),
	},
	vector = {
		lerp = function(from: vector, to: vector, alpha: number): vector
			return from + (to - from) * alpha
		end,
	},
}

local globals: { [string]: any } = { os = OS, ypcall = pcall }

for name, library: any in { math = math, utf8 = utf8, vector = vector } :: any do
	globals[name] = table.clone(library)
	for member, value in ADDITIONS[name] do
		globals[name][member] = value
	end
	table.freeze(globals[name])
end

for name in string.gmatch("DebuggerManager PluginManager printidentity settings stats UserSettings version", "%w+") do
	globals[name] = lack.global(name)
end

return { globals = globals, additions = ADDITIONS }
