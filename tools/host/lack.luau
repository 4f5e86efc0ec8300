--!strict
-- The error for what Roblox has and the host does not. It points at the line of the game's that asked.

local FOLDER = string.match(debug.info(1, "s"), "^(.*)lack") :: string

local lack = { BEYOND_DEFINE = "RillHost.define supplies only the methods of Instances." }

-- Whether a function's source, as `debug.info` gives it, is one of the host's files.
function lack.isHostSource(source: string): boolean
	return string.sub(source, 1, #FOLDER) == FOLDER
end

function lack.throw(what: string, advice: string): never
	local level = 1
	local source: string? = debug.info(level, "s")
	while source and (source == "[C]" or lack.isHostSource(source)) do
		level += 1
		source = debug.info(level, "s")
	end
	error(`The test host lacks {what}. {advice}`, if source then level else 0)
end

function lack.method(className: string, name: string): never
	local advice = `Supply it with RillHost.define("{className}", "{name}", fn), or run this spec in Studio.`
	return lack.throw(`{className}.{name}, which Roblox has`, advice)
end

function lack.property(className: string, name: string): never
	local advice = `Give it one with RillHost.set(instance, "{name}", value), as RillHost.define supplies a method.`
	return lack.throw(`a value for {className}.{name}`, advice)
end

-- A function to stand where a global of Roblox's would.
function lack.global(name: string): () -> never
	return function()
		return lack.throw(`{name}, which Roblox has`, lack.BEYOND_DEFINE)
	end
end

return lack
