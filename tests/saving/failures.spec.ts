import { assertMentions, assertSame, assertThrows, untyped } from "../support/assert";
import { host } from "../support/host";
import {
	answerLate,
	begin,
	createGame,
	failRequests,
	leave,
	pass,
	play,
	PROFILE_STORE,
	SAVERS,
	slowRequests,
	stopServers,
} from "./servers";

const RICH = { gold: 500, old: true };

export = () => {
	for (const saver of SAVERS) {
		describe(`what goes wrong around ${saver.name} [host]`, () => {
			afterEach(stopServers);

			/** A game with a rich player, whose onLoaded and migration would both leave a mark. */
			function startRich() {
				const world = createGame(saver);
				world.seed(RICH);
				const own = world.start({
					migrations: [(data) => ({ ...data, old: undefined })],
					onLoaded: (data) => (data.props.gold += 1),
				});
				return { world, ...own };
			}

			for (const frames of [0, 1, 2, 30]) {
				it(`saves nothing over a player who leaves ${frames} frames into a slow load`, () => {
					const { world, arrive, problems } = startRich();
					slowRequests(1);
					const player = arrive();
					for (const _ of $range(1, frames)) task.wait();
					leave(player);
					pass(2);
					assertSame([world.stored(), world.isLocked(), problems], [RICH, false, []]);
				});
			}

			it("loads for a player who leaves during the load and comes straight back", () => {
				const { arrive, join } = startRich();
				slowRequests(1);
				host.leave(arrive());
				host.leave(arrive());
				expect(join().data.props.gold).to.equal(501);
			});

			it("leaves data as it was, and unlocked, when a load finishes after the shutdown began", () => {
				const { world, server, arrive, problems } = startRich();
				slowRequests(2);
				arrive(1);
				task.wait(0.5);
				server.game.BindToClose(() => arrive(2));
				server.shutdown();
				assertSame(
					[world.stored(), world.isLocked(), world.stored("2"), problems],
					[RICH, false, undefined, []],
				);
			});

			it("releases a load that finishes after destroy", () => {
				const { world, profiles, arrive } = startRich();
				slowRequests(1);
				arrive();
				task.wait(0.5);
				profiles.destroy();
				pass(4);
				assertSame([world.stored(), world.isLocked(), profiles.players()], [RICH, false, []]);
			});

			it("gives a player who is quickly on another server what they left with", () => {
				const world = createGame(saver);
				const [first, second] = [world.start(), world.start()];
				const { player, data } = first.join();
				data.props.gold = 8;
				host.capture(() => {
					const joining = second.arrive();
					task.wait();
					slowRequests(1);
					host.leave(player);
					pass(15);
					expect(second.profiles.get(joining)!.props.gold).to.equal(8);
				});
			});

			it("waits for the old Player of someone who is back before it has gone", () => {
				const { profiles, join, arrive, problems } = createGame(saver).start();
				const { player, data } = join();
				const again = arrive();
				pass(2);
				data.props.gold = 8;
				leave(player);
				assertSame([profiles.get(again)!.props.gold, problems], [8, []]);
			});

			it("warns of an async onLoaded that waits, and fails one that has thrown", () => {
				const waiting = createGame(saver).start({ onLoaded: async () => await Promise.delay(0.1) });
				assertMentions(host.capture(() => [waiting.join(), pass(1)]).warnings[0], "onLoaded", "not async");

				const broken = createGame(saver).start({ onLoaded: async () => error("broke") });
				host.capture(() => [broken.arrive(), pass(4)]);
				assertMentions(broken.problems[0], "broke");
			});

			it("lets onLoaded kick its player, and keeps their data", () => {
				const world = createGame(saver);
				world.seed(RICH);
				const { profiles, arrive, problems } = world.start({ onLoaded: (_, __, player) => player.Kick() });
				arrive();
				pass(4);
				assertSame(
					[world.stored()!.gold, world.isLocked(), profiles.players(), problems],
					[500, false, [], []],
				);
			});

			it("ends a stolen session at its next autosave, and writes nothing over the thief", () => {
				const world = createGame(saver);
				let cleanups = 0;
				const first = world.start({ onLoaded: (_, rill) => rill.cleanup(() => (cleanups += 1)) });
				const { player, data } = first.join();
				world.breakLock();
				const thief = world.start().join();
				thief.data.props.gold = 2;
				leave(thief.player);
				data.props.gold = 1;
				host.capture(() => [host.frame(301), pass(2)]);
				assertMentions(first.problems[0], "another server has taken the session of Player1");
				assertSame([cleanups, first.profiles.get(player), world.stored()!.gold], [1, undefined, 2]);
				assertThrows(() => (data.props.gold = 3), "session had ended");
				leave(player);
				expect(first.join().data.props.gold).to.equal(2);
			});

			it("warns when the last save finds the session stolen, and lets the player back in", () => {
				const world = createGame(saver);
				const { join } = world.start();
				const { player, data } = join();
				world.breakLock();
				data.props.gold = 1;
				const { warnings } = host.capture(() => leave(player));
				assertMentions(warnings[0] ?? "", "may be lost");
				assertSame([warnings.size(), join().data.props.gold], [1, 0]);
			});

			it("loads and saves through a DataStore that fails for a while", () => {
				const { world, profiles, arrive, problems } = startRich();
				host.capture(() => {
					failRequests();
					const player = arrive();
					pass(5);
					host.onDataStoreRequest();
					pass(10);
					failRequests();
					expect(profiles.get(player)!.props.gold).to.equal(501);
					host.leave(player);
					task.wait(1 / 30);
					host.onDataStoreRequest();
					pass(5);
				});
				assertSame([world.stored()!.gold, world.isLocked(), problems], [501, false, []]);
			});

			it("tells onFailed, and touches nothing, when the DataStore stays down", () => {
				const { world, failToJoin } = startRich();
				failRequests();
				assertMentions(failToJoin().problem, "Player1 could not be opened, and stays as it was");
				host.onDataStoreRequest();
				assertSame(world.stored(), RICH);
			});

			it("kicks by default, and warns of the cause", () => {
				const { server, rill } = play();
				rill.playerData(saver.open(server, "Kicks"), { template: {}, key: () => untyped(7) });
				let player!: Player;
				const { warnings } = host.capture(() => [(player = server.join("Ann", 1).player), pass(1)]);
				assertMentions(warnings[0], "the result of options.key", "7");
				expect(player.Parent).to.equal(undefined);
			});

			it("keeps a second player out of a key that is in use", () => {
				const { join, failToJoin, profiles } = createGame(saver).start({ key: () => "same" });
				const { player } = join(1);
				assertMentions(failToJoin(2).problem, 'has the key "same"');
				expect(profiles.save(player)).to.equal(true);
			});
		});
	}

	describe("ProfileStore's own ways [host]", () => {
		afterEach(stopServers);

		it("saves what cleanups write when another server asks for the session", () => {
			const world = createGame(PROFILE_STORE);
			const first = world.start({ onLoaded: (data, rill) => rill.cleanup(() => (data.props.gold += 5)) });
			first.join().data.props.gold = 1;
			expect(world.start().join().data.props.gold).to.equal(6);
			assertMentions(first.problems[0], "another server");
		});

		it("keeps a player who rejoins waiting while their last save is being retried", () => {
			const { join } = createGame(PROFILE_STORE).start();
			const { player, data } = join();
			data.props.gold = 8;
			failRequests();
			host.capture(() => [host.leave(player), pass(8)]);
			host.onDataStoreRequest();
			expect(join().data.props.gold).to.equal(8);
		});

		it("keeps them waiting likewise when another server asked for the session during a save", () => {
			const world = createGame(PROFILE_STORE);
			const [first, second] = [world.start(), world.start()];
			const { player, data } = first.join();
			data.props.gold = 1;
			answerLate(3);
			begin(() => first.profiles.save(player));
			task.wait(0.5);
			data.props.gold = 2;
			const visitor = second.arrive();
			pass(1);
			expect(first.problems.size()).to.equal(1);
			failRequests();
			host.capture(() => [host.leave(player), host.leave(visitor), pass(10)]);
			host.onDataStoreRequest();
			expect(first.join().data.props.gold).to.equal(2);
		});

		it("keeps a new playerData, on a new store of that name, waiting likewise", () => {
			const world = createGame(PROFILE_STORE);
			const { server, rill, profiles, join } = world.start();
			const { player, data } = join();
			data.props.gold = 8;
			failRequests();
			host.capture(() => [profiles.destroy(), pass(8)]);
			host.onDataStoreRequest();
			const second = rill.playerData(PROFILE_STORE.open(server, world.name), { template: { gold: 0 } });
			pass(20);
			expect(second.get(player)!.props.gold).to.equal(8);
		});
	});
};
