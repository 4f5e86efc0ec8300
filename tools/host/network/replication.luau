--!strict
--[[
	What the server makes, moves, sets, tags or destroys reaches each client that can see it, and nothing goes back.

	A client's copy is made as the Instance comes into its sight, and is parented when that news arrives. Out of sight,
	an Instance keeps its copy and notes what changes, to send if it comes back.
]]

local copies = require("../instances/copies")
local link = require("./link")
local properties = require("../instances/properties")
local records = require("../instances/records")
local tree = require("../instances/tree")

type Record = records.Record
type Link = link.Link
type Missed = { change: records.Change, name: string }
-- `missed` is there while the client cannot see the Instance.
type Replica = { copy: Record, missed: { Missed }? }

local SERVICES = {}
for name in
	string.gmatch(
		"Chat Lighting MaterialService Players ReplicatedFirst ReplicatedStorage SoundService StarterGui StarterPack "
			.. "StarterPlayer Teams TextChatService Workspace",
		"%w+"
	)
do
	SERVICES[name] = true
end

local replication = {}

local function replicaOf(record: Record?, to: Link): Replica?
	return record and record.replicas and record.replicas[to]
end

-- The client's copy of one of the server's Instances, if it can see it.
local function copyOf(record: Record?, to: Link): Record?
	local replica = replicaOf(record, to)
	return if replica and not replica.missed then replica.copy else nil
end

function replication.toClient(object: any, to: Link): any
	local copy = copyOf(records.of(object), to)
	return copy and copy.object
end

function replication.toServer(object: any): any
	local origin = records.of(object).origin
	return origin and not origin.isDestroyed and origin.object or nil
end

-- Whether a client that sees an Instance's parent sees it too.
local function isShared(record: Record, to: Link): boolean
	local parent = record.parent :: Record
	if parent.className == "DataModel" then
		return SERVICES[record.className] == true
	elseif record.className == "PlayerGui" then
		return parent.object == to.player
	end
	return record.className ~= "Camera"
end

local function send(to: Link, deliver: () -> ())
	link.send(to.toClient, "instances", deliver)
end

-- What a property is on the client. A reference to what it cannot see is nil until it can.
local function valueFor(record: Record, name: string, to: Link): any
	local value = record.object[name]
	if getmetatable(value) ~= "Instance" then
		return value
	end
	local target = replication.toClient(value, to)
	if not target then
		local referrers = to.dangling[records.of(value)] or {}
		to.dangling[records.of(value)], referrers[record] = referrers, referrers[record] or {}
		referrers[record][name] = true
	end
	return target
end

local function sendChange(record: Record, change: records.Change, name: string, to: Link)
	local replica = replicaOf(record, to) :: Replica
	local object, missed = replica.copy.object, replica.missed
	if missed then
		for index, earlier in missed do
			if earlier.change == change and earlier.name == name then
				table.remove(missed, index)
				break
			end
		end
		table.insert(missed, { change = change, name = name })
	elseif change == "property" then
		local value = valueFor(record, name, to)
		send(to, function()
			properties.put(replica.copy, name, value)
		end)
	else
		local method = if change == "attribute"
			then "SetAttribute"
			else if record.object:HasTag(name) then "AddTag" else "RemoveTag"
		local value = record.object:GetAttribute(name)
		send(to, function()
			object[method](object, name, value)
		end)
	end
end

local function place(copy: Record, parent: Record?)
	local old = copy.parent
	local isPlayer = copy.className == "Player" and old ~= parent
	if isPlayer and old then
		records.fire(old, "PlayerRemoving", copy.object)
	end
	-- The client may have destroyed its copy, or put the new parent inside it.
	if pcall(tree.setParent, copy, parent) and isPlayer and parent then
		records.fire(parent, "PlayerAdded", copy.object)
	end
end

local function sendParent(copy: Record, parent: Record?, to: Link)
	send(to, function()
		place(copy, parent)
	end)
end

local function pairUp(record: Record, copy: Record, to: Link)
	record.replicas = record.replicas or {}
	record.replicas[to], copy.origin = { copy = copy }, record
end

-- Brings an Instance and its descendants into a client's sight. Those that it had never seen are added to `made`.
local function reveal(record: Record, to: Link, made: { Record }, returned: { Record })
	local replica = replicaOf(record, to)
	if replica and not replica.missed then
		return
	elseif replica then
		table.insert(returned, record)
	else
		pairUp(record, copies.one(record), to)
		table.insert(made, record)
	end
	local copy = (replicaOf(record, to) :: Replica).copy
	for _, child in records.childrenOf(record) do
		if isShared(child, to) then
			local isNew = not replica and not replicaOf(child, to)
			reveal(child, to, made, returned)
			local childCopy = (replicaOf(child, to) :: Replica).copy
			if isNew then
				tree.attach(childCopy, copy)
			else
				sendParent(childCopy, copy, to)
			end
		end
	end
