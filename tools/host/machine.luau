--!strict
-- A server or a client: a DataModel, and a loader that gives its scripts Roblox's globals.

local fs = require("@lune/fs")
local roblox = require("@lune/roblox")

local DataModel = require("./services/DataModel")
local copies = require("./instances/copies")
local createLoader = require("./loader")
local datatypes = require("./datatypes/globals")
local debugging = require("./debug")
local instance = require("./instances/instance")
local libraries = require("./libraries")
local link = require("./network/link")
local log = require("./log")
local records = require("./instances/records")
local scheduler = require("./scheduler")
local scripts = require("./scripts")

require("./engine")

export type Options = {
	isClient: boolean?,
	runsScripts: boolean?,
	-- The machine that runs the specs never stops.
	isLasting: boolean?,
	-- Globals to replace.
	overrides: { [string]: any }?,
}
export type Machine = {
	game: any,
	globals: { [string]: any },
	loader: createLoader.Loader,
	options: Options,
	isClient: boolean,
	isLoaded: boolean,
	runsScripts: boolean,
	startedAt: number,
	-- What all its threads and connections trace back to.
	life: scripts.Script?,
	-- A server's clients and BindToClose functions, and a client's server.
	links: { link.Link },
	closers: { (reason: any) -> () },
	link: link.Link?,
}

local machine = {}

local INSTANCE = { new = instance.new }

function INSTANCE.fromExisting(object: any): any
	return copies.one(records.of(object)).object
end

local COMMON: { [string]: any } = {
	Instance = INSTANCE,
	debug = debugging.library,
	elapsedTime = libraries.globals.os.clock,
	tick = scheduler.now,
	warn = log.warn,
}
for _, group in { datatypes, libraries.globals } do
	for name, value in group do
		COMMON[name] = value
	end
end

-- A played game cannot change a library, as in Roblox. A spec can, to stub one, and no played game sees that.
local function frozen(globals: { [string]: any }): { [string]: any }
	local copy = {}
	for name, value in globals do
		copy[name] = if type(value) == "table" then table.freeze(table.clone(value)) else value
	end
	return copy
end

local UNCHANGED = frozen(COMMON)

local function globalsOf(self: Machine): { [string]: any }
	local globals, task = table.clone(if self.runsScripts then UNCHANGED else COMMON), scheduler.tasksFor(self.life)
	globals.coroutine, globals.task = scripts.coroutinesFor(self.life), task
	globals = if self.runsScripts then frozen(globals) else globals
	globals._G, globals.shared, globals.game = {}, {}, self.game

	function globals.time(): number
		return scheduler.time - self.startedAt
	end
	function globals.wait(seconds: number?): (number, number)
		return task.wait(math.max(seconds or 0, 1 / 30)), globals.time()
	end
	function globals.delay(seconds: number?, fn: () -> ())
		task.delay(math.max(seconds or 0, 1 / 30), fn)
	end
	function globals.spawn(fn: () -> ())
		globals.delay(0, fn)
	end

	for name, value in self.options.overrides or {} do
		globals[name] = value
	end
	return globals
end

function machine.readPlace(file: string): any
	return copies.adopt(roblox.deserializePlace(fs.readFile(file))).object
end

-- Starts a machine on a copy of `place`. `prepare` may fill its game before it gets the services that it lacks.
function machine.new(place: any?, given: Options?, prepare: ((Machine) -> ())?): Machine
	local options = given or {} :: Options
	local game = if place then copies.all(records.of(place)).object else instance.make("DataModel")
	local self: Machine = {
		game = game,
		options = options,
		isClient = options.isClient == true,
		isLoaded = not options.isClient,
		runsScripts = options.runsScripts == true,
		startedAt = scheduler.time,
		life = if options.isLasting then nil else scripts.new(),
		links = {},
		closers = {},
	} :: any
	records.of(game).machine = self
	if prepare then
		prepare(self)
	end
	DataModel.furnish(game, self.isClient)
	self.globals = globalsOf(self)
	self.globals.workspace = game.Workspace
	self.loader = createLoader(self.globals, { life = self.life, isolatesGlobals = self.runsScripts })
	return self
end

-- Calls `fn` in a thread that ends, with all that traces back to it, when `script` is destroyed.
function machine.runAs(script: any, fn: (...any) -> ...any, ...: any)
	local record = records.of(script)
	record.script = record.script or scripts.new()
	scheduler.resume(scripts.assign(coroutine.create(fn), record.script), ...)
end

-- Ends every thread and connection of a machine.
function machine.stop(self: Machine)
	if self.life then
		scripts.stop(self.life)
	end
end

return machine
