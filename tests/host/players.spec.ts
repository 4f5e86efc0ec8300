import { assertSame, assertThrows } from "../support/assert";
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

			it("takes a body along with its root part", () => {
				const client = play().join("Ann");
				const character = client.player.Character!;
				const heads = new Array<Vector3>();
				for (const move of [
					() => (character.PrimaryPart!.CFrame = new CFrame(100, 0, 0)),
					() => character.PivotTo(new CFrame(0, 0, 50)),
				]) {
					move();
					host.frame();
					heads.push(
						(character.FindFirstChild("Head") as Part).Position,
						find<Part>(client, "Head").Position,
					);
				}
				const [first, second] = [new Vector3(100, 1.5, 0), new Vector3(0, 1.5, 50)];
				assertSame(heads, [first, first, second, second]);
			});

			it("puts new players on the smallest team, and keeps a team's properties in step", () => {
				const server = play();
				const [red, blue] = [BrickColor.Red(), BrickColor.Blue()].map((color) => {
					const team = add("Team", color.Name, server.game.GetService("Teams"));
					team.TeamColor = color;
					return team;
				});
				const [ann, bob] = [server.join("Ann"), server.join("Bob")];
				assertSame([red.GetPlayers(), bob.player.Team, localPlayer(bob).Neutral], [[ann.player], blue, false]);
				const heard = new Array<string>();
				red.PlayerAdded.Connect((player) => heard.push(`+${player}`));
				red.PlayerRemoved.Connect((player) => heard.push(`-${player}`));
				bob.player.TeamColor = red.TeamColor;
				ann.player.Neutral = true;
				host.frame();
				assertSame([heard, localPlayer(bob).Team!.Name, ann.player.Team], [["+Bob", "-Ann"], red.Name]);
			});

			it("equips one tool at a time", () => {
				const client = play().join("Ann");
				const [backpack, heard] = [client.player.FindFirstChild("Backpack")!, new Array<string>()];
				for (const name of ["Sword", "Bow"]) {
					const tool = add("Tool", name, backpack);
					tool.Equipped.Connect(() => heard.push(`+${name}`));
					tool.Unequipped.Connect(() => heard.push(`-${name}`));
					client.player.Character!.FindFirstChildOfClass("Humanoid")!.EquipTool(tool);
				}
				host.frame();
				assertSame([heard, backpack.GetChildren().map(tostring)], [["+Sword", "-Sword", "+Bow"], ["Sword"]]);
			});

			it("completes a spec's input, and keeps what is typed from bound actions", () => {
				const client = play().join("Ann");
				const [input, heard] = [client.game.GetService("UserInputService"), new Array<string>()];
				const actions = client.game.GetService("ContextActionService");
				actions.BindAction("Dash", (name) => heard.push(name), false, Enum.KeyCode.Q);
				input.InputBegan.Connect((key) => heard.push(`${key.UserInputType.Name} ${key.UserInputState.Name}`));
				add("TextBox", "Chat", localPlayer(client).FindFirstChild("PlayerGui")).CaptureFocus();
				host.fire(input.InputBegan, { KeyCode: Enum.KeyCode.Q } as InputObject, true);
				host.frame();
				assertSame(heard, ["Keyboard Begin"]);
			});

			it("plays a loading screen, and names those who have joined", () => {
				const server = play();
				const source = `script.Parent:RemoveDefaultLoadingScreen()
					game:GetService("ContentProvider"):PreloadAsync({ script }); ${note('"loaded"')}`;
				addScript("LocalScript", source, find(server, "ReplicatedFirst"));
				const client = server.join("Ann");
				const players = play().game.GetService("Players");
				assertSame([players.GetNameFromUserIdAsync(client.player.User), notes(client)], ["Ann", "loaded"]);
				assertThrows(() => players.GetNameFromUserIdAsync(User.fromId(-5)), "never joined", "define");
			});
		});
	}
};
