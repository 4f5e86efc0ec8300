--!strict
--!native
-- The one job that TypeScript cannot do: telling `f()` from `f(nil)`, and passing nils on, without allocating.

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

-- Reading a plain, clean node is the hottest path in Rill, so that case of graph/read is spelled out here to save a
-- call. The numbers are those of Slot and Link in graph/node, and of Now in graph/now.
local STATUS, VALUE, READ_IN = 1, 2, 3
local SOURCE, SEEN, NEXT_SOURCE = 1, 3, 6
local RUN, CURSOR = 1, 2

function varargs.callable(now: { any }, link: (any) -> (), read: (any) -> any, write: (any, ...any) -> any)
	return function(handle: any, ...)
		local node = handle._node
		if select("#", ...) ~= 0 then
			local value, force = ...
			return (write(node, value, force))
		elseif node[STATUS] ~= 0 then
			return (read(node))
		end

		local registers, value = now, node[VALUE]
		local run = registers[RUN]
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
