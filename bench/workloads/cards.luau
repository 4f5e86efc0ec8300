--!strict
-- An inventory of cards, in Rill and in Vide. A card is six Instances, with two bindings and a handler.

export type Item = { id: number, name: string }
export type List = { set: ({ Item }) -> (), frame: any, dispose: () -> () }

local SIZE, LINE, LOWER = UDim2.fromOffset(100, 120), UDim2.new(1, 0, 0, 20), UDim2.fromOffset(0, 20)
local CELL = Vector2.new(100, 120)
local CORNER, PADDING = UDim.new(0, 8), UDim.new(0, 4)

local function card(create: any, item: Item, index: () -> number, gold: any): any
	return create("Frame", {
		Name = item.name,
		Size = SIZE,
		LayoutOrder = index,
		create("UICorner", { CornerRadius = CORNER }),
		create("UIPadding", { PaddingLeft = PADDING }),
		create("TextLabel", { Text = item.name, Size = LINE, BackgroundTransparency = 1 }),
		create("TextLabel", {
			Text = function()
				return if gold() >= item.id then "For sale" else "Too dear"
			end,
			Size = LINE,
			Position = LOWER,
		}),
		create("TextButton", {
			Text = "Buy",
			Size = LINE,
			Activated = function()
				gold(gold() - item.id)
			end,
		}),
	})
end

return function(rill: any, vide: any)
	local cards = {}

	function cards.rillList(): List
		local items, gold = rill.state({}), rill.state(100)
		local dispose, frame = rill.root(function()
			return rill.create("Frame", {
				rill.each(items, function(item: () -> Item, index: () -> number)
					return card(rill.create, item(), index, gold)
				end),
			})
		end)
		return { set = items, frame = frame, dispose = dispose }
	end

	function cards.videList(): List
		local items, gold = vide.source({}), vide.source(100)
		local dispose, frame = vide.root(function()
			return vide.create("Frame", {
				vide.values(items, function(item: Item, index: () -> number)
					-- Vide only unparents a removed row. Rill destroys it, so that is asked for here.
					local row = card(vide.create, item, index, gold)
					vide.cleanup(row)
					return row
				end),
			})
		end)
		return { set = items, frame = frame, dispose = dispose }
	end

	-- A window of four cards by four over `list`, on a screen.
	function cards.openGrid(list: any): (() -> (), any)
		local gold = rill.state(100)
		local function Card(item: () -> Item, index: () -> number): any
			return card(rill.create, item(), index, gold)
		end
		return rill.root(function()
			return rill.create("ScrollingFrame", {
				Size = UDim2.fromOffset(420, 480),
				Parent = rill.create("ScreenGui", {}),
				rill.virtualList(list, Card, { size = CELL }),
			})
		end)
	end

	function cards.scrollToLine(frame: any, line: number)
		frame.CanvasPosition = Vector2.new(0, line * CELL.Y)
	end

	-- `count` Instances with nothing reactive, by `Instance.new` and by each library. Each returns its disposer.
	function cards.byHand(count: number): () -> ()
		local frame = Instance.new("Frame")
		for _ = 2, count do
			local label = Instance.new("TextLabel")
			label.Text, label.Size, label.BackgroundTransparency = "Buy", LINE, 1
			label.Parent = frame
		end
		return function()
			frame:Destroy()
		end
	end

	function cards.byCreate(library: any, count: number): () -> ()
		return (
			library.root(function()
				local labels = table.create(count)
				for index = 1, count - 1 do
					labels[index] =
						library.create("TextLabel", { Text = "Buy", Size = LINE, BackgroundTransparency = 1 })
				end
				library.create("Frame", labels)
			end)
		)
	end

	-- A repeat changes one row of a store, and reads a computed that sorts them all.
	function cards.sorting(size: number, bySnapshot: boolean): (number) -> number
		local pets = table.create(size)
		for id = 1, size do
			pets[id] = { id = id, power = id * 7919 % size }
		end
		local data, tick = rill.store({ pets = pets }), 0
		local sorted = rill.computed(function()
			local rows = {}
			for index, pet in if bySnapshot then rill.snapshot(data.props.pets) else data.props.pets do
				rows[index] = pet
			end
			table.sort(rows, function(a: any, b: any)
				return a.power > b.power
			end)
			return rows
		end)
		rill.effect(function()
			sorted()
		end)
		return function(count)
			for _ = 1, count do
				tick += 1
				data.props.pets[tick % size + 1].power = size + tick
			end
			return sorted()[1].id
		end
	end

	return cards
end
