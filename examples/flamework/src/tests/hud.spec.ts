import type {} from "@rbxts/rill/testing";

export = () => {
	it("[host] Coin Rush shows Bob the coin that Ann picks up", () => {
		const server = _G.RillHost.play();
		const [ann, bob] = [server.join("Ann"), server.join("Bob")];

		const penny = server.game.Workspace.WaitForChild("Penny") as Part;
		_G.RillHost.fire(penny.Touched, ann.player.Character!.PrimaryPart);

		const hud = bob.game.GetService("Players").LocalPlayer.WaitForChild("PlayerGui").WaitForChild("Hud");
		expect((hud.WaitForChild("Ann") as TextLabel).Text).to.equal("Ann carries 1");
		server.shutdown();
	});
};
