import type { PlayerData } from "@rbxts/rill";
import { assertMentions, assertSame, assertThrows } from "../support/assert";
import { host, SIGNAL_MODES } from "../support/host";
import { createGame, Data, leave, pass, play, SAVERS, Setup, stopServers, TEMPLATE, waitUntil } from "./servers";

/** A cleanup that gives 5 gold. */
const PARTING: Setup<Data> = { onLoaded: (data, rill) => rill.cleanup(() => (data.props.gold += 5)) };

export = () => {
	for (const saver of SAVERS) {
		describe(`a session on ${saver.name} [host]`, () => {
			afterEach(stopServers);

			it("gives a new player the template, and keeps what they do for another server", () => {
				const world = createGame(saver);
				const { player, data } = world.start().join();
				assertSame(data.getRaw(), TEMPLATE);
				data.props.gold = 0.1 + 0.2;
				data.push("bag", { id: "a", name: "épée" });
				leave(player);
				const expected = { gold: 0.1 + 0.2, bag: [{ id: "a", name: "épée" }], slots: {} };
				assertSame([world.stored(), world.isLocked(), TEMPLATE.bag], [expected, false, []]);
				assertSame(world.start().join().data.getRaw(), expected);
			});

			it("opens for players who are there already, under the key that it is told", () => {
				const world = createGame(saver);
				const { server, rill } = play();
				const { player } = server.join("Ann", 7);
				const profiles = rill.playerData(saver.open(server, world.name), {
					template: { gold: 3 },
					key: ({ UserId }) => `user_${UserId}`,
				});
				waitUntil(() => profiles.get(player));
				leave(player);
				assertSame(world.stored("user_7"), { gold: 3 });
				const [, info] = game.GetService("DataStoreService").GetDataStore(world.name).GetAsync("user_7");
				assertSame(info.GetUserIds(), [7]);
			});

			it("tracks get for one player alone, and players for all", () => {
				const { rill, profiles, arrive, join } = createGame(saver).start({
					onLoaded: (_, __, player, own) => (own.get(player)!.props.gold = 1),
				});
				const [ann, golds, lists] = [arrive(1), new Array<number>(), new Array<string>()];
				rill.effect(() => golds.push(profiles.get(ann)?.props.gold ?? -1));
				rill.effect(() => lists.push(profiles.players().map(tostring).join()));
				waitUntil(() => profiles.get(ann));
				const bob = join(2).player;
				leave(ann);
				leave(bob);
				assertSame(golds, [-1, 1, -1]);
				assertSame(lists, ["", "Player1", "Player1, Player2", "Player2", ""]);
			});

			it("lets the library's autosave see every write", () => {
				const world = createGame(saver);
				world.start().join().data.props.gold = 9;
				host.frame(301);
				pass(2);
				expect(world.stored()!.gold).to.equal(9);
			});

			for (const mode of SIGNAL_MODES) {
				it(`saves what cleanups, rows of players and the game's own handlers write at a leave, ${mode.name}`, () => {
					mode.enter();
					const world = createGame(saver);
					const { server, rill, profiles, join } = world.start(PARTING);
					server.game.GetService("Players").PlayerRemoving.Connect((player) => {
						profiles.get(player)!.props.gold += 10;
					});
					rill.root(() =>
						rill.each(profiles.players, (player) => {
							const data = profiles.get(player.value)!;
							rill.cleanup(() => (data.props.gold += 100));
						}),
					);
					leave(join().player);
					expect(world.stored()!.gold).to.equal(115);
				});

				it(`gives a player who rejoins at once what they left with, ${mode.name}`, () => {
					mode.enter();
					const { join } = createGame(saver).start(PARTING);
					host.leave(join().player);
					expect(join().data.props.gold).to.equal(5);
				});
			}

			it("saves the last changes at a shutdown, and kicks nobody", () => {
				const world = createGame(saver);
				const { server, join, problems } = world.start(PARTING);
				join().data.props.gold = 1;
				server.shutdown();
				assertSame([world.stored()!.gold, world.isLocked(), problems], [6, false, []]);
			});

			for (const way of ["a shutdown", "destroy"]) {
				it(`saves what one player's cleanup gives another at ${way}`, () => {
					const world = createGame(saver);
					const { server, profiles, join } = world.start({
						onLoaded: (_, rill, __, own) =>
							rill.cleanup(() => own.players().forEach((other) => (own.get(other)!.props.gold += 1))),
					});
					[1, 2, 3].forEach((userId) => join(userId));
					if (way === "destroy") profiles.destroy();
					else server.shutdown();
					pass(2);
					for (const key of ["1", "2", "3"]) expect(world.stored(key)!.gold).to.equal(3);
				});
			}

			it("saves what cleanups move between the stores of two calls at a shutdown", () => {
				const [purses, banks] = [createGame(saver), createGame(saver)];
				const { server, rill } = play();
				const calls: Array<PlayerData<Data>> = [purses, banks].map(({ name }) =>
					rill.playerData(saver.open(server, name), { template: TEMPLATE }, (player) =>
						rill.cleanup(() =>
							calls.mapFiltered((call) => call.get(player)).forEach((data) => (data.props.gold += 1)),
						),
					),
				);
				const { player } = server.join("Ann", 1);
				waitUntil(() => calls.every((call) => call.get(player) !== undefined));
				server.shutdown();
				assertSame([purses.stored()!.gold, banks.stored()!.gold], [2, 2]);
			});

			for (const way of ["a kick in a batch", "destroy"]) {
				it(`keeps the store open for the rest of the work of ${way}`, () => {
					host.setDeferred(false);
					const world = createGame(saver);
					const { rill, profiles, join } = world.start(PARTING);
					const { player, data } = join();
					rill.root(() => rill.each(profiles.players, () => rill.cleanup(() => (data.props.gold += 100))));
					if (way === "destroy") profiles.destroy();
					else rill.batch(() => [(data.props.gold -= 10), player.Kick(), (data.props.gold += 10)]);
					pass(2);
					expect(world.stored()!.gold).to.equal(105);
				});
			}

			it("ends with its owner, opens no more, and can be started again at once", () => {
				const world = createGame(saver);
				const { server, rill } = play();
				const storage = saver.open(server, world.name);
				const open = () =>
					rill.playerData(storage, { template: TEMPLATE }, (_, data) =>
						rill.cleanup(() => (data.props.gold += 5)),
					);
				const [stop, first] = rill.root(open);
				const { player } = server.join("Ann", 1);
				waitUntil(() => first.get(player));
				stop();
				const [second, bob] = [open(), server.join("Bob", 2).player];
				waitUntil(() => second.get(player) && second.get(bob));
				assertSame([first.players(), first.get(bob), second.get(player)!.props.gold], [[], undefined, 5]);
			});

			it("refuses every write once it has ended", () => {
				const { player, data } = createGame(saver).start().join();
				data.push("bag", { id: "a", name: "sword" });
				const row = data.props.bag[0];
				leave(player);
				assertThrows(() => (data.props.gold = 1), '"gold"', "session had ended");
				assertThrows(() => (row.name = "axe"), '"bag.1.name"', "session had ended");
				assertThrows(() => data.push("bag", row), "session had ended");
				assertThrows(() => data.remove("bag", 1), '"bag"', "session had ended");
				assertThrows(() => data.edit("bag", (bag) => bag.clear()), "session had ended");
				assertThrows(() => data.update("gold", (gold) => gold + 1), "session had ended");
				assertSame(data.getRaw(), { gold: 0, bag: [{ id: "a", name: "sword" }], slots: {} });
			});

			it("still saves, and runs the other cleanups, when a cleanup throws", () => {
				const world = createGame(saver);
				const { server, join } = world.start({
					onLoaded: (data, rill) => {
						rill.cleanup(() => (data.props.gold += 5));
						rill.cleanup(() => error("bad cleanup"));
					},
				});
				const { warnings } = host.capture(() => {
					leave(join(1).player);
					join(2);
					server.shutdown();
				});
				assertMentions(warnings[0], "bad cleanup");
				assertSame([warnings.size(), world.stored("1")!.gold, world.stored("2")!.gold], [2, 5, 5]);
			});

			it("survives a cleanup that kicks its player and destroys everything", () => {
				const world = createGame(saver);
				const { server, join } = world.start({
					onLoaded: (data, rill, player, own) => {
						rill.cleanup(() => (data.props.gold += 5));
						rill.cleanup(() => [player.Kick(), own.destroy()]);
					},
				});
				[1, 2].forEach((userId) => join(userId));
				server.shutdown();
				assertSame([world.stored("1")!.gold, world.stored("2")!.gold, world.isLocked()], [5, 5, false]);
			});

			it("ends, and tells onFailed, when onLoaded throws", () => {
				const world = createGame(saver);
				world.seed({ gold: 7 });
				const { rill, profiles, failToJoin, join } = world.start({
					onLoaded: (_, __, player) => player.UserId === 1 && error("bad start"),
				});
				let changes = 0;
				rill.subscribe(profiles.players, (players) => (changes += players.size()));
				const { problem, warnings } = failToJoin();
				assertMentions(problem, "bad start");
				assertMentions(warnings[0], "bad start", "sessions.spec");
				assertSame([changes, world.stored()!.gold, world.isLocked()], [0, 7, false]);
				join(2);
			});

			it("runs onLoaded with the contexts of its caller, and outlives the calling script", () => {
				const world = createGame(saver);
				const { server, rill } = play();
				const [mode, storage] = [rill.context("none"), saver.open(server, world.name)];
				const { player } = server.join("Ann", 1);
				let profiles!: PlayerData<{ mode: string }>;
				const open = () =>
					rill.playerData(storage, { template: { mode: "" } }, (_, data) => data.set("mode", mode.consume()));
				host.runScript(() => rill.root(() => (profiles = mode.provide("hard", open)))).Destroy();
				waitUntil(() => profiles.get(player));
				host.runScript(() => profiles.save(player)).Destroy();
				leave(player);
				assertSame([world.stored(), world.isLocked()], [{ mode: "hard" }, false]);
			});

			it("gives each player a buffer of their own, and saves one that is edited in place", () => {
				const world = createGame(saver);
				const template = { seen: buffer.create(2) };
				const { join } = world.start({ template });
				const [ann, bob] = [join(1), join(2)];
				buffer.writeu8(ann.data.props.seen, 0, 65);
				leave(ann.player);
				const buffers = [world.stored()!.seen as buffer, bob.data.props.seen, template.seen];
				assertSame(
					buffers.map((bytes) => buffer.readu8(bytes, 0)),
					[65, 0, 0],
				);
			});
		});
	}
};
