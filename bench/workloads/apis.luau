--!strict
-- Each library in the shape that the graph workloads use. Reads and writes go straight to the library.
-- Charm comes twice: with `signal`, its fastest form and the one that targets are set against, and with `atom`.

return function(rill: any, charm: any, vide: any, release: any?): { any }
	local function twoWay(make: (number) -> any)
		return function(value: number)
			local both = make(value)
			return both, both
		end
	end
	local function api(library: any, signal: any, computed: any, root: any): any
		return { signal = signal, computed = computed, effect = library.effect, batch = library.batch, root = root }
	end

	-- Wrapped as the others are, so that all pay for one extra call.
	local charmSignal = charm.signal
	local function getterAndSetter(value: number)
		return charmSignal(value)
	end

	return {
		api(rill, twoWay(rill.state), rill.computed, rill.root),
		api(charm, getterAndSetter, charm.computed, charm.effectScope),
		api(vide, twoWay(vide.source), vide.derive, vide.root),
		api(charm, twoWay(charm.atom), charm.computed, charm.effectScope),
		release and api(release, twoWay(release.state), release.computed, release.root),
	}
end
