--!strict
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

-- Reading a fresh node is the hottest path in Rill, so it is spelled out here to save a call.
-- The numbers are Slot.Status (2), Slot.Value (3), Slot.ReadIn (5), Status.Clean (0) and Now.Run (1).
function varargs.callable(now: { any }, track: (any) -> (), read: (any) -> any, write: (any, ...any) -> any)
	return function(handle: any, ...)
		local node = handle._node
		if select("#", ...) ~= 0 then
			local value, force = ...
			return (write(node, value, force))
		elseif node[2] ~= 0 then
			return (read(node))
		end
		local run = now[1]
		if run and node[5] ~= run then
			track(node)
		end
		return node[3]
	end
end

return varargs
