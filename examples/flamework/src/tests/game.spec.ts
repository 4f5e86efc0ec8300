import type { TestClient, TestServer } from "@rbxts/rill/testing";

const host = _G.RillHost;

function find<T extends Instance>(side: TestClient | TestServer, name: string) {
	return side.game.FindFirstChild(name, true) as T | undefined;
}

function textOf(client: TestClient, name: string) {
	return (find(client, "Hud")!.FindFirstChild(name) as TextLabel | undefined)?.Text;
}

export = () => {
	describe("[host] Coin Rush", () => {
		let server: TestServer;
		let ann: TestClient;
		let bob: TestClient;

		beforeEach(() => {
			server = host.play();
			[ann, bob] = [server.join("Ann"), server.join("Bob")];
			task.wait(0.2);
		});
		afterEach(() => {
			server.shutdown();
			host.setLatency(0);
		});

		function touch(client: TestClient, coin: string) {
			host.fire(find<Part>(server, coin)!.Touched, client.player.Character!.PrimaryPart);
			task.wait(0.2);
		}

		function pressBank(client: TestClient) {
			host.fire(find<TextButton>(client, "Bank")!.Activated);
			task.wait(0.2);
		}

		it("shows everyone what a player picks up", () => {
			touch(ann, "Doubloon");
			touch(ann, "Penny");
			expect(textOf(ann, "Ann")).to.equal("Ann carries 6");
			expect(textOf(bob, "Ann")).to.equal("Ann carries 6");
		});

		it("gives a coin once, fades it and takes it away", () => {
			touch(ann, "Penny");
			touch(bob, "Penny");
			expect(textOf(bob, "Bob")).to.equal(undefined);
			expect(find<Part>(bob, "Penny")!.Transparency > 0.5).to.equal(true);
			task.wait(0.3);
			expect(find(bob, "Penny")).to.equal(undefined);
		});

		it("makes a coin of a part that is tagged later, and turns it on the clients alone", () => {
			const gem = new Instance("Part");
			gem.Name = "Gem";
			gem.SetAttribute("worth", 20);
			gem.AddTag("Coin");
			gem.Parent = server.game.Workspace;
			task.wait(0.2);
			expect(find<Part>(ann, "Gem")!.Orientation.Y > 0).to.equal(true);
			expect(gem.Orientation.Y).to.equal(0);
			touch(bob, "Gem");
			expect(textOf(ann, "Bob")).to.equal("Bob carries 20");
		});

		it("passes a cheer on to the others", () => {
			const input = { KeyCode: Enum.KeyCode.C } as InputObject;
			host.fire(ann.game.GetService("UserInputService").InputBegan, input, false);
			task.wait(0.2);
			expect(textOf(bob, "Notice")).to.equal("Ann cheers!");
			expect(textOf(ann, "Notice")).to.equal("Press C to cheer.");
		});

		it("banks a purse over a slow link", () => {
			touch(ann, "Doubloon");
			host.setLatency(0.3);
			pressBank(ann);
			expect(textOf(ann, "Ann")).to.equal("Ann carries 5");
			task.wait(0.6);
			expect(textOf(ann, "Notice")).to.equal("You have 5 in the bank.");
			expect(textOf(bob, "Ann")).to.equal(undefined);
		});

		it("banks every purse at a shutdown", () => {
			touch(ann, "Doubloon");
			server.shutdown();
			server = host.play();
			ann = server.join("Ann", ann.player.UserId);
			task.wait(0.2);
			pressBank(ann);
			expect(textOf(ann, "Notice")).to.equal("You have 5 in the bank.");
		});

		it("keeps the interface when a character respawns", () => {
			touch(ann, "Penny");
			const before = ann.player.Character!;
			before.FindFirstChildOfClass("Humanoid")!.TakeDamage(100);
			task.wait(6);
			expect(ann.player.Character).never.to.equal(before);
			expect(textOf(ann, "Ann")).to.equal("Ann carries 1");
		});
	});
};
