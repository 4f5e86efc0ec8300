--!strict
-- A server on a remote that only counts what it is given, unless a client listens.

local function createEvent(): any
	local event = { handler = nil :: any }
	function event.Connect(_: any, handler: any)
		event.handler = handler
		return { Disconnect = function() end }
	end
	return event
end

return function(rill: any, players: number): (any, any)
	local remote = { OnServerEvent = createEvent(), bytes = 0, packets = 0, client = nil :: any, clientSeconds = 0 }
	function remote.FireClient(_: any, _player: any, packet: buffer, sides: any)
		remote.bytes += buffer.len(packet)
		remote.packets += 1
		if remote.client then
			local start = os.clock()
			remote.client.handler(packet, sides)
			remote.clientSeconds += os.clock() - start
		end
	end
	function remote.connect(): any
		remote.client = createEvent()
		return rill.syncClient({ OnClientEvent = remote.client, FireServer = function() end })
	end

	local server = rill.syncServer(remote)
	for player = 1, players do
		remote.OnServerEvent.handler(player, "rill")
	end
	return server, remote
end
