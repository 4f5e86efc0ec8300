--!strict
-- Many small graphs, each a state, a computed and an effect, for weighing them and for seeing how costs grow.

return function(api: any)
	local signal, computed, effect = api.signal, api.computed, api.effect
	local population = {}

	function population.states(count: number, kept: { any })
		for index = 1, count do
			kept[2 * index - 1], kept[2 * index] = signal(index)
		end
	end

	-- Fills `kept` with getters and setters in turn, and returns a disposer and a reader of what the effects saw.
	function population.create(count: number, kept: { any }): (() -> (), () -> number)
		local total = 0
		local dispose = api.root(function()
			for index = 1, count do
				local value, set = signal(0)
				local doubled = computed(function()
					return value() * 2
				end)
				effect(function()
					total += doubled()
				end)
				kept[2 * index - 1], kept[2 * index] = value, set
			end
		end)
		return dispose, function()
			return total
		end
	end

	function population.update(kept: { any }, value: number)
		for index = 2, #kept, 2 do
			kept[index](value)
		end
	end

	function population.read(kept: { any })
		for index = 1, #kept, 2 do
			kept[index]()
		end
	end

	return population
end
