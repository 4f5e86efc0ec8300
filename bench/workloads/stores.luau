--!strict
-- Each function sets something up, and returns a function that works it `count` times.

type Runner = (count: number) -> any

return function(rill: any)
	local stores = {}

	local function rowsOf(size: number): { any }
		local rows = table.create(size)
		for index = 1, size do
			rows[index] = { id = index, hp = 100, name = "unit" }
		end
		return rows
	end

	function stores.plainWrite(): Runner
		local health, seen, tick = rill.state(0), 0, 0
		rill.effect(function()
			seen = health()
		end)
		return function(count)
			for _ = 1, count do
				tick += 1
				health(tick)
			end
			assert(seen == tick)
		end
	end

	function stores.keyWrite(siblings: number): Runner
		local props, seen, tick = rill.store({}).props, 0, 0
		for index = 1, siblings do
			local key = `key{index}`
			props[key] = 0
			rill.effect(function()
				seen = props[key]
			end)
		end
		return function(count)
			for _ = 1, count do
				tick += 1
				props.key50 = tick
			end
			assert(seen == tick)
		end
	end

	function stores.bareWrite(): Runner
		local props = rill.store({ gold = 0 }).props
		return function(count)
			for tick = 1, count do
				props.gold = -tick
			end
			props.gold = 0
		end
	end

	-- Each repeat pushes and then takes the element off again, so that the array keeps its size.
	function stores.push(size: number): Runner
		local data, length = rill.store({ list = table.create(size, 0) }), 0
		local list = data.props.list
		rill.effect(function()
			length = #list
		end)
		return function(count)
			for value = 1, count do
				data:push("list", value)
				assert(length == size + 1)
				list[length] = nil
			end
		end
	end

	-- Each repeat reads 10,000 keys of a store that nothing has read before.
	function stores.firstReads(repeats: number): () -> ()
		local fresh = {}
		for index = 1, repeats do
			fresh[index] = rill.store(table.create(10000, 1)).props
		end
		return function()
			local list, total = table.remove(fresh) :: any, 0
			for index = 1, 10000 do
				total += list[index]
			end
			assert(total == 10000)
		end
	end

	function stores.create(size: number): Runner
		local initial = { rows = rowsOf(size) }
		return function(count)
			for _ = 1, count do
				assert(#rill.store(initial).props.rows == size)
			end
		end
	end

	function stores.copy(size: number): Runner
		local data = rill.store({ rows = rowsOf(size) })
		return function(count)
			for _ = 1, count do
				assert(#data:getRawDeep().rows == size)
			end
		end
	end

	function stores.snapshot(size: number): Runner
		local data, tick = rill.store({ rows = rowsOf(size) }), 0
		local rows = data.props.rows
		rill.snapshot(data)
		return function(count)
			for _ = 1, count do
				tick += 1
				rows[tick % size + 1].hp = tick
				assert(rill.snapshot(data).rows[tick % size + 1].hp == tick)
			end
		end
	end

	function stores.update(size: number): Runner
		local data = rill.store({ gold = 0, rows = rowsOf(size) })
		local function earn(old: any): any
			return { gold = old.gold + 1, rows = old.rows }
		end
		data:update("", earn)
		return function(count)
			for _ = 1, count do
				data:update("", earn)
			end
		end
	end

	-- Each repeat gives a table of saved slots one more by its path, and takes that away again.
	function stores.newDigits(size: number): Runner
		local slots = {}
		for index = 1, size do
			slots[tostring(index)] = true
		end
		local data = rill.store({ slots = slots })
		return function(count)
			for _ = 1, count do
				data:set("slots.0", true)
				data:set("slots.0", nil)
			end
		end
	end

	-- Each repeat loads equal data over rows that all hold one table.
	function stores.loadShared(size: number): Runner
		local data = rill.store({ team = { score = 0 }, rows = rowsOf(size) })
		for _, row in data.props.rows do
			row.team = data.props.team
		end
		local saved = data:getRawDeep()
		return function(count)
			for _ = 1, count do
				data:update(function()
					return saved
				end)
			end
		end
	end

	-- Each repeat pays, edits a row and pushes one, among rows that are watched deeply. A kept row is taken off again.
	function stores.transaction(size: number, isKept: boolean): Runner
		local data = rill.store({ gold = 0, rows = rowsOf(size) })
		local props, rows = data.props, data.props.rows
		data:watch("", function() end, { deep = true })
		local function buy()
			props.gold -= 1
			rows[50].hp += 1
			data:push("rows", { id = 0 })
			if not isKept then
				error("too poor", 0)
			end
		end
		return function(count)
			for _ = 1, count do
				assert(pcall(rill.transaction, buy) == isKept and #rows == if isKept then size + 1 else size)
				rows[size + 1] = nil
			end
		end
	end

	-- Reads in a loop, which with `isTracked` is inside an effect.
	local function reads(loop: (count: number) -> (), isTracked: boolean): Runner
		return function(count)
			if isTracked then
				rill.effect(function()
					loop(count)
				end)()
			else
				loop(count)
			end
		end
	end

	function stores.stateRead(isTracked: boolean): Runner
		local health = rill.state(1)
		return reads(function(count)
			local total = 0
			for _ = 1, count do
				total += health()
			end
			assert(total == count)
		end, isTracked)
	end

	function stores.nestedRead(isTracked: boolean): Runner
		local props = rill.store({ a = { b = { c = 1 } } }).props
		return reads(function(count)
			local total = 0
			for _ = 1, count do
				total += props.a.b.c
			end
			assert(total == count)
		end, isTracked)
	end

	function stores.churn(): Runner
		local data, serial = rill.store({}), 0
		return function(count)
			for _ = 1, count do
				serial += 1
				local key = `key{serial}`
				data.props[key] = 1
				rill.effect(function()
					return data.props[key]
				end)()
				data.props[key] = nil
			end
		end
	end

	return stores
end
