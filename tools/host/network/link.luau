--!strict
-- The connection between a server and one client. Each direction keeps its order, and takes until the next frame.

local frames = require("../frames")
local scheduler = require("../scheduler")

export type Direction = { lastDue: number, isClosed: boolean }
export type Link = {
	-- The two machines, and the Player on the server.
	server: any,
	client: any,
	player: any,
	toClient: Direction,
	toServer: Direction,
	-- For `replication`: by each Instance that this client cannot see, those that refer to it, and by which properties.
	dangling: { [any]: { [any]: { [string]: boolean } } },
	-- The threads that wait for an answer from either end, for `RemoteFunction`.
	askers: { [thread]: any },
}
-- "instances" are changes to the tree, and the others are what remotes carry.
export type Kind = "instances" | "reliable" | "unreliable"
type Message = { direction: Direction, kind: Kind, due: number, isDelayed: boolean, deliver: () -> () }

local ROUNDING = 1e-9

local link = { latency = 0 }

local inFlight: { Message } = {}

function link.new(server: any, client: any, player: any): Link
	return {
		server = server,
		client = client,
		player = player,
		toClient = { lastDue = 0, isClosed = false },
		toServer = { lastDue = 0, isClosed = false },
		dangling = setmetatable({}, { __mode = "k" }) :: any,
		askers = {},
	}
end

function link.send(direction: Direction, kind: Kind, deliver: () -> ())
	if not direction.isClosed then
		local due = math.max(direction.lastDue, scheduler.time + link.latency)
		direction.lastDue = due
		local isDelayed = due > scheduler.time
		table.insert(
			inFlight,
			{ direction = direction, kind = kind, due = due, isDelayed = isDelayed, deliver = deliver }
		)
	end
end

local function deliverThose(hasArrived: (Message) -> boolean)
	local messages, arrived, unordered = inFlight, {}, {}
	inFlight = {}
	for _, message in messages do
		local list = if message.kind == "unreliable" then unordered else arrived
		table.insert(if hasArrived(message) then list else inFlight, message)
	end
	-- Unreliable events keep no order, so those that arrive together come last first.
	for index = #unordered, 1, -1 do
		table.insert(arrived, unordered[index])
	end
	for _, message in arrived do
		if not message.direction.isClosed then
			message.deliver()
		end
	end
end

-- Brings a client's Instances up to date at once.
function link.catchUp(self: Link)
	deliverThose(function(message)
		return message.direction == self.toClient and message.kind == "instances"
	end)
end

local function isDue(message: Message): boolean
	return message.due <= scheduler.time + ROUNDING
end

table.insert(frames.starters, function()
	if #inFlight > 0 then
		deliverThose(isDue)
	end
end)

-- A delayed message arrives in the frame in which its time comes, unless one sent before it has yet to.
table.insert(frames.finishers, function()
	if #inFlight > 0 then
		local isHeldUp: { [Direction]: boolean } = {}
		deliverThose(function(message)
			isHeldUp[message.direction] = isHeldUp[message.direction] or not (message.isDelayed and isDue(message))
			return not isHeldUp[message.direction]
		end)
	end
end)

return link
