/** The rules that the host must enforce, so that a spec fails where Roblox would. */

import { effect } from "@rbxts/rill";
import { assertMentions, assertRefused, assertSame, assertThrows } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { receiveState, settle, startGame, stopGames } from "../support/network";

export = () => {
	it("lets a deprecated member hide a child", () => {
		const folder = new Instance("Folder");
		new Instance("Folder", folder).Name = "children";
		expect(typeOf((folder as unknown as { children: unknown }).children)).to.equal("function");
	});

	describe("[host]", () => {
		afterEach(stopGames);

		it("refuses a wait in the engine's words, which Rill explains", () => {
			assertThrows(() => [2, 1].sort(() => task.wait() > 0), "thread is not yieldable");
			assertRefused(() => effect(() => task.wait()), "yield", "resource");
		});

		it("ends a script's threads and connections with it", () => {
			const event = new Instance("BindableEvent");
			let calls = 0;
			const count = () => (calls += 1);
			host.runScript(() => [task.delay(0, count), coroutine.wrap(() => event.Event.Connect(count))()]).Destroy();
			event.Fire();
			task.wait(0.1);
			expect(calls).to.equal(0);
		});

		for (const mode of SIGNAL_MODES) {
			it(`stops events that fire one another at a depth of 10, ${mode.name}`, () => {
				const event = new Instance("BindableEvent");
				let calls = 0;
				event.Event.Connect(() => [(calls += 1), event.Fire()]);
				mode.enter();
				const { errors } = host.capture(() => [event.Fire(), host.frame()]);
				mode.leave();
				assertSame([calls, errors.size()], [10, 1]);
			});
		}

		it("ignores a new Parent while one is being set", () => {
			const [home, child] = [new Instance("Folder"), new Instance("Folder")];
			home.ChildAdded.Connect(() => (child.Parent = undefined));
			host.setDeferred(false);
			const { warnings } = host.capture(() => (child.Parent = home));
			host.setDeferred();
			assertSame([warnings.size(), child.Parent], [1, home]);
		});

		it("only unparents a Player who leaves", () => {
			const { join, leave } = startGame();
			const { player } = join();
			const destroying = player.Destroying.Connect(() => {});
			leave(player);
			assertSame([destroying.Connected, player.Parent], [true, undefined]);
			destroying.Disconnect();
		});

		it("says which member it lacks", () => {
			assertThrows(() => new Instance("Part").GetMass(), "test host lacks Part.GetMass");
		});

		it("drops some datatypes on a remote, which Rill reports as it does a function", () => {
			const { rill, server, remote, join } = startGame();
			const guest = join();
			const kept = {
				info: new TweenInfo(),
				params: new RaycastParams(),
				random: new Random(),
				signal: remote.ChildAdded,
			};
			let arrived: unknown;
			guest.remote.OnClientEvent.Once((value: unknown) => (arrived = value));
			guest.client.destroy();
			remote.FireClient(guest.player, kept);
			server.share("kept", rill.state({ ...kept, size: new UDim2() }));
			const copy = receiveState(join(), "kept");
			const report = host.capture(settle).warnings.join("\n");
			assertMentions(report, `"info" is a TweenInfo`, "a RaycastParams", "a Random", "a RBXScriptSignal");
			assertSame([arrived, copy()], [{}, { size: new UDim2() }]);
		});
	});
};
