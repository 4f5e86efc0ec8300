/** Plays the game without Roblox. Two bots press the buttons that their HUDs show. */

import type { TestClient } from "@rbxts/rill/testing";

const host = _G.RillHost;

const TURN = 0.2;
const MOST_TURNS = 300;

function screenOf(client: TestClient): Instance {
	return client.game.GetService("Players").LocalPlayer.WaitForChild("PlayerGui").WaitForChild("BossRush");
}

function find<T extends Instance>(client: TestClient, name: string): T | undefined {
	return screenOf(client).FindFirstChild(name, true) as T | undefined;
}

function press(client: TestClient, name: string): void {
	const button = find<TextButton>(client, name);
	if (button?.Active) host.fire(button.Activated);
}

function shareOf(bar: Instance): number {
	return (bar.FindFirstChild("Fill") as Frame).Size.X.Scale;
}

function textOf(row: Instance): string {
	if (row.IsA("TextLabel") || row.IsA("TextButton")) return row.Text;
	if (row.Name === "Bag") {
		const buttons = row.GetDescendants().filter((inside) => inside.IsA("TextButton"));
		return buttons.map(textOf).sort().join(", ");
	}
	const filled = math.round(shareOf(row) * 8);
	return `[${"#".rep(filled)}${".".rep(8 - filled)}] ${textOf(row.FindFirstChild("Label")!)}`;
}

/** Prints a client's HUD as a line of text, and returns that. */
function showHud(client: TestClient): string {
	const hud = screenOf(client).WaitForChild("Hud");
	// The bag builds its buttons once the engine has said how big it is.
	task.wait();
	const line = hud
		.GetChildren()
		.filter((row): row is GuiObject => row.IsA("GuiObject") && row.Name !== "Attack")
		.sort((a, b) => (a.LayoutOrder === b.LayoutOrder ? textOf(a) < textOf(b) : a.LayoutOrder < b.LayoutOrder))
		.map(textOf)
		.join(" | ");
	print(`  ${client.player.Name} sees: ${line}`);
	return line;
}

function fight(knight: TestClient, archer: TestClient): void {
	for (const turn of $range(1, MOST_TURNS)) {
		if (find(knight, "Victory") && find(archer, "Victory")) return;
		for (const client of [knight, archer]) {
			press(client, "Whetstone");
			press(client, "Attack");
		}
		// Only one of them remembers the potions.
		if (shareOf(find(knight, "Health")!) < 0.5) press(knight, "Potion");
		if (turn % 12 === 0) showHud(knight);
		task.wait(TURN);
	}
	error("The game was not won.");
}

export = () => {
	it("[host] is won by two players, whose items outlast the server", () => {
		const server = host.play();
		const [knight, archer] = [server.join("Knight"), server.join("Archer")];
		for (const client of [knight, archer]) screenOf(client).WaitForChild("Hud");

		for (const button of ["Modal", "Help"]) {
			press(knight, button);
			task.wait();
		}
		expect(find(knight, "Rules")).to.be.ok();

		fight(knight, archer);
		task.wait(1);
		showHud(knight);
		const [items] = showHud(archer).match("Use .*Use %w+");
		host.leave(knight.player);
		server.shutdown();

		const tomorrow = host.play();
		expect(items).to.be.ok();
		expect(showHud(tomorrow.join("Archer", archer.player.UserId)).match("Use .*Use %w+")[0]).to.equal(items);
		tomorrow.shutdown();
	});
};
