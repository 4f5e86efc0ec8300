--!strict
-- Messages between all the servers of a run. Each takes a frame.

local classes = require("../instances/classes")
local json = require("../storage/json")
local records = require("../instances/records")
local scheduler = require("../scheduler")
local signal = require("../signal")

local LONGEST_TOPIC, LARGEST_MESSAGE = 80, 1024

local topics: { [string]: signal.Signal } = {}

local function topicOf(service: any, name: string): signal.Signal
	if records.machineOf(service).isClient then
		error("MessagingService can only be used on the server", 0)
	elseif #name == 0 or #name > LONGEST_TOPIC then
		error(`MessagingService: a topic has from 1 to {LONGEST_TOPIC} characters`, 0)
	end
	topics[name] = topics[name] or signal.new()
	return topics[name]
end

local methods = classes.extend("MessagingService").methods

function methods.SubscribeAsync(self: any, topic: string, handler: (any) -> ()): any
	local side: any = signal.sideOf(topicOf(self, topic), records.machineOf(self).life)
	return side:Connect(function(text: string, sent: number)
		handler({ Data = json.decode(text), Sent = sent })
	end)
end

function methods.PublishAsync(self: any, topic: string, message: any)
	local subscribers, text = topicOf(self, topic), json.encode(message)
	if #text > LARGEST_MESSAGE then
		error(`MessagingService: a message has at most {LARGEST_MESSAGE} bytes`, 0)
	end
	scheduler.task.wait()
	signal.fire(subscribers, text, math.floor(scheduler.now()))
end

return nil
