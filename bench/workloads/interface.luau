--!strict
-- Lists of Instances, and springs, in Rill and in Vide.

export type Item = { id: number, name: string }
export type List = { set: ({ Item }) -> (), frame: any, dispose: () -> () }

return function(rill: any, vide: any)
	local interface = {}

	local function rillList(): List
		local create = rill.create
		local items = rill.state({})
		local dispose, frame = rill.root(function()
			return create("Frame", {
				rill.each(items, function(item: () -> Item, index: () -> number)
					return create("TextLabel", { Text = item().name, LayoutOrder = index })
				end),
			})
		end)
		return { set = items, frame = frame, dispose = dispose }
	end

	local function videList(): List
		local create = vide.create
		local items = vide.source({})
		local dispose, frame = vide.root(function()
			return create("Frame", {
				vide.values(items, function(item: Item, index: () -> number)
					-- Vide only unparents a removed row. Rill destroys it, so that is asked for here.
					local label = create("TextLabel", { Text = item.name, LayoutOrder = index })
					vide.cleanup(label)
					return label
				end),
			})
		end)
		return { set = items, frame = frame, dispose = dispose }
	end

	interface.lists = { rillList, videList }

	-- A legacy root renders at once, as the others do. Rows are memoised, which is React at its best.
	function interface.reactList(React: any, ReactRoblox: any): List
		local frame = Instance.new("Frame")
		local root = ReactRoblox.createLegacyRoot(frame)
		local Row = React.memo(function(props: any)
			return React.createElement("TextLabel", { Text = props.item.name, LayoutOrder = props.index })
		end)
		local function set(items: { Item })
			local rows = {}
			for index, item in items do
				rows[item.name] = React.createElement(Row, { item = item, index = index })
			end
			root:render(React.createElement(React.Fragment, nil, rows))
		end
		return {
			set = set,
			frame = frame,
			dispose = function()
				root:unmount()
			end,
		}
	end

	-- A mounted list over a store. Each sample pushes, pops, removes the first row and puts one back.
	function interface.edits(size: number): () -> { number }
		local rows = table.create(size)
		for index = 1, size do
			rows[index] = { name = `item {index}` }
		end
		local data = rill.store({ rows = rows })
		local _, frame = rill.root(function()
			return rill.create("Frame", {
				rill.each(data.props.rows, function(item: () -> Item)
					return rill.create("TextLabel", {
						Text = function()
							return item().name
						end,
					})
				end),
			})
		end)
		assert(#frame:GetChildren() == size)
		return function()
			local start = os.clock()
			data:push("rows", { name = "pushed" })
			local pushed = os.clock()
			data:remove("rows", size + 1)
			local popped = os.clock()
			data:remove("rows", 1)
			local removed = os.clock()
			data:push("rows", { name = "again" })
			return { pushed - start, popped - pushed, removed - popped }
		end
	end

	function interface.selection(size: number): (number) -> ()
		local selected, lit, tick = rill.state(1), 0, 0
		local isSelected = rill.selector(selected)
		for index = 1, size do
			rill.effect(function()
				lit = if isSelected(index) then index else lit
			end)
		end
		return function(count)
			for _ = 1, count do
				tick += 1
				selected(tick % size + 1)
				assert(lit == tick % size + 1)
			end
		end
	end

	-- `count` springs with an effect each. A repeat is 30 frames, which with `isMoving` start with a new goal.
	local function springs(
		library: any,
		makeState: any,
		count: number,
		periods: number,
		isMoving: boolean
	): (number) -> number
		local goal, shown = makeState(0), {}
		library.root(function()
			for index = 1, count do
				local value = library.spring(goal, 0.5 + (index - 1) * periods // count / periods, 0.8)
				library.effect(function()
					shown[index] = value()
				end)
			end
		end)
		return function(halfSeconds)
			for _ = 1, halfSeconds do
				if isMoving then
					goal(100 - goal())
				end
				for _ = 1, 30 do
					library.step(1 / 60)
				end
			end
			return shown[count]
		end
	end

	function interface.rillSprings(count: number, periods: number, isMoving: boolean)
		return springs(rill, rill.state, count, periods, isMoving)
	end

	function interface.videSprings(count: number, periods: number, isMoving: boolean)
		return springs(vide, vide.source, count, periods, isMoving)
	end

	function interface.mounts(): (number) -> ()
		local screen, score = rill.create("Folder", {}), rill.state(0)
		local function Hud()
			return rill.create("TextButton", { Rotation = rill.spring(score), Activated = print })
		end
		return function(count)
			for round = 1, count do
				local unmount = rill.mount(Hud, screen)
				score(round)
				unmount()
			end
		end
	end

	return interface
end
