--!strict
-- Moves and destroys Instances, and fires the engine's events in its order.

local log = require("../log")
local records = require("./records")
local scheduler = require("../scheduler")
local scripts = require("../scripts")
local signal = require("../signal")

type Record = records.Record

local tree = {
	-- Told of a move that clients may see, or of the end of an Instance that they do, before any handler hears of it.
	replicateMove = function(_: Record) end,
	replicateDestroy = function(_: Record) end,
	-- Each is called after a move, with the Instance's old parent and the topmost ancestor that it had.
	afterMove = {} :: { (record: Record, old: Record?, oldTop: Record) -> () },
	-- Nothing walks a subtree for AncestryChanged until someone has asked for that event.
	isAncestryWatched = false,
}

local serial = 0

local function tellAncestors(first: Record?, event: string, moved: Record)
	local ancestor = first
	while ancestor do
		local listened = ancestor.signals and ancestor.signals[event]
		if listened then
			records.walk(moved, function(record)
				signal.fire(listened, record.object)
			end)
		end
		ancestor = ancestor.parent
	end
end

-- Ends each `WaitForChild` that is waiting for this child.
function tree.wakeWaiters(child: Record)
	local waiters = child.parent and child.parent.waiters
	if waiters then
		for waiter, name in waiters do
			if name == child.name then
				waiters[waiter] = nil
				scheduler.resumeSoon(waiter.thread, child.object)
			end
		end
	end
end

-- Makes a child of an Instance that nothing has seen yet, so there is nobody to tell.
function tree.attach(record: Record, parent: Record)
	local children = parent.children or {}
	serial += 1
	record.parent, parent.children, children[record] = parent, children, serial
end

-- Refuses a script that would move or destroy a service.
function tree.unlocked(record: Record): Record
	if record.class.isService and record.parent then
		error(`The Parent property of {record.name} is locked`, 0)
	end
	return record
end

function tree.setParent(record: Record, parent: Record?)
	local old = record.parent
	if parent == old then
		return
	elseif record.isDestroyed then
		error(`The Parent property of {record.name} is locked`, 0)
	elseif record.isMoving then
		log.warn(`Something unexpectedly tried to set the parent of {record.name} while trying to set it`)
		return
	end
	local ancestor = parent
	while ancestor do
		if ancestor == record then
			error(`Attempt to set parent of {record.name} would result in circular reference`, 0)
		end
		ancestor = ancestor.parent
	end

	local oldTop = records.topOf(record)
	record.isMoving = true
	tellAncestors(old, "DescendantRemoving", record)
	record.parent = nil
	if old and old.children then
		old.children[record] = nil
	end
	if parent then
		tree.attach(record, parent)
	end
	if record.replicas or (parent and parent.replicas) then
		tree.replicateMove(record)
	end
	if old then
		records.fire(old, "ChildRemoved", record.object)
	end
	if parent then
		records.fire(parent, "ChildAdded", record.object)
		tree.wakeWaiters(record)
	end
	tellAncestors(parent, "DescendantAdded", record)
	if tree.isAncestryWatched then
		records.walk(record, function(each)
			records.fire(each, "AncestryChanged", record.object, parent and parent.object)
		end)
	end
	records.announce(record, "Parent")
	for _, listener in tree.afterMove do
		listener(record, old, oldTop)
	end
	record.isMoving = nil
end

function tree.destroy(record: Record)
	if record.isDestroyed ~= nil then
		return
	end
	record.isDestroyed = false
	records.fire(record, "Destroying")
	if record.replicas then
		tree.replicateDestroy(record)
	end
	tree.setParent(record, nil)
	record.isDestroyed = true
	if record.children then
		for _, child in records.childrenOf(record) do
			tree.destroy(child)
		end
	end
	if record.signals then
		for _, each in record.signals do
			signal.destroy(each)
		end
	end
	if record.script then
		scripts.stop(record.script)
	end
end

return tree
