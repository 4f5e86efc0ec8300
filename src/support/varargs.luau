--!strict
--!native
-- What TypeScript cannot do: telling `f()` from `f(nil)` without allocating, and passing nils on.

local varargs = {}

function varargs.counted(fn: (number, ...any) -> ...any)
	return function(...)
		return fn(select("#", ...), ...)
	end
end

function varargs.packed(fn: (any) -> ...any)
	return function(...)
		return fn(table.pack(...))
	end
end

function varargs.capture(fn: (...any) -> ...any, ...)
	return table.pack(fn(...))
end

function varargs.spread(values: { [number]: any, n: number })
	return table.unpack(values, 1, values.n)
end

-- A call of a handle is the hottest path in Rill. To save a second call, it spells out what graph/read and graph/write
-- do for a plain, clean node. The numbers are those of Slot and Link in graph/node, and of Now in graph/now.
local STATUS, VALUE, READ_IN, OBSERVERS = 1, 2, 3, 4
local SOURCE, SEEN, NEXT_SOURCE = 1, 3, 6
local RUN, CURSOR, EPOCH, IS_COMPUTING, HOLDS, QUEUED, NOTICES, TRANSACTION = 1, 2, 5, 6, 7, 9, 10, 16

function varargs.callable(graph: any, write: (any, ...any) -> any, isWritable: boolean)
	local now, link, read, mark = graph.now, graph.link, graph.read, graph.mark
	local flush, flushIfIdle = graph.flush, graph.flushIfIdle
	-- The register that sends a write to `write`. There is always an epoch.
	local detour = if isWritable then TRANSACTION else EPOCH
	return function(handle: any, ...)
		local node, registers = handle._node, now
		if select("#", ...) ~= 0 then
			local value, force = ...
			if node[STATUS] ~= 0 or force or value ~= value or registers[IS_COMPUTING] or registers[detour] then
				return (write(node, value, force))
			elseif node[VALUE] ~= value then
				node[VALUE] = value
				registers[EPOCH] += 1
				local observers = node[OBSERVERS]
				if observers then
					mark(observers)
					if registers[HOLDS] == 0 and registers[QUEUED] ~= 0 then
						flush()
					elseif registers[NOTICES] then
						flushIfIdle()
					end
				end
			elseif type(value) == "buffer" then
				write(node, value)
			end
			return value
		elseif node[STATUS] ~= 0 then
			return (read(node))
		end

		local value, run = node[VALUE], registers[RUN]
		if run and node[READ_IN] ~= run then
			local edge = registers[CURSOR][NEXT_SOURCE]
			if edge and edge[SOURCE] == node then
				node[READ_IN] = run
				edge[SEEN] = value
				registers[CURSOR] = edge
				return value
			end
			link(node)
		end
		return value
	end
end

return varargs