end

local function resolveReferences(made: { Record }, to: Link)
	for _, record in made do
		for name, value in record.members or {} do
			if getmetatable(value) == "Instance" then
				records.setMember(copyOf(record, to) :: Record, name, valueFor(record, name, to))
			end
		end
	end
end

local function sendReferencesTo(targets: { Record }, to: Link)
	for _, target in targets do
		for referrer, names in to.dangling[target] or {} do
			for name in names do
				if referrer.object[name] == target.object and replicaOf(referrer, to) then
					sendChange(referrer, "property", name, to)
				end
			end
		end
		to.dangling[target] = nil
	end
end

local function show(record: Record, parentCopy: Record, to: Link)
	local made, returned, missed = {}, {}, {}
	reveal(record, to, made, returned)
	for index, each in returned do
		local replica = replicaOf(each, to) :: Replica
		missed[index], replica.missed = replica.missed, nil
	end
	resolveReferences(made, to)
	for index, each in returned do
		for _, entry in missed[index] do
			sendChange(each, entry.change, entry.name, to)
		end
	end
	sendParent(copyOf(record, to) :: Record, parentCopy, to)
	sendReferencesTo(made, to)
	sendReferencesTo(returned, to)
end

local function hide(record: Record, to: Link)
	sendParent((replicaOf(record, to) :: Replica).copy, nil, to)
	records.walk(record, function(each)
		local replica = replicaOf(each, to)
		if replica then
			replica.missed = replica.missed or {}
		end
	end)
end

function records.replicate(record: Record, change: records.Change, name: string)
	for to in record.replicas do
		sendChange(record, change, name, to)
	end
end

function tree.replicateMove(record: Record)
	local parent = record.parent
	for to in record.replicas or {} do
		if not (copyOf(parent, to) and isShared(record, to)) then
			hide(record, to)
		end
	end
	for to in parent and parent.replicas or {} do
		local parentCopy = copyOf(parent, to)
		-- The client may have made a service for itself before the server did.
		local own = parentCopy and parentCopy.machine and records.findChild(parentCopy, "className", record.className)
		if own and isShared(record, to) then
			pairUp(record, own, to)
		elseif parentCopy and isShared(record, to) then
			show(record, parentCopy, to)
		end
	end
end

function tree.replicateDestroy(record: Record)
	for to, replica in record.replicas do
		send(to, function()
			tree.destroy(replica.copy)
		end)
	end
	records.walk(record, function(each)
		each.replicas = nil
	end)
end

-- Gives a new client the server's services, all empty.
function replication.begin(to: Link)
	local game, ownGame = records.of(to.server.game), records.of(to.client.game)
	pairUp(game, ownGame, to)
	for _, service in records.childrenOf(game) do
		if isShared(service, to) then
			local copy = copies.one(service)
			pairUp(service, copy, to)
			copy.members = nil
			tree.attach(copy, ownGame)
		end
	end
end

-- Gives a client its own Player, before the server has put that in the game.
function replication.preload(player: Record, to: Link): any
	reveal(player, to, {}, {})
	local copy = copyOf(player, to) :: Record
	tree.attach(copy, records.of(to.client.game.Players))
	return copy.object
end

-- Gives a client that is loading some of the server's Instances, whose parents it has. Nothing that they hold comes
-- with them: the result is their children, to be loaded in their turn.
function replication.load(level: { Record }, to: Link): { Record }
	local children = {}
	for _, record in level do
		local parentCopy = copyOf(record.parent, to)
		if parentCopy and isShared(record, to) then
			if not replicaOf(record, to) then
				local copy = copies.one(record)
				pairUp(record, copy, to)
				copy.members = nil
				tree.setParent(copy, parentCopy)
			end
			local below = records.childrenOf(record)
			table.move(below, 1, #below, #children + 1, children)
		end
	end
	return children
end

-- Sets the references of all that a client has loaded.
function replication.finish(to: Link)
	records.walk(records.of(to.server.game), function(record)
		local copy = record.members and not record.machine and copyOf(record, to)
		for name in copy and record.members or {} do
			if record.class.kinds[name] == "property" then
				records.setMember(copy :: Record, name, valueFor(record, name, to))
			end
		end
	end)
end

-- Forgets a client that has gone.
function replication.stop(to: Link)
	records.walk(records.of(to.server.game), function(record)
		if record.replicas then
			record.replicas[to] = nil
			record.replicas = if next(record.replicas) then record.replicas else nil
		end
	end)
end

return replication
