import React from "@rbxts/react";
import { createLegacyRoot } from "@rbxts/react-roblox";
import { create, forReact, state } from "@rbxts/rill";
import type {} from "@rbxts/rill/testing";
import { Players, ReplicatedStorage } from "@rbxts/services";
import { round } from "../shared/round";

const host = _G.RillHost;

export = () => {
	it("[host] tells a client the round", () => {
		const client = host.join("Guest");
		const theirs = client.require<{ round: typeof round }>(
			ReplicatedStorage.FindFirstChild("round", true) as ModuleScript,
		);
		round(3);
		expect(theirs.round()).to.equal(0);
		for (const _ of $range(1, 10)) host.frame();
		expect(theirs.round()).to.equal(3);
		host.leave(client.player);
		expect(Players.GetPlayers().size()).to.equal(0);
	});

	it("[host] counts a click, a frame later when signals are deferred", () => {
		const clicks = state(0);
		const button = create("TextButton", { Activated: () => clicks(clicks() + 1) });
		host.setDeferred(true);
		host.fire(button.Activated);
		expect(clicks()).to.equal(0);
		host.frame();
		host.setDeferred();
		expect(clicks()).to.equal(1);
	});

	it("shows a state through React", () => {
		const { useSource } = forReact(React);
		const [name, folder] = [state("old"), new Instance("Folder")];
		const Label = () => React.createElement("TextLabel", { Text: useSource(name) });
		createLegacyRoot(folder).render(React.createElement(Label));
		name("new");
		expect(folder.FindFirstChildOfClass("TextLabel")!.Text).to.equal("new");
	});
};
