--!nonstrict
-- What a Studio user does: require the model from plain Luau, with no roblox-ts runtime, and use each part of it.

local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Rill = require(ReplicatedStorage.Rill:Clone())

return function()
	afterEach(function()
		Rill.cleanup()
	end)

	it("has states and effects", function()
		local count: Rill.State<number?> = Rill.state(1)
		local seen = {}
		local stop = Rill.scope(Rill.derive(function()
			table.insert(seen, count() or "nil")
		end))
		count(nil)
		count:set(2)
		count((function() end)())
		stop()
		count(3)
		expect(table.concat(seen, " ")).to.equal("1 nil 2")
	end)

	it("has owners", function()
		local theme = Rill.context("light")
		local released = false
		local dispose, first, second = Rill.root(function()
			Rill.cleanup(function()
				released = true
			end)
			return theme.consume(), theme.provide("dark", theme.consume)
		end)
		dispose()
		expect(`{first} {second} {released}`).to.equal("light dark true")
	end)

	it("keeps its guarantees", function()
		local ok, problem = pcall(Rill.effect, function()
			coroutine.yield()
		end)
		expect(ok).to.equal(false)
		expect(string.match(problem, "model%.spec:%d+: rill: .*yield")).to.be.ok()
	end)

	it("has Vals", function()
		local rect = Rill.Val.scope({ "first", width = Rill.Val.new(2) })
		local keys = {}
		for key in rect do
			table.insert(keys, key)
		end
		local width = rect.width
		expect(`{table.concat(keys, " ")} {#rect} {width:set(3):get()}`).to.equal("1 width 1 3")
		rect:die()
		expect(width:isdead()).to.equal(true)
	end)

	it("has stores", function()
		local profile = Rill.store({ bag = { "sword" } })
		profile:push("bag", "bow")
		profile:scope("bag"):edit(table.sort)
		expect(`{#profile.props.bag} {profile.props.bag:len()} {profile:get("bag.1")}`).to.equal("2 2 bow")
		expect(function()
			table.insert(profile.props.bag, "axe")
		end).to.throw()
	end)

	it("has control flow and Instances", function()
		local names = Rill.state({ "a", "b" })
		local screen = Instance.new("Folder")
		local unmount = Rill.mount(function()
			-- stylua: ignore
			return Rill.create "Frame" {
				Name = "List",
				Rill.each(names, function(name, index)
					return Rill.create "TextLabel" { Name = name, LayoutOrder = index }
				end),
			}
		end, screen)
		names({ "b" })
		expect(`{#screen.List:GetChildren()} {screen.List.b.LayoutOrder}`).to.equal("1 1")
		unmount()
		expect(#screen:GetChildren()).to.equal(0)
	end)

	it("has motion", function()
		local goal = Rill.state(0)
		local eased, sprung = Rill.tween(goal), Rill.spring(goal, 0.01)
		goal(10)
		Rill.step(0.5)
		expect(`{eased()} {sprung:get()}`).to.equal("5 10")
	end)

	it("has replication", function()
		local toServer, toClient = Instance.new("BindableEvent"), Instance.new("BindableEvent")
		local remote = { OnServerEvent = toServer.Event, OnClientEvent = toClient.Event }
		function remote:FireServer(...)
			toServer:Fire("player", ...)
		end
		function remote:FireClient(_, ...)
			toClient:Fire(...)
		end

		local server, copy = Rill.syncServer(remote), Rill.store()
		server:share("profile", Rill.store({ gold = 5 }))
		Rill.syncClient(remote):receive("profile", copy)
		task.wait()
		server:flush()
		task.wait()
		expect(copy.props.gold).to.equal(5)
	end)
end
