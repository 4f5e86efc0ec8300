import { ReplicatedStorage } from "@rbxts/services";
import { assertMentions, assertSame, assertThrows } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { add, addScript, find, localPlayer, note, notes, play, stopServers } from "./servers";

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(`${mode.name} [host]`, () => {
			beforeEach(mode.enter);
			afterEach(() => {
				stopServers();
				mode.leave();
			});

			it("starts each server from the place as it was built, with an id of its own", () => {
				const added = add("Folder", "Added", ReplicatedStorage);
				const [first, second] = [play(), play()];
				added.Destroy();
				add("Folder", "Own", first.game.Workspace);
				assertSame([find(first, "Added"), find(second, "Own")], []);
				expect(first.game.JobId).never.to.equal(second.game.JobId);
			});

			it("runs each kind of script only where the engine does", () => {
				const server = play();
				for (const name of [
					"Workspace",
					"ServerScriptService",
					"ServerStorage",
					"ReplicatedStorage",
				] as const) {
					addScript("Script", note(`"${name}"`), server.game.GetService(name));
					addScript("LocalScript", note(`"${name}"`), server.game.GetService(name));
				}
				const anywhere = addScript("Script", note('"context"'));
				host.set(anywhere, "RunContext", Enum.RunContext.Client);
				anywhere.Parent = server.game.GetService("ReplicatedStorage");
				for (const name of ["StarterCharacterScripts", "StarterPack", "StarterGui", "StarterPlayerScripts"]) {
					addScript("LocalScript", note("script.Parent.ClassName"), find(server, name));
				}
				addScript("LocalScript", note('"first"'), find(server, "ReplicatedFirst"));
				const client = server.join("Ann");
				expect(notes(server)).to.equal("Workspace ServerScriptService");
				expect(notes(client)).to.equal("first PlayerScripts context Backpack PlayerGui Model");
			});

			it("runs ReplicatedFirst before the rest has arrived", () => {
				const server = play();
				const source = `${note("game:IsLoaded()")} local rill = game.ReplicatedStorage:WaitForChild("Rill");
					${note("#rill:GetChildren()")} game.Loaded:Wait(); ${note("#rill:GetChildren() > 0")}`;
				addScript("LocalScript", source, find(server, "ReplicatedFirst"));
				expect(notes(server.join("Ann"))).to.equal("false 0 true");
			});

			it("ends a script that is disabled or leaves the game, and starts it anew", () => {
				const server = play();
				const own = addScript(
					"Script",
					`${note('"start"')} task.wait(1); ${note('"end"')}`,
					server.game.Workspace,
				);
				for (const change of [
					() => (own.Enabled = false),
					() => (own.Disabled = false),
					() => (own.Parent = undefined),
				]) {
					host.frame();
					change();
				}
				task.wait(2);
				expect(notes(server)).to.equal("start start");
			});

			it("gives a spec the modules that the running scripts have", () => {
				const server = play();
				const shared = addScript("ModuleScript", "return {}", find(server, "ReplicatedStorage"));
				const starter = find(server, "StarterPlayerScripts");
				const own = addScript("ModuleScript", "return {}", starter);
				addScript("LocalScript", "require(script.Parent.ModuleScript).hasRun = true", starter);
				const client = server.join("Ann");
				assertSame(client.require(own), { hasRun: true });
				expect(server.require(shared)).to.equal(server.require(shared));
				expect(client.require(shared)).never.to.equal(server.require(shared));
				assertThrows(
					() => client.require(add("ModuleScript", "Secret", find(server, "ServerStorage"))),
					"did not replicate",
				);
			});

			it("fires a character's events in the engine's order, on both sides", () => {
				const server = play();
				const watch = `for _, name in { "CharacterAdded", "CharacterRemoving" } do
					player[name]:Connect(function(body) ${note("name .. body.Humanoid.RootPart.Name:len()")} end) end`;
				addScript(
					"Script",
					`game.Players.PlayerAdded:Connect(function(player) ${watch} end)`,
					server.game.Workspace,
				);
				addScript(
					"LocalScript",
					`local player = game.Players.LocalPlayer; ${watch}`,
					find(server, "StarterPlayerScripts"),
				);
				const client = server.join("Ann");
				const first = client.player.Character!;
				client.player.LoadCharacterAsync();
				host.frame();
				for (const side of [server, client]) {
					expect(notes(side)).to.equal("CharacterAdded16 CharacterRemoving16 CharacterAdded16");
				}
				const players = server.game.GetService("Players");
				expect(players.GetPlayerFromCharacter(client.player.Character)).to.equal(client.player);
				expect(players.GetPlayerByUserId(client.player.UserId)).to.equal(client.player);
				assertSame(
					[first.Parent, players.GetPlayerFromCharacter(first), players.GetPlayerFromCharacter(undefined)],
					[],
				);
				expect(localPlayer(client).Character!.Parent).to.equal(client.game.Workspace);
				assertThrows(() => localPlayer(client).LoadCharacterAsync(), "server");
			});

			it("resets the ScreenGuis that ask for it when a character dies and respawns", () => {
				const server = play();
				for (const name of ["Reset", "Kept"]) {
					const gui = add("ScreenGui", name, find(server, "StarterGui"));
					gui.ResetOnSpawn = name === "Reset";
					addScript("LocalScript", note("script.Parent.Name"), gui);
				}
				const client = server.join("Ann");
				const playerGui = localPlayer(client).WaitForChild("PlayerGui");
				add("ScreenGui", "OwnReset", playerGui);
				add("ScreenGui", "OwnKept", playerGui).ResetOnSpawn = false;
				client.player.Character!.FindFirstChildOfClass("Humanoid")!.TakeDamage(200);
				task.wait(4.9);
				expect(notes(client)).to.equal("Reset Kept");
				task.wait(0.2);
				expect(notes(client)).to.equal("Reset Kept Reset");
				assertSame(playerGui.GetChildren().map(tostring), ["Kept", "OwnKept", "Reset"]);
			});

			it("gives no character without CharacterAutoLoads, or on the spec's own server", () => {
				const server = play();
				server.game.GetService("Players").CharacterAutoLoads = false;
				const own = host.join("Bob").player;
				assertSame([server.join("Ann").player.Character, own.Character], []);
				host.leave(own);
			});

			it("shuts down once BindToClose has ended, with the players still there", () => {
				const server = play();
				const source = `game.Players.PlayerRemoving:Connect(function() ${note('"left"')} end)
					for _, seconds in { 2, 1 } do game:BindToClose(function() task.wait(seconds); ${note("seconds .. #game.Players:GetPlayers()")} end) end`;
				addScript("Script", source, server.game.Workspace);
				server.join("Ann");
				const start = os.clock();
				server.shutdown();
				expect(os.clock() - start).to.be.near(2, 0.05);
				expect(notes(server)).to.equal("11 21");
				assertThrows(() => server.join("Bob"), "shut down");
			});

			it("stops a server and its clients after 30 seconds, whatever they started", () => {
				const before = host.connections();
				const server = play();
				const source = `local count = { ticks = 0 }; local function tick() count.ticks += 1 end
					function count.start() game:GetService("RunService").Heartbeat:Connect(tick); task.spawn(function() while task.wait() do tick() end end) end
					count.start(); return count`;
				const module = addScript("ModuleScript", source, find(server, "ReplicatedStorage"));
				const counts = [server, server.join("Ann")].map((side) =>
					side.require<{ ticks: number; start: () => void }>(module),
				);
				counts.forEach((count) => count.start());
				server.game.BindToClose(() => task.wait(100));
				const start = os.clock();
				server.shutdown();
				expect(os.clock() - start).to.be.near(30, 0.05);
				const ticks = counts.map((count) => count.ticks);
				task.wait(1);
				assertSame(
					[ticks[1] > 0, counts.map((count) => count.ticks), host.connections()],
					[true, ticks, before],
				);
			});
		});
	}

	describe("[host]", () => {
		afterEach(stopServers);

		it("keeps a module failed", () => {
			const server = play();
			const module = addScript("ModuleScript", `${note('"ran"')} error("broken")`, server.game.Workspace);
			assertThrows(() => server.require(module), "broken");
			assertThrows(() => server.require(module), "experienced an error while loading");
			expect(notes(server)).to.equal("ran");
		});

		it("has a client on which the model lacks its children until the game has loaded", () => {
			const { game: own, finish } = host.startLoading();
			const model = own.GetService("ReplicatedFirst").FindFirstChild("Rill")!;
			let atLoaded = 0;
			own.Loaded.Connect(() => (atLoaded = model.GetDescendants().size()));
			assertSame([own.IsLoaded(), model.GetChildren()], [false, []]);
			finish();
			assertSame(
				[own.IsLoaded(), atLoaded],
				[true, ReplicatedStorage.FindFirstChild("Rill")!.GetDescendants().size()],
			);
		});

		it("logs the resuming of a cancelled thread, and forgets its own timers", () => {
			const thread = task.delay(0, () => {});
			task.cancel(thread);
			assertSame(host.capture(() => task.wait(0.1)).errors, []);
			assertMentions(host.capture(() => task.spawn(thread)).errors[0], "dead coroutine");
		});

		it("does not revive an ended script's thread for whoever resumes it", () => {
			let [thread, hasRun] = [coroutine.running(), false];
			const own = host.runScript(() => {
				thread = coroutine.running();
				coroutine.yield();
				hasRun = true;
			});
			own.Destroy();
			host.setFollowsResumer(true);
			task.spawn(thread);
			host.setFollowsResumer(false);
			expect(hasRun).to.equal(false);
		});

		it("wakes the other threads in frames that a woken spec plays", () => {
			const [spec, woken] = [coroutine.running(), new Array<string>()];
			task.defer(() => task.delay(0.5, () => woken.push("sleeper")));
			task.wait();
			host.frame(1);
			task.defer(spec);
			task.defer(() => woken.push("deferred"));
			coroutine.yield();
			host.frame();
			assertSame(woken, ["sleeper", "deferred"]);
		});

		it("lets a Promise resume a thread whose yield was refused", () => {
			let waited = 0;
			const promise = Promise.delay(0.1);
			const thread = task.spawn(() => {
				pcall(() => [1, 2].sort(() => promise.await()[0]));
				const start = os.clock();
				task.wait(10);
				waited = os.clock() - start;
			});
			task.wait(0.5);
			task.cancel(thread);
			expect(waited).to.be.near(0.1, 0.05);
		});

		it("warns of a WaitForChild that may never end, and ends one at its timeout or at a new name", () => {
			const folder = add("Folder", "Box");
			let found: Instance | undefined;
			task.spawn(() => (found = folder.WaitForChild("Late")));
			const { warnings } = host.capture(() => expect(folder.WaitForChild("Never", 6)).to.equal(undefined));
			assertSame(warnings, [`Infinite yield possible on 'Box:WaitForChild("Late")'`]);
			const child = add("Folder", "Early", folder);
			child.Name = "Late";
			host.frame();
			expect(found).to.equal(child);
		});
	});
};
