import { DataStoreService, TweenService } from "@rbxts/services";
import { assertMentions, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import { add, addScript, evaluate, find, play, stopServers } from "./servers";

/** Some of each kind that Roblox's reference has and Lune lacks. */
const LACKING = [
	"settings()",
	"version()",
	"stats()",
	"printidentity()",
	"ValueCurveKey.new()",
	"SecurityCapabilities.new()",
	"CFrame.fromRotationBetweenVectors()",
	"Content.fromAssetId(1)",
	'User.fromString("")',
	'utf8.graphemes("")',
	"debug.dumpcodesize()",
	'game:GetService("EncodingService")',
];

export = () => {
	describe("[host]", () => {
		afterEach(stopServers);

		it("points to define for each global, function and service that it lacks", () => {
			const server = play();
			for (const call of LACKING) {
				assertThrows(() => evaluate(server, `return ${call}`), "ModuleScript:1: The test host lacks", "define");
			}
		});

		it("has the small functions that Lune's libraries lack", () => {
			const source = `return { math.isnan(0 / 0), math.isinf(-1 / 0), math.isfinite(1 / 0), math.floor(1.5),
				Vector3.FromNormalId(Enum.NormalId.Top).Y, (select(3, Color3.toHSV(Color3.new(1, 0, 0)))), (ypcall(error)),
				CFrame.fromEulerAngles(1, 2, 3) == CFrame.Angles(1, 2, 3),
				CFrame.fromEulerAngles(1, 2, 3, Enum.RotationOrder.YXZ):ToObjectSpace(CFrame.fromOrientation(1, 2, 3)).XVector.X > 0.999 }`;
			assertSame(evaluate(play(), source), [true, true, false, 1, 1, 1, false, true, true]);
		});

		it("refuses what the engine refuses", () => {
			const server = play();
			for (const [source, says] of [
				["", "exactly one value"],
				["return 1, 2", "exactly one value"],
				['return game:GetService("Part")', "not a valid Service name"],
				['return game:GetService("RunService").RenderStepped:Connect(print)', "local scripts"],
				["return workspace:IsA(nil)", "Argument 1 missing or nil"],
				["return workspace:GetAttribute(nil)", "Argument 1 missing or nil"],
				["return workspace:HasTag(nil)", "Argument 1 missing or nil"],
				['return game:GetService("CollectionService"):GetTagged(nil)', "Argument 1 missing or nil"],
				["return workspace:FindFirstChildOfClass(nil)", "Argument 1 missing or nil"],
				["workspace:Destroy() return nil", "locked"],
				["game.Lighting.Parent = nil return nil", "locked"],
				['Instance.new("RemoteFunction").OnServerInvoke = 1 return nil', "function"],
			]) {
				assertThrows(() => evaluate(server, source), says);
			}
			const messaging = server.join("Ann").game.GetService("MessagingService");
			assertThrows(() => messaging.PublishAsync("news", 1), "server");
			assertThrows(() => messaging.SubscribeAsync("news", print), "server");
			assertThrows(() => host.leave(untyped(server.game.Workspace)), "leave takes a Player");
		});

		it("refuses a listener on the wrong side, and a new name or id for a player", () => {
			const server = play();
			const event = add("RemoteEvent", "Tell", server.game.Workspace);
			const call = add("RemoteFunction", "Ask", server.game.Workspace);
			const client = server.join("Ann");
			assertThrows(() => event.OnClientEvent.Connect(print), "on the client");
			assertThrows(() => (call.OnClientInvoke = print), "on the client");
			assertThrows(() => find<RemoteEvent>(client, "Tell").OnServerEvent.Connect(print), "on the server");
			assertThrows(() => (find<RemoteFunction>(client, "Ask").OnServerInvoke = print), "on the server");
			assertThrows(() => ((client.player as Instance).Name = "Bob"), "read only");
			assertThrows(() => ((client.player as { UserId: number }).UserId = 1), "read only");
		});

		it("fails a call that a shutdown cuts off", () => {
			const server = play();
			add("RemoteFunction", "Ask", server.game.Workspace);
			const client = server.join("Ann");
			task.delay(1, server.shutdown);
			assertThrows(() => find<RemoteFunction>(client, "Ask").InvokeServer(), "disconnected");
		});

		it("renders nothing on a played server", () => {
			const server = play();
			const heard = new Array<string>();
			server.game.GetService("RunService").PreRender.Connect(() => heard.push("server"));
			const client = server.join("Ann");
			client.game.GetService("RunService").PreRender.Connect(() => heard.push("client"));
			host.frame();
			assertSame(heard, ["client"]);
		});

		it("refuses the ids and metadata that a DataStore does", () => {
			const store = DataStoreService.GetDataStore("Host");
			const options = new Instance("DataStoreSetOptions");
			options.SetMetadata({ note: "a".rep(300) });
			assertThrows(() => store.SetAsync("described", 1, [], options), "511");
			assertThrows(() => store.SetAsync("described", 1, untyped(["Ann"])), "513");
			expect(store.GetAsync("described")[0]).to.equal(undefined);
		});

		it("fires CharacterRemoving while the character is still the player's", () => {
			const server = play();
			const [{ player }, owners] = [server.join("Ann"), new Array<string>()];
			const players = server.game.GetService("Players");
			player.CharacterRemoving.Connect((old) => owners.push(tostring(players.GetPlayerFromCharacter(old))));
			host.setDeferred(false);
			player.LoadCharacterAsync();
			host.leave(player);
			host.setDeferred();
			assertSame(owners, ["Ann", "Ann"]);
		});

		it("lets a player be kicked as they load or respawn, and drops one who is destroyed", () => {
			const server = play();
			const [ann, bob] = [server.join("Ann"), server.join("Bob")];
			ann.player.CharacterRemoving.Connect(() => ann.player.Kick());
			ann.player.LoadCharacterAsync();
			const heard = new Array<string>();
			server.game.GetService("Players").PlayerRemoving.Connect((player) => heard.push(player.Name));
			bob.player.Destroy();
			host.frame();
			assertSame([heard, bob.game.GetChildren()], [["Bob"], []]);
			addScript("LocalScript", "game.Players.LocalPlayer:Kick()", server.game.GetService("ReplicatedFirst"));
			server.join("Cid");
			assertSame(server.game.GetService("Players").GetPlayers(), []);
		});

		it("wakes the threads of one long frame in the order of their times", () => {
			const woken = new Array<string>();
			for (const [name, seconds] of [
				["late", 120],
				["early", 60],
				["twin", 60],
			] as const) {
				task.delay(seconds, () => woken.push(name));
			}
			host.frame(3600);
			assertSame(woken, ["early", "twin", "late"]);
		});

		it("tells the time in UTC, as DateTime does", () => {
			expect(os.date("%H %z", 0)).to.equal("00 +0000");
		});

		it("rounds an IntValue, and takes an enum item's number", () => {
			const [value, part] = [new Instance("IntValue"), new Instance("Part")];
			const kept = [1.7, -2.5].map((number) => {
				value.Value = number;
				return value.Value;
			});
			part.Material = untyped(Enum.Material.Wood.Value);
			assertSame([kept, part.Material], [[2, -3], Enum.Material.Wood]);
		});

		it("refuses a tween of a read-only property where it is made", () => {
			const goal = untyped({ AbsoluteSize: Vector2.one });
			const problem = assertThrows(() => TweenService.Create(add("Frame", "Bar"), new TweenInfo(), goal));
			assertMentions(problem, "AbsoluteSize");
		});
	});
};
