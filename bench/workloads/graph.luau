--!strict
-- Graphs of many shapes, for any library. Each builds its graph and returns a function that works it `count` times.

export type Api = {
	-- Returns a getter and a setter.
	signal: (number) -> (() -> number, (number) -> ()),
	computed: <T>(() -> T) -> () -> T,
	effect: (() -> ()) -> (),
	batch: (() -> ()) -> (),
	-- Returns a disposer.
	root: (() -> ()) -> () -> (),
}
type Getter = () -> number
type Runner = (count: number) -> number

return function(api: Api): { { name: string, build: () -> Runner } }
	local signal, computed, effect, batch, root = api.signal, api.computed, api.effect, api.batch, api.root
	local workloads = {}

	local function add(name: string, build: () -> Runner)
		table.insert(workloads, { name = name, build = build })
	end

	-- A graph with one input. `shape` returns the values to put an effect on.
	local function driven(name: string, shape: (head: Getter) -> { Getter })
		add(name, function()
			local head, setHead = signal(0)
			local seen = {}
			for index, output in shape(head) do
				effect(function()
					seen[index] = output()
				end)
			end
			local tick = 0
			return function(count)
				local total = 0
				for _ = 1, count do
					tick += 1
					setHead(tick)
					total += seen[1] + seen[#seen]
				end
				return total
			end
		end)
	end

	local function plus(source: Getter, amount: number): Getter
		return computed(function()
			return source() + amount
		end)
	end

	local function sum(sources: { Getter }): Getter
		return computed(function()
			local total = 0
			for _, source in sources do
				total += source()
			end
			return total
		end)
	end

	add("read", function()
		local health = signal(1)
		local doubled = plus(health, 1)
		return function(count)
			local total = 0
			for _ = 1, count do
				total += health() + doubled()
			end
			return total
		end
	end)

	add("unobserved write", function()
		local health, setHealth = signal(0)
		return function(count)
			for value = 1, count do
				setHealth(value)
			end
			return health()
		end
	end)

	driven("one effect", function(head)
		return { head }
	end)

	driven("fan-out", function(head)
		return table.create(100, head)
	end)

	driven("broad", function(head)
		local outputs = {}
		for index = 1, 50 do
			outputs[index] = plus(plus(head, index), 1)
		end
		return outputs
	end)

	driven("deep chain", function(head)
		for _ = 1, 50 do
			head = plus(head, 1)
		end
		return { head }
	end)

	driven("diamond", function(head)
		return { sum({ plus(head, 1), plus(head, 2), plus(head, 3), plus(head, 4), plus(head, 5) }) }
	end)

	driven("triangle", function(head)
		local steps = { head }
		for index = 2, 10 do
			steps[index] = plus(steps[index - 1], 1)
		end
		return { sum(steps) }
	end)

	driven("avoidable recomputation", function(head)
		local copy = plus(head, 0)
		local constant = computed(function()
			return math.min(copy(), 0)
		end)
		return { plus(plus(plus(constant, 1), 2), 3) }
	end)

	add("multiplexer", function()
		local getters, setters, seen = {}, {}, {}
		for index = 1, 30 do
			getters[index], setters[index] = signal(0)
		end
		local all = computed(function()
			local values = table.create(#getters)
			for index, getter in getters do
				values[index] = getter()
			end
			return values
		end)
		for index in getters do
			local output = plus(
				computed(function()
					return all()[index]
				end),
				1
			)
			effect(function()
				seen[index] = output()
			end)
		end
		local tick = 0
		return function(count)
			local total = 0
			for _ = 1, count do
				tick += 1
				setters[tick % #setters + 1](tick)
				total += seen[tick % #setters + 1]
			end
			return total
		end
	end)

	driven("repeated reads", function(head)
		return { sum(table.create(30, head)) }
	end)

	driven("unstable dependencies", function(head)
		local even, odd = plus(head, 1), plus(head, 2)
		return {
			computed(function()
				local total = 0
				for _ = 1, 10 do
					total += if head() % 2 == 0 then even() else odd()
				end
				return total
			end),
		}
	end)

	driven("layered grid", function(head)
		local width = 6
		local layer = table.create(width, head)
		for _ = 1, 6 do
			local above = layer
			layer = {}
			for index = 1, width do
				local left, right = above[index], above[index % width + 1]
				layer[index] = computed(function()
					return (left() * 3 + right() + index) % 1000003
				end)
			end
		end
		return layer
	end)

	add("game frame", function()
		local units, bars, alive = {}, {}, {}
		for index = 1, 300 do
			local health, setHealth = signal(100)
			local x, setX = signal(index)
			local armour = signal(index % 7)
			local toughness = computed(function()
				return health() * (10 + armour())
			end)
			local isNear = computed(function()
				return x() % 100 < 50
			end)
			alive[index] = computed(function()
				return if health() > 0 then 1 else 0
			end)
			effect(function()
				bars[index] = if isNear() then toughness() else 0
			end)
			units[index] = { setHealth = setHealth, setX = setX }
		end
		local survivors, shown = sum(alive), 0
		effect(function()
			shown = survivors()
		end)

		local frame = 0
		local function play()
			for index, unit in units do
				unit.setX(index + frame)
				if (index + frame) % 5 == 0 then
					unit.setHealth((index * frame) % 101)
				end
			end
		end
		return function(count)
			local total = 0
			for _ = 1, count do
				frame += 1
				batch(play)
				total += shown + bars[frame % #bars + 1]
			end
			return total
		end
	end)

	add("creating states", function()
		return function(count)
			local recent = table.create(100)
			for index = 1, count do
				recent[index % 100 + 1] = signal(index)
			end
			return recent[count % 100 + 1]()
		end
	end)

	add("mount and dispose", function()
		local theme = signal(1)
		local total = 0
		local function component()
			for index = 1, 10 do
				local own = signal(index)
				local label = computed(function()
					return own() + theme()
				end)
				effect(function()
					total += label()
				end)
			end
		end
		return function(count)
			for _ = 1, count do
				root(component)()
			end
			return total
		end
	end)

	return workloads
end
