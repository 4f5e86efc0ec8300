--!strict
-- Each library in the shape that the graph workloads use. Reads and writes go straight to it, by its fastest form.

return function(rill: any, charm: any, vide: any): { any }
	local function twoWay(make: (number) -> any)
		return function(value: number)
			local both = make(value)
			return both, both
		end
	end
	local charmSignal = charm.signal

	return {
		{
			signal = twoWay(rill.state),
			computed = rill.computed,
			effect = rill.effect,
			batch = rill.batch,
			root = rill.root,
		},
		{
			-- Wrapped as the others are, so that all pay for one extra call.
			signal = function(value: number)
				return charmSignal(value)
			end,
			computed = charm.computed,
			effect = charm.effect,
			batch = charm.batch,
			root = charm.effectScope,
		},
		{
			signal = twoWay(vide.source),
			computed = vide.derive,
			effect = vide.effect,
			batch = vide.batch,
			root = vide.root,
		},
	}
end
