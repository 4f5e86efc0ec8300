--!strict
--[[
	Runs scripts. Each loader has its own copy of every module, as each Roblox machine does.

	Globals are handed in as locals on line 1, because a custom environment would turn off Luau's fast paths.
]]

local luau = require("@lune/luau")

local libraries = require("./libraries")
local scheduler = require("./scheduler")
local scripts = require("./scripts")

export type Options = {
	isNative: boolean?,
	environment: { [string]: any }?,
	-- Whether each script has its own globals to assign, as in Roblox.
	isolatesGlobals: boolean?,
	life: scripts.Script?,
}
export type Loader = { require: (module: any) -> any, run: (source: string, name: string, script: any?) -> any }

type Chunk = { bytecode: string, names: { string } }

local chunks: { [string]: Chunk } = {}

local function mentions(source: string, word: string): boolean
	local first = string.find(source, word, 1, true)
	return first ~= nil and string.find(source, `%f[%w_]{word}%f[^%w_]`, first) ~= nil
end

-- A library of Luau's own loses its fast paths as a local, so it is handed in only for what the host adds to it.
local function needs(source: string, name: string): boolean
	if not libraries.additions[name] then
		return mentions(source, name)
	end
	for member in libraries.additions[name] do
		if mentions(source, `{name}.{member}`) then
			return true
		end
	end
	return false
end

local function compile(source: string, globals: { [string]: any }): Chunk
	local names = {}
	for name in globals do
		if needs(source, name) then
			table.insert(names, name)
		end
	end
	table.sort(names)
	local prefixed = `local {table.concat({ "script", table.unpack(names) }, ", ")} = ...; {source}`
	if not chunks[prefixed] then
		local ok, bytecode = pcall(luau.compile, prefixed, { optimizationLevel = 2, debugLevel = 1 })
		if not ok then
			-- With the globals, a module may have more locals than one function can hold.
			local wrapped = string.gsub(prefixed, "; ", "; return (function(...) ", 1) .. "\nend)()"
			bytecode = luau.compile(wrapped, { optimizationLevel = 1, debugLevel = 1 })
		end
		chunks[prefixed] = { bytecode = bytecode, names = names }
	end
	return chunks[prefixed]
end

-- Follows "./x", "../x" or "@self/x" from a script. Each step is a child, whatever members there are.
local function resolve(script: any, path: string): any
	local target = script.Parent
	for part in string.gmatch(path, "[^/]+") do
		if part == "@self" then
			target = script
		elseif part == ".." then
			target = target.Parent
		elseif part ~= "." then
			target = target:FindFirstChild(part)
				or error(`error requiring module "{path}": could not resolve "{part}"`, 0)
		end
	end
	return target
end

local function oneValue(module: any, ok: boolean, ...: any): (boolean, any)
	if ok and select("#", ...) ~= 1 then
		return false, `{module:GetFullName()}: Module code did not return exactly one value`
	end
	return ok, (...)
end

local function createLoader(shared: { [string]: any }, options: Options?): Loader
	local loaded: { [any]: { value: any, problem: string? } | thread } = {}
	local loader = {} :: Loader

	function loader.run(source: string, name: string, script: any?): any
		local globals = table.clone(shared)
		function globals.require(target: any): any
			return loader.require(if type(target) == "string" then resolve(script, target) else target)
		end
		local chunk = compile(source, globals)
		local values = {}
		for index, global in chunk.names do
			values[index] = globals[global]
		end
		-- What roblox-ts emits assigns no global, and so can keep the fast paths.
		local isIsolated = options and options.isolatesGlobals and not mentions(source, "Compiled with roblox")
		local main = luau.load(chunk.bytecode, {
			debugName = "=" .. name,
			codegenEnabled = options ~= nil and options.isNative == true,
			environment = if isIsolated then {} else options and options.environment,
		}) :: any
		return main(script, table.unpack(values))
	end

	function loader.require(module: any): any
		if getmetatable(module) ~= "Instance" or not module:IsA("ModuleScript") then
			error("Attempted to call require with invalid argument(s).", 2)
		end
		local thread = coroutine.running()
		if loaded[module] == thread then
			error(`Requested module was required recursively: {module:GetFullName()}`, 2)
		end
		while type(loaded[module]) == "thread" do
			scheduler.task.wait()
		end
		local result: any = loaded[module]
		if result and result.problem then
			error(`Requested module experienced an error while loading: {result.problem}`, 2)
		elseif result then
			return result.value
		end

		-- What a module's top level makes is the module's, and survives the script that required it.
		local requirer = scripts.current()
		loaded[module] = scripts.assign(thread, options and options.life)
		local ok, value = oneValue(module, pcall(loader.run, module.Source, module:GetFullName(), module))
		scripts.assign(thread, requirer)
		loaded[module] = if ok then { value = value } else { problem = tostring(value) } :: any
		return if ok then value else error(value, 0)
	end

	return loader
end

return createLoader
