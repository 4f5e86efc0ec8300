--!strict
-- A server or a client: a DataModel, and a loader that gives its scripts Roblox's globals.

local fs = require("@lune/fs")
local roblox = require("@lune/roblox")

local createLoader = require("./loader")
local datatypes = require("./datatypes/globals")
local debugging = require("./debug")
local instance = require("./instances/instance")
local log = require("./log")
local scheduler = require("./scheduler")
local scripts = require("./scripts")
local services = require("./services/DataModel")

export type Machine = { game: any, globals: { [string]: any }, loader: createLoader.Loader }

local machine = {}

local function clock(): number
	return scheduler.time
end

function machine.readPlace(file: string): any
	return instance.adopt(roblox.deserializePlace(fs.readFile(file)))
end

-- Starts a machine on a copy of `place`. `overrides` replaces globals.
function machine.new(place: any?, overrides: { [string]: any }?, options: createLoader.Options?): Machine
	local game = services.createGame(place)
	local globals = table.clone(datatypes)
	globals._G = {}
	globals.game = game
	globals.workspace = game:GetService("Workspace")
	globals.Instance = { new = instance.new }
	globals.coroutine = scripts.coroutine
	globals.debug = debugging.library
	globals.task = scheduler.task
	globals.warn = log.warn
	globals.tick = clock
	globals.time = clock
	globals.os = { clock = clock, time = os.time, date = os.date }
	for name, value in overrides or {} do
		globals[name] = value
	end
	return { game = game, globals = globals, loader = createLoader(globals, options) }
end

-- Calls `fn` in a thread that ends, with all that traces back to it, when `script` is destroyed.
function machine.runAs(script: any, fn: (...any) -> ...any, ...: any)
	local record = instance.recordOf(script)
	record.script = record.script or scripts.new()
	scheduler.resume(scripts.assign(coroutine.create(fn), record.script), ...)
end

-- Runs each Script or LocalScript in a service, in a thread of its own.
function machine.start(self: Machine, service: string)
	for _, script in self.game:GetService(service):GetDescendants() do
		if script:IsA("BaseScript") then
			machine.runAs(script, self.loader.run, script.Source, script:GetFullName(), script)
		end
	end
end

return machine
