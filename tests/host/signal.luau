--!strict
-- RBXScriptSignal and RBXScriptConnection, in Immediate or Deferred mode.

local scheduler = require("./scheduler")

type Connection = { Connected: boolean, _signal: Signal, _handler: (...any) -> (), _cancelled: boolean? }
export type Signal = { _connections: { [Connection]: number } }

local signal = { isDeferred = false, liveConnections = 0 }

local connectionMethods = {}
local signalMethods = {}
local CONNECTION = { __index = connectionMethods, __metatable = "RBXScriptConnection" }
local SIGNAL = { __index = signalMethods, __metatable = "RBXScriptSignal" }
local serial = 0

local function sever(connection: Connection)
	if connection.Connected then
		connection.Connected = false
		connection._signal._connections[connection] = nil
		signal.liveConnections -= 1
	end
end

function connectionMethods.Disconnect(self: Connection)
	self._cancelled = true
	sever(self)
end

function signalMethods.Connect(self: Signal, handler: (...any) -> ()): Connection
	if type(handler) ~= "function" then
		error("Attempt to connect failed: Passed value is not a function", 2)
	end
	local connection: Connection =
		setmetatable({ Connected = true, _signal = self, _handler = handler }, CONNECTION) :: any
	serial += 1
	self._connections[connection] = serial
	signal.liveConnections += 1
	return connection
end

local function call(connection: Connection, ...: any)
	if not connection._cancelled then
		connection._handler(...)
	end
end

function signal.new(): Signal
	return setmetatable({ _connections = {} }, SIGNAL) :: any
end

function signal.count(self: Signal): number
	local count = 0
	for _ in self._connections do
		count += 1
	end
	return count
end

function signal.fire(self: Signal?, ...: any)
	if not self or next(self._connections) == nil then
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
	local start = if signal.isDeferred then scheduler.task.defer else scheduler.task.spawn
	for _, connection in connections do
		start(call, connection, ...)
	end
end

-- What `Destroy` does to a signal. Unlike `Disconnect`, it leaves queued calls to run.
function signal.destroy(self: Signal)
	for connection in self._connections do
		sever(connection)
	end
end

return signal
