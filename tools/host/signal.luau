--!strict
-- RBXScriptSignal and RBXScriptConnection, in Immediate or Deferred mode.

local log = require("./log")
local scheduler = require("./scheduler")
local scripts = require("./scripts")

type Handler = (...any) -> ()
-- What scripts get is an object that reads these fields.
type Connection = {
	Connected: boolean,
	_state: Connection,
	_signal: Signal,
	_handler: Handler,
	_script: scripts.Script?,
	_cancelled: boolean?,
}
export type Signal = {
	_connections: { [Connection]: number },
	_life: scripts.Script?,
	_tap: Handler?,
	_refusal: string?,
}

local DEEPEST = 10

local signal = { isDeferred = false, liveConnections = 0 }

local serial = 0
-- How many events, each fired by a handler of the one before, led to the running handler.
local depth = 0

local function sever(connection: Connection)
	if connection.Connected then
		connection.Connected = false
		connection._signal._connections[connection] = nil
		signal.liveConnections -= 1
		if connection._script then
			connection._script.onEnd[connection] = nil
		end
	end
end

local function disconnect(self: Connection)
	self._state._cancelled = true
	sever(self._state)
end

local CONNECTION = { __index = { Disconnect = disconnect, disconnect = disconnect } }

local function objectFor(fields: any, typeName: string): any
	local object = newproxy(true)
	local meta = getmetatable(object)
	meta.__index, meta.__metatable = fields, typeName
	return object
end

local function connect(self: Signal, handler: Handler): Connection
	if type(handler) ~= "function" then
		error("Attempt to connect failed: Passed value is not a function", 2)
	elseif self._refusal then
		error(self._refusal, 2)
	end
	local script = scripts.current() or self._life
	local fields = { Connected = true, _state = nil, _signal = self, _handler = handler, _script = script }
	local connection: Connection = setmetatable(fields, CONNECTION) :: any
	connection._state = connection
	serial += 1
	self._connections[connection] = serial
	signal.liveConnections += 1
	if script and script.hasEnded then
		disconnect(connection)
	elseif script then
		script.onEnd[connection] = disconnect
	end
	return objectFor(connection, "RBXScriptConnection")
end

local function once(self: Signal, handler: Handler): Connection
	local connection
	connection = connect(self, function(...)
		disconnect(connection)
		handler(...)
	end)
	return connection
end

local function wait(self: Signal): ...any
	if not coroutine.isyieldable() then
		return coroutine.yield()
	end
	local thread = coroutine.running()
	local connection = once(self, function(...)
		scheduler.resume(thread, ...)
	end)
	return scheduler.park(function()
		disconnect(connection)
	end)
end

local METHODS = { __index = { Connect = connect, Once = once, Wait = wait, connect = connect, wait = wait } }

local function create(fields: Signal): Signal
	return objectFor(setmetatable(fields, METHODS), "RBXScriptSignal")
end

-- `tap` is the engine's own listener, which hears each firing before any handler does.
function signal.new(tap: Handler?): Signal
	return create({ _connections = {}, _tap = tap })
end

-- One machine's side of a signal that they all share. What is connected to it ends with that machine.
function signal.sideOf(shared: Signal, life: scripts.Script?): Signal
	return create({ _connections = shared._connections, _life = life })
end

-- A signal that this machine has, but cannot connect to.
function signal.refusing(refusal: string): Signal
	return create({ _connections = {}, _refusal = refusal })
end

function signal.count(self: Signal): number
	local count = 0
	for _ in self._connections do
		count += 1
	end
	return count
end

local function call(connection: Connection, level: number, ...: any)
	if not connection._cancelled then
		local outer = depth
		depth = level
		scheduler.resume(scripts.assign(coroutine.create(connection._handler), connection._script), ...)
		depth = outer
	end
end

function signal.fire(self: Signal?, ...: any)
	if self and self._tap then
		self._tap(...)
	end
	if not self or next(self._connections) == nil then
		return
	elseif depth == DEEPEST then
		log.error("Maximum event re-entrancy depth exceeded")
		return
	end
	local order = self._connections
	local connections = {}
	for connection in order do
		table.insert(connections, connection)
	end
	table.sort(connections, function(a, b)
		return order[a] < order[b]
	end)
	for _, connection in connections do
		if signal.isDeferred then
			scheduler.resumeSoon(coroutine.create(call), connection, depth + 1, ...)
		else
			call(connection, depth + 1, ...)
		end
	end
end

-- What `Destroy` does to a signal. Unlike `Disconnect`, it leaves queued calls to run.
function signal.destroy(self: Signal)
	for connection in self._connections do
		sever(connection)
	end
end

return signal
