import { root, state, step, store, syncClient, syncServer } from "@rbxts/rill";
import { assertRefused, assertSame, untyped } from "../support/assert";
import { host } from "../support/host";
import { allocatedBy, retainedBy } from "../support/memory";
import { bytesFor, directRemote, receiveState, settle, startGame, stopGames } from "../support/network";
import { record } from "../support/record";

export = () => {
	describe("over a remote of one's own", () => {
		beforeEach(() => step(0));

		it("keeps data that came before receive, and applies a packet as one batch", () => {
			const remote = directRemote();
			const [server, a, b] = [syncServer(remote), state(1), state(1)];
			const client = syncClient(remote.endOf("ann"));
			server.share("a", a);
			server.share("b", b);
			const readiness = record(client.ready("a"));
			server.flush();
			a(2);
			server.flush();
			const [copyA, copyB] = [state(0), state(0)];
			const stop = client.receive("a", copyA);
			client.receive("b", copyB);
			const seen = record(() => `${copyA()} ${copyB()}`);
			a(3);
			b(3);
			server.flush();
			stop();
			a(4);
			server.flush();
			assertSame(
				[seen, readiness],
				[
					["2 1", "3 3"],
					[false, true],
				],
			);
		});

		it("reaches a server that starts after the client, though the first announcement was lost", () => {
			const remote = directRemote();
			const copy = state(0);
			syncClient(remote.endOf("ann")).receive("round", copy);
			syncServer(remote).share("round", state(5));
			step(1);
			step(0);
			expect(copy()).to.equal(5);
		});

		it("mends a store that the client has edited, and receives into a view", () => {
			const remote = directRemote();
			const [server, data] = [syncServer(remote), store({ bag: { gold: 1 } })];
			const copy = store<{ mine: boolean; theirs?: { bag: { gold: number } } }>({ mine: true });
			const stop = server.share("data", data);
			syncClient(remote.endOf("ann")).receive("data", copy.scope("theirs"));
			server.flush();
			copy.props.theirs!.bag = { gold: 99 };
			data.props.bag.gold = 2;
			server.flush();
			assertSame(copy.getRaw(), { mine: true, theirs: { bag: { gold: 2 } } });
			stop();
			server.flush();
			assertSame(copy.getRaw(), { mine: true });
		});

		it("ends with its owner or destroy, which ends the shares for the clients", () => {
			const remote = directRemote();
			const [round, copy] = [state(1), state(0)];
			const [dispose, server] = root(() => syncServer(remote));
			const client = syncClient(remote.endOf("ann"));
			server.share("round", round);
			client.receive("round", copy);
			server.flush();
			const seen = record(copy);
			dispose();
			server.destroy();
			client.destroy();
			assertSame([seen, round.callbacks.size()], [[1, 0], 0]);
			assertRefused(() => server.share("round", round), "share", "destroy");
			assertRefused(() => client.receive("round", copy), "receive", "destroy");
		});

		it("refuses bad arguments", () => {
			const remote = directRemote();
			const [server, client] = [syncServer(remote), syncClient(remote.endOf("ann"))];
			assertRefused(() => syncServer(untyped({})), "syncServer", "FireClient");
			assertRefused(() => syncClient(untyped(new Instance("Folder"))), "syncClient", "FireServer");
			assertRefused(() => syncServer(remote, { interval: -1 }), "interval");
			assertRefused(() => server.share(untyped(1), state(1)), "share", "name");
			assertRefused(() => server.share("a", untyped({})), "share", "source");
			assertRefused(() => client.receive("a", untyped(state(1).map(tostring))), "receive", "target");
		});

		it("leaves no heap growth after 10,000 joins and leaves", () => {
			const remote = directRemote();
			const server = syncServer(remote);
			server.share("round", state(1));
			const kilobytes = retainedBy((rest) => {
				for (const count of $range(1, 10_000)) {
					if (count % 1000 === 0) rest();
					const player = {};
					const stop = server.share("own", store({ gold: 1 }), player);
					remote.OnServerEvent.fire(player, "rill");
					server.flush();
					server.drop(player);
					stop();
				}
			});
			assert(kilobytes < 100, `kept ${kilobytes} KB`);
		});

		it("leaves no heap growth on either end after row churn", () => {
			const remote = directRemote();
			const [server, data, copy] = [syncServer(remote), store({ rows: [{ n: 0 }] }), store({})];
			server.share("data", data);
			const client = syncClient(remote.endOf("ann"));
			client.receive("data", copy);
			client.receive("data", state({}));
			const kilobytes = retainedBy((rest) => {
				for (const n of $range(1, 3000)) {
					if (n % 500 === 0) rest();
					data.push("rows", { n });
					data.remove("rows", 1);
					server.flush();
				}
			});
			assertSame(copy.getRaw(), { rows: [{ n: 3000 }] });
			assert(kilobytes < 100, `kept ${kilobytes} KB`);
		});

		it("ignores junk from a client, and repeated announcements, without allocating", () => {
			const remote = directRemote();
			let handler: Callback = () => {};
			const OnServerEvent = {
				Connect(given: Callback) {
					handler = given;
					return remote.OnServerEvent.Connect(given);
				},
			};
			syncServer({ ...remote, OnServerEvent });
			const junk = [5, "rill!", string.rep("x", 1e6), [[["deep"]]], buffer.create(10), false, "rill"];
			const flood = () => {
				for (const _ of $range(1, 5000)) for (const value of junk) handler("ann", value, value);
			};
			expect(allocatedBy(flood)).to.equal(0);
		});
	});

	describe("over a RemoteEvent [host]", () => {
		afterEach(stopGames);

		it("sends one packet a frame, none when idle, and is then off Heartbeat", () => {
			const heartbeats = host.heartbeats();
			const { rill, server, join } = startGame();
			const [a, b] = [rill.state(1), rill.store({ n: 1 })];
			server.share("a", a);
			server.share("b", b);
			const guest = join();
			bytesFor(guest, () => [a(2), a(3), b.set("n", 2)]);
			assertSame([guest.packets.size(), bytesFor(guest, () => {}), host.heartbeats()], [1, 0, heartbeats]);
		});

		it("sends once per interval", () => {
			const { rill, server, join } = startGame(0.5);
			const count = rill.state(0);
			server.share("count", count);
			const guest = join();
			for (const value of $range(1, 120)) {
				count(value);
				host.frame();
			}
			expect(guest.packets.size()).to.equal(4);
			task.wait(0.6);
			expect(receiveState(guest, "count")()).to.equal(120);
		});

		it("serves a client that started before the server", () => {
			const { rill, remote, server, join } = startGame();
			server.destroy();
			const copy = receiveState(join(), "round");
			task.wait(3);
			rill.syncServer(remote).share("round", rill.state(5));
			settle();
			expect(copy()).to.equal(5);
		});

		it("skips a patch that comes before the snapshot", () => {
			const { rill, server, join } = startGame();
			const data = rill.store({ a: 1, b: 1 });
			server.share("data", data);
			const guest = join();
			settle();
			guest.client.destroy();
			const again = { ...guest, client: guest.rill.syncClient(guest.remote) };
			const copy = receiveState(again, "data", "none");
			data.props.a = 2;
			settle();
			expect(copy()).to.equal("none");
			task.wait(1.1);
			assertSame(copy(), { a: 2, b: 1 });
		});

		it("merges repeated announcements into one snapshot a second, and wakes nobody with it", () => {
			const { rill, server, join } = startGame();
			server.share("data", rill.state({ rows: [{ n: 1 }] }));
			const guest = join();
			const [asState, asStore] = [receiveState(guest, "data"), guest.rill.store({})];
			guest.client.receive("data", asStore);
			settle();
			let runs = 0;
			guest.rill.effect(() => [asState(), asStore.getRawDeep(), guest.client.ready("data")(), (runs += 1)]);
			for (const _ of $range(1, 90)) {
				guest.remote.FireServer("rill");
				host.frame();
			}
			expect(guest.packets.size()).to.equal(2);
			task.wait(3);
			assertSame([guest.packets.size(), runs], [3, 1]);
		});
	});
};
