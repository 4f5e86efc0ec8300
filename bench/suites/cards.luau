--!strict
-- An inventory of cards against Vide: built whole, and built only where it is in view.

local bare = require("../bare")
local loadLibraries = require("../libraries")
local measure = require("../measure")
local report = require("../report")

local CARDS, LONG, LONGEST = 300, 10000, 100000
-- Each step, and the share of Vide's speed that is its target.
local STEPS = { { "Building", 0.9 }, { "Reordering", 0.9 }, { "Clearing", 0.75 } } :: { { any } }

local function itemsOf(size: number): { any }
	local items = table.create(size)
	for index = 1, size do
		items[index] = { id = index, name = `item {index}` }
	end
	return items
end

local function check(frame: any, items: { any })
	local children = frame:GetChildren()
	assert(#children == #items, "a list has the wrong number of cards")
	for _, card in children do
		assert(items[card.LayoutOrder].name == card.Name and #card:GetChildren() == 5, "a card is wrong")
	end
end

local function listSampler(makeList: () -> any): () -> { number }
	local built, shuffled = itemsOf(CARDS), {}
	for index in built do
		shuffled[index] = built[index * 7919 % CARDS + 1]
	end
	return function()
		local list, times = makeList(), {}
		for column, items in { built, shuffled, {} } do
			measure.collect()
			times[column] = measure.seconds(list.set, items)
			check(list.frame, items)
		end
		list.dispose()
		return times
	end
end

local function weigh(makeList: () -> any): number
	local list, items = makeList(), itemsOf(CARDS)
	local before = measure.heap()
	list.set(items)
	local bytes = measure.heap() - before
	list.dispose()
	return bytes / CARDS
end

-- Times a function that returns its own disposer.
local function openingSampler(open: (...any) -> ...any, ...: any): () -> { number }
	local arguments = { ... }
	return function()
		measure.collect()
		local seconds, dispose = measure.seconds(open, table.unpack(arguments))
		dispose()
		return { seconds }
	end
end

local function compareWhole(place: any, title: string, instances: any?)
	local libraries = loadLibraries(place, { isNative = false, hasInstances = true, instances = instances })
	local cards = libraries.workload("cards")(libraries.rill, libraries.vide)
	local rows = { { "Measure", "Rill, the other", "Ratio", "Target" } }

	local mine, theirs = weigh(cards.rillList), weigh(cards.videList)
	local times = measure.medians({ listSampler(cards.rillList), listSampler(cards.videList) }, 21)
	for column, step in STEPS do
		local what = `{step[1]} {CARDS} cards against Vide, {title}`
		table.insert(rows, report.speedUp(what, times[1][column], times[2][column], step[2]))
	end
	local bytes = `{math.round(mine)}, {math.round(theirs)} bytes`
	table.insert(rows, report.atMost(`A card's memory over Vide's, {title}`, bytes, mine / theirs, 1.1))

	times = measure.medians({
		openingSampler(cards.byCreate, libraries.rill, CARDS),
		openingSampler(cards.byCreate, libraries.vide, CARDS),
		openingSampler(cards.byHand, CARDS),
	}, 21)
	for index, other in { "Vide", "Instance.new" } do
		table.insert(rows, report.speedUp(`{CARDS} fixed labels against {other}`, times[1][1], times[index + 1][1]))
	end
	report.table(`Cards, {title}`, rows)
end

-- Each sample opens a grid over a store, scrolls it a line from the middle, and replaces a card that is in view.
local function gridSampler(rill: any, cards: any, size: number): () -> { number }
	local data, serial = rill.store({ items = itemsOf(size) }), size
	local middle = size // 8
	return function()
		local start = os.clock()
		local dispose, frame = cards.openGrid(data.props.items)
		local opening = os.clock() - start
		assert(#frame:GetChildren() == 24, "a grid has opened with the wrong number of cards")

		cards.scrollToLine(frame, middle)
		local scrolling = measure.seconds(cards.scrollToLine, frame, middle + 1)
		serial += 1
		local editing = measure.seconds(
			data.set,
			data,
			{ "items", middle * 4 + 10 },
			{ id = serial, name = `new {serial}` }
		)
		assert(frame:FindFirstChild(`new {serial}`, true), "an edit has not reached the grid")
		dispose()
		return { opening, scrolling, editing }
	end
end

local function compareLong(place: any)
	local libraries = loadLibraries(place, { isNative = false, hasInstances = true })
	local rill = libraries.rill
	local cards = libraries.workload("cards")(rill, libraries.vide)
	local rows = { { "Measure", "Figures", "Ratio", "Target" } }

	local items = itemsOf(LONG)
	local function buildAll(): () -> ()
		local list = cards.videList()
		list.set(items)
		return list.dispose
	end
	local times = measure.medians({ openingSampler(cards.openGrid, items), openingSampler(buildAll) }, 3)
	table.insert(rows, report.speedUp("Opening 10,000 cards, against Vide's `values`", times[1][1], times[2][1], 100))

	times = measure.medians({ gridSampler(rill, cards, 1000), gridSampler(rill, cards, LONGEST) })
	for column, step in { "Opening", "A scroll of one line through", "An edit of a store's" } do
		table.insert(rows, report.growth(`{step} 1,000 and 100,000 cards`, times[1][column], times[2][column], 1.5))
	end

	local sorts = measure.compare({ cards.sorting(500, true), cards.sorting(500, false) }, "sorting")
	table.insert(rows, report.speedUp("Sorting 500 rows after an edit, by snapshot and by proxy", sorts[1], sorts[2]))
	report.table("Long lists", rows)
end

return function(place: any)
	compareWhole(place, "on the host's Instances")
	compareWhole(place, "on bare Instances", bare)
	compareLong(place)
end
