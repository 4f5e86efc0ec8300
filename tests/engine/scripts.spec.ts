import { assertSame } from "../support/assert";
import { freshRill, host, Library, SIGNAL_MODES } from "../support/host";
import { receiveState, settle, startGame, stopGames } from "../support/network";

/** Runs `fn` in a Script that then destroys itself, as a coin's does. */
function inCoin(fn: () => unknown) {
	host.runScript((own) => [fn(), own.Destroy()]);
}

export = () => {
	for (const mode of SIGNAL_MODES) {
		describe(`${mode.name} [host]`, () => {
			let rill: Library;
			beforeEach(() => {
				mode.enter();
				// The script that first requires Rill is destroyed too.
				inCoin(() => (rill = freshRill()));
			});
			afterEach(() => {
				rill.cleanup();
				stopGames();
				mode.leave();
				host.setFollowsResumer(false);
			});

			it("goes on replicating after the script that wrote is destroyed", () => {
				const { rill: own, server, join } = startGame();
				const data = own.store({ gold: 0 });
				server.share("data", data);
				const copy = receiveState(join(), "data");
				settle();
				inCoin(() => (data.props.gold += 1));
				settle();
				assertSame(copy(), { gold: 1 });
			});

			it("goes on serving after the scripts that made the server and the client are destroyed", () => {
				const { rill: own, remote, server, hosted } = startGame();
				server.destroy();
				const [count, side] = [own.state(1), hosted.join("Ann")];
				const copy = side.rill.state(0);
				inCoin(() => own.syncServer(remote).share("count", count));
				inCoin(() => side.rill.syncClient(side.remote).receive("count", copy));
				settle();
				expect(copy()).to.equal(1);
			});

			it("goes on moving and lingering", () => {
				const [goal, isOpen] = [rill.state(0), rill.state(true)];
				const [x, shown] = [rill.spring(goal, 0.1), rill.show(isOpen, () => rill.linger(0.1))];
				inCoin(() => [goal(1), isOpen(false)]);
				task.wait(1);
				assertSame([x(), shown().size()], [1, 0]);
			});

			it("keeps the bindings and handlers that were made on its thread for others", () => {
				const [list, name, isOn] = [rill.state(new Array<number>()), rill.state("a"), rill.state(false)];
				const made = new Array<BindableEvent>();
				let [fires, changes] = [0, 0];
				const make = () =>
					made.push(
						rill.create("BindableEvent", {
							Name: name,
							Event: () => (fires += 1),
							children: rill.changed("Name", (_: string) => (changes += 1)),
						}),
					);
				rill.each(list, make);
				rill.effect(() => isOn() && make());
				const lazy = rill.computed(make);
				const [, later] = rill.root(() => rill.withOwner(make));
				for (const cause of [() => list([1]), () => isOn(true), () => lazy(), later]) inCoin(cause);
				name("b");
				made.forEach((event) => event.Fire());
				task.wait();
				assertSame([made.map((event) => event.Name), fires, changes], [["b", "b", "b", "b"], 4, 8]);
			});

			it("keeps what a builder, or an effect that has cleanups, connects and starts by itself", () => {
				const [round, event] = [rill.state(0), new Instance("BindableEvent")];
				let calls = 0;
				const listen = () => {
					rill.cleanup(event.Event.Connect(() => (calls += 1)));
					rill.cleanup(task.delay(0.1, () => (calls += 10)));
				};
				rill.show(() => round() === 1, listen);
				rill.effect(() => [round(), listen()]);
				inCoin(() => round(1));
				event.Fire();
				task.wait(0.2);
				expect(calls).to.equal(22);
			});

			it("ends what a script connected by its own call", () => {
				const event = new Instance("BindableEvent");
				let fires = 0;
				inCoin(() => rill.root(() => rill.hydrate(event, { Event: () => (fires += 1) })));
				event.Fire();
				task.wait();
				expect(fires).to.equal(0);
			});

			it("keeps an engine value that it was the first to need", () => {
				const folder = new Instance("Folder", game.GetService("ReplicatedStorage"));
				const [name, doors] = [rill.fromProperty(folder, "Name"), rill.tagged("Gate")];
				let seen = "";
				inCoin(() => rill.effect(() => [name(), doors()]));
				rill.effect(() => (seen = `${name()} ${doors().size()}`));
				folder.Name = "b";
				folder.AddTag("Gate");
				task.wait();
				expect(seen).to.equal("b 1");
				folder.Destroy();
			});

			it("lands a load that it started", () => {
				const id = rill.state(1);
				let first: { data: () => unknown };
				const { data } = rill.resource(id, (value) => task.wait() && value);
				inCoin(() => [id(2), (first = rill.resource(3, (value) => task.wait() && value))]);
				task.wait(0.1);
				assertSame([data(), first!.data()], [2, 3]);
			});

			it("connects again if the engine cuts a connection all the same", () => {
				host.setFollowsResumer(true);
				const [goal, list, folder] = [rill.state(0), rill.state(new Array<number>()), new Instance("Folder")];
				const [x, name] = [rill.spring(goal, 0.1), rill.fromProperty(folder, "Name")];
				let [fires, seen] = [0, ""];
				const rows = rill.each(list, () =>
					rill.create("BindableEvent", {
						Name: () => `${goal()}`,
						Event: () => (fires += 1),
						Parent: folder,
					}),
				);
				inCoin(() => [goal(1), list([1]), rill.effect(() => (seen = name()))]);
				goal(2);
				name();
				folder.Name = "b";
				rows()[0].Fire();
				task.wait(1);
				assertSame([x(), rows()[0].Name, fires, seen], [2, "2", 1, "b"]);
			});
		});
	}
};
