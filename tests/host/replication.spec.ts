import { assertSame } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { forSeeds } from "../support/random";
import { add, find, localPlayer, play, stopServers } from "./servers";

/** All that replicates of a tree, with children in the order of their names. */
function describeTree(root: Instance): string {
	const value =
		root.IsA("ObjectValue") && root.Value?.IsDescendantOf(root.FindFirstAncestor("Workspace")!) && root.Value;
	const children = root.GetChildren().map(describeTree).sort().join(" ");
	return `${root.Name}:${value || ""}:${root.GetAttribute("n")}:${root.HasTag("Tag")}:${root.Archivable}(${children})`;
}

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(`${mode.name} [host]`, () => {
			beforeEach(mode.enter);
			afterEach(() => {
				stopServers();
				mode.leave();
			});

			it("brings what the server makes, sets, tags, moves and destroys, a frame later", () => {
				const server = play();
				const client = server.join("Ann");
				const heard = new Array<string>();
				const tags = client.game.GetService("CollectionService");
				tags.GetInstanceAddedSignal("Door").Connect((door) => heard.push(`tagged ${door.Name}`));
				const part = add("Part", "Door", server.game.Workspace);
				expect(find(client, "Door")).to.equal(undefined);
				host.frame();
				const copy = find<Part>(client, "Door");
				copy.GetPropertyChangedSignal("Position").Connect(() => heard.push(`at ${copy.Position.Y}`));
				copy.AttributeChanged.Connect((name) => heard.push(`${name} ${copy.GetAttribute(name)}`));
				copy.Destroying.Connect(() => heard.push("destroyed"));
				part.CFrame = new CFrame(0, 5, 0);
				part.SetAttribute("isOpen", false);
				part.AddTag("Door");
				part.Parent = server.game.GetService("ReplicatedStorage");
				host.frame();
				expect(copy.Parent).to.equal(client.game.GetService("ReplicatedStorage"));
				part.Destroy();
				host.frame();
				assertSame(heard, ["at 5", "isOpen false", "tagged Door", "destroyed"]);
			});

			it("brings nothing back, and nothing from the server's own services", () => {
				const server = play();
				const part = add("Part", "Wall", server.game.Workspace);
				add("Folder", "Secret", server.game.GetService("ServerStorage"));
				const [ann, bob] = [server.join("Ann"), server.join("Bob")];
				find<Part>(ann, "Wall").Transparency = 1;
				add("Folder", "Mine", ann.game.Workspace);
				host.frame();
				assertSame([part.Transparency, find<Part>(bob, "Wall").Transparency], [0, 0]);
				assertSame([find(server, "Mine"), find(bob, "Mine"), find(ann, "Secret")], []);
			});

			it("shows clients one another, but not one another's interfaces", () => {
				const server = play();
				const ann = server.join("Ann");
				const [players, heard] = [ann.game.GetService("Players"), new Array<string>()];
				players.PlayerAdded.Connect((player) => heard.push(`+${player.Name}`));
				players.PlayerRemoving.Connect((player) => heard.push(`-${player.Name}`));
				const bob = server.join("Bob", 7);
				add("IntValue", "Gold", add("Folder", "leaderstats", bob.player)).Value = 3;
				host.frame();
				const seen = players.GetPlayerByUserId(7)!;
				assertSame([seen.Character!.Parent, find<IntValue>(ann, "Gold").Value], [ann.game.Workspace, 3]);
				expect(seen.FindFirstChild("PlayerGui")).to.equal(undefined);
				expect(bob.game.GetService("Players").GetPlayers().size()).to.equal(2);
				localPlayer(bob).Kick();
				host.frame();
				assertSame([heard, players.GetPlayers(), find(ann, "Bob")], [["+Bob", "-Bob"], [localPlayer(ann)]]);
			});

			it("keeps a client's Workspace equal to the server's under random changes", () => {
				const server = play();
				const client = server.join("Ann");
				const hidden = server.game.GetService("ServerStorage");
				forSeeds(20, (random) => {
					const root = add("Folder", "Root", server.game.Workspace);
					let alive = new Array<ObjectValue>();
					for (const step of $range(1, 80)) {
						if (alive.size() < 2 || random.chance(15))
							alive.push(add("ObjectValue", `v${step}`, random.pick([root, hidden, ...alive])));
						const [one, other] = [
							random.pick(alive),
							random.pick<Instance>([root, root, hidden, ...alive]),
						];
						random.pick<() => unknown>([
							() => pcall(() => (one.Parent = other)),
							() => pcall(() => (one.Parent = other)),
							() => (one.Parent = undefined),
							() => (one.Value = random.pick(alive)),
							() => (one.Name = `w${step}`),
							() => one.SetAttribute("n", random.chance(70) ? step : undefined),
							() => (one.HasTag("Tag") ? one.RemoveTag("Tag") : one.AddTag("Tag")),
							() => {
								if (random.chance(60)) return;
								alive = alive.filter((each) => each !== one && !each.IsDescendantOf(one));
								one.Destroy();
							},
						])();
						if (random.chance(70)) continue;
						host.frame();
						assertSame(describeTree(find(client, "Root")), describeTree(root), `step ${step}`);
					}
					root.Destroy();
				});
			});
		});
	}
};
